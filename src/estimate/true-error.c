#include "estimate/true-error.h"

#include "base/threads.h"
#include "estimate/samples.h"
#include "estimate/subdivision.h"
#include "fem/lagrange.h"
#include "mesh/overlay.h"

/* Derivatives of the exact solution are central differences over this share of a piece's size. */
#define DIFFERENCE_STEP 1e-4
/* Beyond this many tetrahedra of order 1, the error is so nearly linear that small rules do. */
#define FINE_MESH 100000

/* Evaluates a field at the points of a rule that is laid into any piece of a cell. The basis is
 * evaluated only at the piece's Lagrange lattice, and a fixed matrix does the rest. */
typedef struct {
    const LenzField *field;
    const LenzRule *rule;
    LenzTabulation *lattice;
    double *matrix; /* [point][lattice point] */
} Evaluator;

typedef struct {
    LenzSamples *samples;
    LenzPhasor3 *lattice_values, *lattice_curls;
    LenzPhasor3 *values, *curls; /* of what the field is compared with */
    LenzVec3 *references, *shifted, *vectors;
    double *scalars;
} Scratch;

typedef struct {
    const LenzProblem *problem;
    LenzNorm norm;
    Evaluator evaluator;
    int n_threads;
    Scratch *scratch; /* for each thread */
} Comparison;

static Evaluator evaluator_new(const LenzField *field, const LenzRule *rule)
{
    const LenzBasis *basis = field->space->basis;
    const int size = lenz_lagrange_size(basis->shape, basis->order);
    g_autofree LenzVec3 *points = g_new(LenzVec3, size);
    lenz_lagrange_points(basis->shape, basis->order, points);
    const Evaluator evaluator = {field, rule, lenz_tabulation_new(basis, size, points),
                                 g_new(double, rule->n_points *size)};
    for (int q = 0; q < rule->n_points; q++)
        lenz_lagrange_evaluate(basis->shape, basis->order, rule->points[q],
                               evaluator.matrix + q * size, NULL);
    return evaluator;
}

static void evaluator_clear(Evaluator *evaluator)
{
    lenz_tabulation_free(evaluator->lattice);
    g_free(evaluator->matrix);
}

static LenzPhasor3 combine(const double *weights, const LenzPhasor3 *values, int count, int width)
{
    LenzPhasor3 sum = {0};
    for (int i = 0; i < count; i++)
        sum.re = lenz_vec3_add_scaled(sum.re, weights[i], values[i].re);
    for (int i = 0; width == 2 && i < count; i++)
        sum.im = lenz_vec3_add_scaled(sum.im, weights[i], values[i].im);
    return sum;
}

/* `piece` maps into the reference coordinates of the cell, and is NULL for all of it. */
static void evaluate(const Evaluator *evaluator, Scratch *scratch, LenzIndex cell,
                     const LenzCellMap *piece, LenzPhasor3 *values, LenzPhasor3 *curls)
{
    const LenzField *field = evaluator->field;
    const int size = evaluator->lattice->n_points;
    if (piece) {
        for (int i = 0; i < size; i++)
            lenz_field_evaluate_at(field, cell,
                                   lenz_cell_map_point(piece, evaluator->lattice->points[i]),
                                   &scratch->lattice_values[i], &scratch->lattice_curls[i]);
    } else {
        const LenzCellMap map = lenz_mesh_cell_map(field->space->mesh, cell);
        lenz_field_evaluate(field, evaluator->lattice, cell, &map, scratch->lattice_values,
                            scratch->lattice_curls);
    }
    for (int q = 0; q < evaluator->rule->n_points; q++) {
        const double *row = evaluator->matrix + q * size;
        values[q] = combine(row, scratch->lattice_values, size, field->width);
        curls[q] = combine(row, scratch->lattice_curls, size, field->width);
    }
}

static Comparison comparison_new(const LenzSolution *solution, LenzNorm norm, const LenzRule *rule)
{
    const int n_points = rule->n_points;
    const int max_lattice = lenz_lagrange_size(solution->space->mesh->shape, LENZ_MAX_ORDER);
    Comparison comparison = {solution->problem, norm, evaluator_new(solution->field, rule),
                             lenz_threads_count(), g_new(Scratch, lenz_threads_count())};
    for (int t = 0; t < comparison.n_threads; t++)
        comparison.scratch[t] = (Scratch){
            .samples = lenz_samples_new(n_points),
            .lattice_values = g_new(LenzPhasor3, max_lattice),
            .lattice_curls = g_new(LenzPhasor3, max_lattice),
            .values = g_new0(LenzPhasor3, n_points),
            .curls = g_new0(LenzPhasor3, n_points),
            .references = g_new(LenzVec3, n_points),
            .shifted = g_new(LenzVec3, n_points),
            .vectors = g_new(LenzVec3, n_points),
            .scalars = g_new(double, n_points),
        };
    return comparison;
}

