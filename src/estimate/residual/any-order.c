/* The residual terms by quadrature, for any order and cell and with varying coefficients. */
#include "estimate/residual/terms.h"

/* Derivatives of formulas are central differences over this share of the cell's size. */
#define DIFFERENCE_STEP 1e-5

typedef struct {
    LenzRule *rule;
    LenzTabulation *tabulation;
} Points;

typedef struct {
    double tangential, normal; /* the squared jumps, integrated */
} FaceJumps;

static Points points_new(const LenzBasis *basis, LenzRule *rule)
{
    return (Points){rule, lenz_tabulation_new(basis, rule->n_points, rule->points)};
}

static void points_clear(Points *points)
{
    lenz_rule_free(points->rule);
    lenz_tabulation_free(points->tabulation);
}

static LenzPhasor3 cross(LenzVec3 left, LenzPhasor3 right)
{
    return (LenzPhasor3){lenz_vec3_cross(left, right.re), lenz_vec3_cross(left, right.im)};
}

static double squared_modulus(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

/* Adds what the variation of the data alone, with u frozen, gives to curl H and div J. */
static void add_data_derivatives(const LenzSolution *solution, const LenzSamples *samples,
                                 LenzSamples *shifted, double step, LenzPhasor3 *curls,
                                 double complex *divergences)
{
    const double complex factor = lenz_problem_phase(solution->problem);
    LenzCellPoints at = samples->at;
    at.points = shifted->points;
    for (int shift = 0; shift < 6; shift++) {
        LenzVec3 direction = {0};
        direction.at[shift / 2] = shift % 2 ? 1 : -1;
        for (int q = 0; q < at.n_points; q++)
            shifted->points[q] = lenz_vec3_add_scaled(samples->points[q], step, direction);
        lenz_problem_coefficients(solution->problem, &at, shifted->a, shifted->b);
        lenz_solution_source(solution, &at, shifted->f, shifted->g);

        const LenzVec3 weight = lenz_vec3_scale(0.5 / step, direction);
        for (int q = 0; q < at.n_points; q++) {
            const LenzPhasor3 flux = lenz_phasor3_sub(
                lenz_phasor3_scale(shifted->a[q], samples->curl_u[q]), shifted->g[q]);
            const LenzPhasor3 current = lenz_phasor3_sub(
                shifted->f[q], lenz_phasor3_scale(factor * shifted->b[q], samples->u[q]));
            curls[q] = lenz_phasor3_add(curls[q], cross(weight, flux));
            divergences[q] += lenz_phasor3_dot(lenz_phasor3_real(weight), current);
        }
    }
}

typedef struct {
    LenzSamples *samples, *shifted;
    LenzPhasor3 *curls;
    double complex *divergences;
} CellScratch;

static void add_cell(const LenzResidualTerms *terms, const Points *points, CellScratch *scratch,
                     LenzIndex cell, LenzCellCoefficients *coefficients)
{
    const LenzSolution *solution = terms->solution;
    const LenzProblem *problem = solution->problem;
    LenzSamples *samples = scratch->samples;
    const bool flux_varies = lenz_formulas_vary(problem->formulas, LENZ_TERM_CHI) ||
                             lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE_FIELD);
    const bool current_varies = lenz_formulas_vary(problem->formulas, LENZ_TERM_BETA) ||
                                lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE);

    lenz_samples_take(samples, solution, points->tabulation, cell,
                      LENZ_SAMPLE_FLUX | LENZ_SAMPLE_CURRENT);
    const LenzCellCoefficients own = lenz_cell_coefficients(problem, cell, &samples->map);
    const bool has_divergence = terms->normal && terms->order > 1 && own.b != 0;
    lenz_field_evaluate_derivatives(solution->field, points->tabulation, cell, &samples->map,
                                    has_divergence ? scratch->divergences : NULL, scratch->curls);
    for (int q = 0; q < points->rule->n_points; q++) {
        scratch->curls[q] = lenz_phasor3_scale(samples->a[q], scratch->curls[q]);
        scratch->divergences[q] =
            has_divergence ? -lenz_problem_phase(problem) * samples->b[q] * scratch->divergences[q]
                           : 0;
    }
    const double h = lenz_mesh_cell_longest_edge(problem->mesh, cell);
    if (flux_varies || (has_divergence && current_varies))
        add_data_derivatives(solution, samples, scratch->shifted,
                             DIFFERENCE_STEP * samples->map.volume / (h * h), scratch->curls,
                             scratch->divergences);

    double residual = 0, divergence = 0;
    for (int q = 0; q < points->rule->n_points; q++) {
        const double weight = points->rule->weights[q] * samples->map.volume;
        residual +=
            weight * lenz_phasor3_norm2(lenz_phasor3_sub(samples->current[q], scratch->curls[q]));
        divergence += weight * squared_modulus(scratch->divergences[q]);
    }
    terms->cell[cell] += lenz_residual_cell_weight(terms, h, own) * residual;
    if (has_divergence)
        terms->normal[cell] += h * h / (terms->order * terms->order * fabs(own.b)) * divergence;
    coefficients[cell] = own;
}

