/* Solves the equation of the error in bubble functions, patch by patch, and measures the result in
 * the unweighted norm. A patch is a hexahedron, or a face with its one or two tetrahedra. */
#include "estimate/implicit/implicit.h"

#include "base/error.h"
#include "estimate/implicit/bubble-residuals.h"
#include "estimate/samples.h"
#include "estimate/settings.h"

#include <glib/gi18n-lib.h>

/* A local problem is near resonance if it has an eigenvalue within this share of -b. */
#define RESONANCE_MARGIN 0.05

typedef struct {
    const LenzSolution *solution;
    const LenzBubbles *bubbles;
    int group_size, stride;
    const double *residuals;
    const LenzCellCoefficients *coefficients;
    double *curl_squares, *value_squares; /* [cell][group] */
} Work;

typedef struct {
    LenzIndex cell;
    int group;
    int *places; /* of the group's bubbles among the patch's unknowns; -1 for those left out */
    double *curl_gram, *value_gram;
} Side;

typedef struct {
    int n_sides, n_unknowns;
    Side sides[2];
    double *matrix, *vector, *local;
} Patch;

static const char *objection(const LenzProject *project)
{
    if (project->physics.type != LENZ_PHYSICS_MODEL || lenz_project_constant_beta(project) == 0)
        return _("The implicit estimator needs a model problem in which beta is not zero.");
    if (project->solve.order + LENZ_BUBBLE_EXTRA_ORDER > LENZ_MAX_ORDER)
        return _("The implicit estimator needs elements of order 6 or less.");
    return NULL;
}

/* Returns false if b is zero in some cell. */
static bool find_coefficients(const LenzProblem *problem, LenzCellCoefficients *coefficients)
{
    int b_vanishes = false;
#pragma omp parallel for reduction(| : b_vanishes)
    for (LenzIndex cell = 0; cell < problem->mesh->n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cell);
        coefficients[cell] = lenz_cell_coefficients(problem, cell, &map);
        b_vanishes |= coefficients[cell].b == 0;
    }
    return !b_vanishes;
}

static Patch patch_new(int group_size)
{
    Patch patch = {
        .matrix = g_new(double, lenz_packed_size(2 * group_size)),
        .vector = g_new(double, 2 * group_size),
        .local = g_new(double, group_size),
    };
    for (int s = 0; s < 2; s++)
        patch.sides[s] = (Side){.places = g_new(int, group_size),
                                .curl_gram = g_new(double, lenz_packed_size(group_size)),
                                .value_gram = g_new(double, lenz_packed_size(group_size))};
    return patch;
}

static void patch_clear(Patch *patch)
{
    for (int s = 0; s < 2; s++) {
        g_free(patch->sides[s].places);
        g_free(patch->sides[s].curl_gram);
        g_free(patch->sides[s].value_gram);
    }
    g_free(patch->matrix);
    g_free(patch->vector);
    g_free(patch->local);
}

/* `index` is that of the hexahedron or the face. A fixed face has no bubbles of its own. */
static void set_up_patch(const Work *work, LenzIndex index, Patch *patch)
{
    const LenzProblem *problem = work->solution->problem;
    const LenzBubbles *bubbles = work->bubbles;
    const bool is_face = bubbles->n_face > 0;
    const LenzIndex alone[2] = {index, LENZ_NONE};
    const LenzIndex *cells = is_face ? lenz_mesh_topology(problem->mesh)->face_cells[index] : alone;
    const bool is_free = is_face && !problem->walls->fixed_faces[index];
    patch->n_sides = cells[1] == LENZ_NONE ? 1 : 2;
    patch->n_unknowns = is_free ? bubbles->n_face : 0;
    for (int s = 0; s < patch->n_sides; s++) {
        Side *side = &patch->sides[s];
        side->cell = cells[s];
        side->group = is_face ? lenz_mesh_local_face(problem->mesh, cells[s], index) : 0;
        for (int i = 0; i < work->group_size; i++)
            side->places[i] = i >= bubbles->n_face ? patch->n_unknowns++ : is_free ? i : -1;
        const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cells[s]);
        const LenzFrame covariant = lenz_frame_covariant(&map), piola = lenz_frame_piola(&map);
        lenz_local_gram(bubbles->curls[side->group], &piola, side->curl_gram);
        lenz_local_gram(bubbles->values[side->group], &covariant, side->value_gram);
    }
}

/* Factors the patch's matrix, with a negative b multiplied by `factor`. Returns the number of its
 * negative eigenvalues. */
static int factor_patch(const Work *work, Patch *patch, double factor)
{
    memset(patch->matrix, 0, sizeof(double) * lenz_packed_size(patch->n_unknowns));
    for (int s = 0; s < patch->n_sides; s++) {
        const Side *side = &patch->sides[s];
        const LenzCellCoefficients own = work->coefficients[side->cell];
        const double b = own.b < 0 ? factor * own.b : own.b;
        for (int i = 0, entry = 0; i < work->group_size; i++)
            for (int j = 0; j <= i; j++, entry++)
                if (side->places[j] >= 0)
                    patch->matrix[lenz_packed_size(side->places[i]) + side->places[j]] +=
                        own.a * side->curl_gram[entry] + b * side->value_gram[entry];
    }
    return lenz_packed_factor(patch->matrix, patch->n_unknowns);
}