static void comparison_clear(Comparison *comparison)
{
    for (int t = 0; t < comparison->n_threads; t++) {
        Scratch *scratch = &comparison->scratch[t];
        lenz_samples_free(scratch->samples);
        g_free(scratch->lattice_values);
        g_free(scratch->lattice_curls);
        g_free(scratch->values);
        g_free(scratch->curls);
        g_free(scratch->references);
        g_free(scratch->shifted);
        g_free(scratch->vectors);
        g_free(scratch->scalars);
    }
    g_free(comparison->scratch);
    evaluator_clear(&comparison->evaluator);
}

/* Samples the solution and the weights of the norm in a piece of a cell. */
static Scratch *sample_piece(const Comparison *comparison, LenzIndex cell, const LenzCellMap *piece)
{
    const LenzRule *rule = comparison->evaluator.rule;
    Scratch *scratch = &comparison->scratch[lenz_threads_index()];
    LenzSamples *samples = scratch->samples;
    for (int q = 0; piece && q < rule->n_points; q++)
        scratch->references[q] = lenz_cell_map_point(piece, rule->points[q]);
    lenz_samples_place(samples, comparison->problem->mesh, cell, rule->n_points,
                       piece ? scratch->references : rule->points);
    if (comparison->norm == LENZ_NORM_ENERGY)
        lenz_problem_coefficients(comparison->problem, &samples->at, samples->a, samples->b);
    else
        for (int q = 0; q < rule->n_points; q++)
            samples->a[q] = samples->b[q] = 1;
    evaluate(&comparison->evaluator, scratch, cell, piece, samples->u, samples->curl_u);
    return scratch;
}

static double squared_gap(const Scratch *scratch, int q)
{
    const LenzSamples *samples = scratch->samples;
    return samples->a[q] *
               lenz_phasor3_norm2(lenz_phasor3_sub(samples->curl_u[q], scratch->curls[q])) +
           fabs(samples->b[q]) *
               lenz_phasor3_norm2(lenz_phasor3_sub(samples->u[q], scratch->values[q]));
}

/* The curl of a vector term, or the gradient of the potential, as the real parts of `results`. */
static void differentiate(LenzFormulas *formulas, LenzFormulaTerm term, Scratch *scratch,
                          double step, LenzPhasor3 *results)
{
    const LenzCellPoints *at = &scratch->samples->at;
    memset(results, 0, sizeof *results * at->n_points);
    for (int shift = 0; shift < 6; shift++) {
        LenzVec3 direction = {0};
        direction.at[shift / 2] = shift % 2 ? 1 : -1;
        for (int q = 0; q < at->n_points; q++)
            scratch->shifted[q] = lenz_vec3_add_scaled(at->points[q], step, direction);
        const bool is_scalar = term == LENZ_TERM_EXACT_POTENTIAL;
        if (is_scalar)
            lenz_formulas_scalar(formulas, term, at->n_points, scratch->shifted, scratch->scalars);
        else
            lenz_formulas_vector(formulas, term, at->n_points, scratch->shifted, scratch->vectors);
        for (int q = 0; q < at->n_points; q++)
            results[q].re =
                lenz_vec3_add_scaled(results[q].re, 0.5 / step,
                                     is_scalar ? lenz_vec3_scale(scratch->scalars[q], direction)
                                               : lenz_vec3_cross(direction, scratch->vectors[q]));
    }
}

static void take_term(LenzFormulas *formulas, LenzFormulaTerm term, Scratch *scratch,
                      LenzPhasor3 *results)
{
    const LenzCellPoints *at = &scratch->samples->at;
    lenz_formulas_vector(formulas, term, at->n_points, at->points, scratch->vectors);
    for (int q = 0; q < at->n_points; q++)
        results[q] = lenz_phasor3_real(scratch->vectors[q]);
}