static void add_cells(const LenzResidualTerms *terms, LenzCellCoefficients *coefficients)
{
    const LenzSpace *space = terms->solution->space;
    Points points =
        points_new(space->basis, lenz_rule_new_cell(space->mesh->shape, 2 * terms->order));
    const int n_points = points.rule->n_points;
#pragma omp parallel
    {
        g_autoptr(LenzSamples) samples = lenz_samples_new(n_points);
        g_autoptr(LenzSamples) shifted = lenz_samples_new(n_points);
        g_autofree LenzPhasor3 *curls = g_new(LenzPhasor3, n_points);
        g_autofree double complex *divergences = g_new(double complex, n_points);
        CellScratch scratch = {samples, shifted, curls, divergences};
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex cell = 0; cell < space->mesh->n_cells; cell++)
            add_cell(terms, &points, &scratch, cell, coefficients);
    }
    points_clear(&points);
}

static FaceJumps face_jumps(const LenzSolution *solution, const Points *face_points,
                            const LenzCellCoefficients *coefficients, LenzSamples *sides[2],
                            LenzIndex face)
{
    const LenzMesh *mesh = solution->space->mesh;
    const LenzIndex *cells = lenz_mesh_topology(mesh)->face_cells[face];
    const int n_sides = cells[1] == LENZ_NONE ? 1 : 2;
    const bool conducts = coefficients[cells[0]].b != 0 || coefficients[cells[n_sides - 1]].b != 0;
    int local = 0;
    for (int side = n_sides - 1; side >= 0; side--) {
        local = lenz_mesh_local_face(mesh, cells[side], face);
        lenz_samples_take(sides[side], solution, face_points[local].tabulation, cells[side],
                          LENZ_SAMPLE_FLUX | (conducts ? LENZ_SAMPLE_CURRENT : 0));
    }

    const LenzVec3 normal = lenz_mesh_face_normal(mesh, cells[0], local);
    const LenzRule *rule = face_points[local].rule;
    const double area = lenz_vec3_norm(normal);
    FaceJumps jumps = {0};
    for (int q = 0; q < rule->n_points; q++) {
        const LenzPhasor3 flux = n_sides == 1
                                     ? sides[0]->flux[q]
                                     : lenz_phasor3_sub(sides[0]->flux[q], sides[1]->flux[q]);
        jumps.tangential += rule->weights[q] / area * lenz_phasor3_norm2(cross(normal, flux));
        if (!conducts)
            continue;
        const LenzPhasor3 current =
            n_sides == 1 ? sides[0]->current[q]
                         : lenz_phasor3_sub(sides[0]->current[q], sides[1]->current[q]);
        jumps.normal += rule->weights[q] / area *
                        squared_modulus(lenz_phasor3_dot(lenz_phasor3_real(normal), current));
    }
    return jumps;
}

static FaceJumps *all_face_jumps(const LenzResidualTerms *terms,
                                 const LenzCellCoefficients *coefficients)
{
    const LenzSolution *solution = terms->solution;
    const LenzShape *shape = solution->space->mesh->shape;
    const LenzIndex n_faces = lenz_mesh_topology(solution->space->mesh)->n_faces;
    Points face_points[LENZ_MAX_CELL_FACES] = {0};
    for (int local = 0; local < shape->n_faces; local++)
        face_points[local] = points_new(solution->space->basis,
                                        lenz_rule_new_inner_face(shape, local, 2 * terms->order));

    FaceJumps *jumps = g_new0(FaceJumps, n_faces);
#pragma omp parallel
    {
        g_autoptr(LenzSamples) first = lenz_samples_new(face_points[0].rule->n_points);
        g_autoptr(LenzSamples) second = lenz_samples_new(face_points[0].rule->n_points);
        LenzSamples *sides[2] = {first, second};
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex face = 0; face < n_faces; face++)
            if (!solution->problem->walls->fixed_faces[face])
                jumps[face] = face_jumps(solution, face_points, coefficients, sides, face);
    }
    for (int local = 0; local < shape->n_faces; local++)
        points_clear(&face_points[local]);
    return jumps;
}

void lenz_residual_add_any_order(const LenzResidualTerms *terms)
{
    const LenzMesh *mesh = terms->solution->space->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const int n_faces = mesh->shape->n_faces;
    g_autofree LenzCellCoefficients *coefficients = g_new(LenzCellCoefficients, mesh->n_cells);
    add_cells(terms, coefficients);
    g_autofree FaceJumps *jumps = all_face_jumps(terms, coefficients);

#pragma omp parallel for
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const double cell_size = lenz_mesh_cell_longest_edge(mesh, cell);
        for (int local = 0; local < n_faces; local++) {
            const FaceJumps jump = jumps[topology->cell_faces[(size_t)cell * n_faces + local]];
            const LenzIndex other = lenz_mesh_neighbour(mesh, cell, local);
            lenz_residual_add_face(
                terms, cell, cell_size, lenz_mesh_face_longest_edge(mesh, cell, local),
                coefficients[cell], other == LENZ_NONE ? NULL : &coefficients[other],
                jump.tangential, jump.normal);
        }
    }
}