static bool is_resonant(const Work *work, Patch *patch)
{
    /* A patch is at most two cells wide, so its eigenvalues exceed a (pi / 2h)^2. */
    bool is_coarse = false;
    for (int s = 0; s < patch->n_sides; s++) {
        const LenzCellCoefficients own = work->coefficients[patch->sides[s].cell];
        const double h =
            lenz_mesh_cell_longest_edge(work->solution->space->mesh, patch->sides[s].cell);
        is_coarse |= -own.b * h * h > own.a * G_PI_2 * G_PI_2;
    }
    return is_coarse && factor_patch(work, patch, 1 - RESONANCE_MARGIN) !=
                            factor_patch(work, patch, 1 + RESONANCE_MARGIN);
}

static void gather_residual(const Work *work, Patch *patch)
{
    const LenzBubbles *bubbles = work->bubbles;
    memset(patch->vector, 0, sizeof(double) * patch->n_unknowns);
    for (int s = 0; s < patch->n_sides; s++) {
        const Side *side = &patch->sides[s];
        const double *residual = work->residuals + (size_t)side->cell * work->stride;
        for (int i = 0; i < work->group_size; i++) {
            const int group = i < bubbles->n_face ? side->group : bubbles->n_groups - 1;
            if (side->places[i] >= 0)
                patch->vector[side->places[i]] += residual[group * bubbles->n_face + i];
        }
    }
}

/* Returns whether the patch is near resonance; it is then solved with |b|. */
static bool solve_patch(const Work *work, LenzIndex index, Patch *patch)
{
    set_up_patch(work, index, patch);
    const bool resonant = is_resonant(work, patch);
    factor_patch(work, patch, resonant ? -1 : 1);
    gather_residual(work, patch);
    lenz_packed_solve(patch->matrix, patch->n_unknowns, patch->vector);

    const int n = work->group_size;
    for (int s = 0; s < patch->n_sides; s++) {
        const Side *side = &patch->sides[s];
        for (int i = 0; i < n; i++)
            patch->local[i] = side->places[i] >= 0 ? patch->vector[side->places[i]] : 0;
        const size_t slot = (size_t)side->cell * work->bubbles->n_groups + side->group;
        work->curl_squares[slot] = MAX(lenz_packed_form(side->curl_gram, n, patch->local), 0);
        work->value_squares[slot] = lenz_packed_form(side->value_gram, n, patch->local);
    }
    return resonant;
}

static bool solve_patches(const Work *work)
{
    const LenzMesh *mesh = work->solution->space->mesh;
    const LenzIndex count =
        work->bubbles->n_face > 0 ? lenz_mesh_topology(mesh)->n_faces : mesh->n_cells;
    int resonant = false;
#pragma omp parallel reduction(| : resonant)
    {
        Patch patch = patch_new(work->group_size);
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex index = 0; index < count; index++)
            resonant |= solve_patch(work, index, &patch);
        patch_clear(&patch);
    }
    return resonant;
}

static void add_part(LenzEstimate *estimate, const char *name, const double *squares, int n_groups)
{
    double *part = lenz_estimate_add_part(estimate, name);
    for (LenzIndex cell = 0; cell < estimate->n_cells; cell++)
        for (int group = 0; group < n_groups; group++)
            part[cell] += *squares++;
}

static bool run(const LenzSolution *solution, LenzEstimatorState *state G_GNUC_UNUSED,
                LenzEstimate *estimate, GError **error)
{
    const LenzMesh *mesh = solution->space->mesh;
    const int order = solution->space->basis->order;
    g_autoptr(LenzBubbles) bubbles = lenz_bubbles_new(
        mesh->shape, order, lenz_data_degree(solution, 2 * order + LENZ_BUBBLE_EXTRA_ORDER + 1));
    const int stride = lenz_bubbles_per_cell(bubbles);
    const size_t n_cells = mesh->n_cells;
    g_autofree double *residuals = lenz_bubble_residuals_new(bubbles, solution);
    g_autofree LenzCellCoefficients *coefficients = g_new(LenzCellCoefficients, n_cells);
    g_autofree double *curl_squares = g_new(double, n_cells * bubbles->n_groups);
    g_autofree double *value_squares = g_new(double, n_cells * bubbles->n_groups);
    const Work work = {solution,     bubbles,      bubbles->n_face + bubbles->n_cell,
                       stride,       residuals,    coefficients,
                       curl_squares, value_squares};

    if (!find_coefficients(solution->problem, coefficients)) {
        lenz_refuse(error, _("Beta is zero in some cells, where the implicit estimator has no "
                             "meaning. Choose the residual estimator."));
        return false;
    }
    if (solve_patches(&work))
        lenz_estimate_warn(estimate, "%s",
                           _("Some cells are so large that their local problems are near a "
                             "resonance. The estimate is unreliable until they are refined."));
    estimate->norm_kind = LENZ_NORM_UNWEIGHTED;
    add_part(estimate, "curl", curl_squares, bubbles->n_groups);
    add_part(estimate, "field", value_squares, bubbles->n_groups);
    lenz_estimate_sum_parts(estimate);
    return true;
}

const LenzEstimator lenz_implicit_estimator = {
    .name = "implicit", .objection = objection, .run = run};