static void squared_error(void *data, LenzIndex cell, const LenzCellMap *piece, double *squares)
{
    const Comparison *comparison = data;
    LenzFormulas *formulas = comparison->problem->formulas;
    Scratch *scratch = sample_piece(comparison, cell, piece);
    const LenzSamples *samples = scratch->samples;
    const double volume = samples->map.volume * (piece ? fabs(piece->determinant) : 1);
    const double step = DIFFERENCE_STEP * cbrt(volume);

    bool needs_values = false;
    for (int q = 0; q < samples->at.n_points; q++)
        needs_values |= samples->b[q] != 0;
    if (needs_values && lenz_formulas_has(formulas, LENZ_TERM_EXACT))
        take_term(formulas, LENZ_TERM_EXACT, scratch, scratch->values);
    else if (needs_values)
        differentiate(formulas, LENZ_TERM_EXACT_POTENTIAL, scratch, step, scratch->values);

    if (lenz_formulas_has(formulas, LENZ_TERM_EXACT_CURL))
        take_term(formulas, LENZ_TERM_EXACT_CURL, scratch, scratch->curls);
    else if (!lenz_formulas_has(formulas, LENZ_TERM_EXACT_POTENTIAL))
        differentiate(formulas, LENZ_TERM_EXACT, scratch, step, scratch->curls);

    for (int q = 0; q < samples->at.n_points; q++)
        squares[q] = squared_gap(scratch, q);
}

bool lenz_true_error_is_known(const LenzProblem *problem)
{
    return lenz_formulas_has(problem->formulas, LENZ_TERM_EXACT) ||
           lenz_formulas_has(problem->formulas, LENZ_TERM_EXACT_POTENTIAL);
}

double *lenz_true_error_squares(const LenzSolution *solution, LenzNorm norm, GError **error)
{
    const LenzMesh *mesh = solution->space->mesh;
    const int order = solution->space->basis->order;
    const int degree = MAX(2 * order, 3);
    const bool is_fine =
        order == 1 && mesh->shape->type == LENZ_CELL_TET && mesh->n_cells > FINE_MESH;
    g_autoptr(LenzRulePair) pair = is_fine ? lenz_rule_pair_new(mesh->shape, 3, 2)
                                           : lenz_rule_pair_new(mesh->shape, degree + 2, degree);
    Comparison comparison = comparison_new(solution, norm, &pair->rule);
    g_autofree double *squares = lenz_integrate_cells(mesh, pair, squared_error, &comparison);
    comparison_clear(&comparison);
    return lenz_formulas_check(solution->problem->formulas, error) ? g_steal_pointer(&squares)
                                                                   : NULL;
}

static double integrate_gap(const Scratch *scratch, const LenzRule *rule, const LenzCellMap *piece)
{
    double sum = 0;
    for (int q = 0; q < rule->n_points; q++)
        sum += rule->weights[q] * squared_gap(scratch, q);
    return sum * scratch->samples->map.volume * (piece ? fabs(piece->determinant) : 1);
}

double *lenz_distance_squares(const LenzField *field, const LenzSolution *finer, LenzNorm norm)
{
    g_autoptr(LenzOverlay) overlay = lenz_overlay_new(field->space->mesh, finer->space->mesh);
    if (!overlay)
        return NULL;
    const int order = MAX(field->space->basis->order, finer->space->basis->order);
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(finer->space->mesh->shape, 2 * order);
    Comparison comparison = comparison_new(finer, norm, rule);
    Evaluator other = evaluator_new(field, rule);

    g_autofree double *shares = g_new(double, overlay->n_pieces);
#pragma omp parallel for schedule(dynamic, 256)
    for (LenzIndex i = 0; i < overlay->n_pieces; i++) {
        const int side = lenz_overlay_finer_side(overlay, i);
        const LenzCellMap embedding =
            side < 0 ? (LenzCellMap){0} : lenz_overlay_embedding(overlay, i, side);
        const LenzCellMap *piece = side == 0 ? &embedding : NULL;
        Scratch *scratch = sample_piece(&comparison, overlay->pieces[i][1], piece);
        evaluate(&other, scratch, overlay->pieces[i][0], side == 1 ? &embedding : NULL,
                 scratch->values, scratch->curls);
        shares[i] = integrate_gap(scratch, rule, piece);
    }
    evaluator_clear(&other);
    comparison_clear(&comparison);

    double *squares = g_new0(double, field->space->mesh->n_cells);
    for (LenzIndex i = 0; i < overlay->n_pieces; i++)
        squares[overlay->pieces[i][0]] += shares[i];
    return squares;
}

static void add_squares(LenzIndex first, LenzIndex end, double *sum, const void *data)
{
    const Comparison *comparison = data;
    for (LenzIndex cell = first; cell < end; cell++)
        *sum +=
            integrate_gap(sample_piece(comparison, cell, NULL), comparison->evaluator.rule, NULL);
}

double lenz_solution_norm(const LenzSolution *solution, LenzNorm norm)
{
    if (norm == LENZ_NORM_ENERGY)
        return solution->norm;
    const LenzMesh *mesh = solution->space->mesh;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * solution->space->basis->order);
    Comparison comparison = comparison_new(solution, norm, rule);
    double sum = 0;
    lenz_threads_sum(mesh->n_cells, add_squares, &comparison, 1, &sum);
    comparison_clear(&comparison);
    return sqrt(sum);
}
