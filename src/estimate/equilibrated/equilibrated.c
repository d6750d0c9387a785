#include "estimate/equilibrated/equilibrated.h"

#include "base/threads.h"
#include "estimate/dual/intervals.h"
#include "estimate/equilibrated/jumps.h"
#include "estimate/equilibrated/reconstruction.h"
#include "estimate/samples.h"
#include "estimate/settings.h"

#include <glib/gi18n-lib.h>

/* Shares of the solution's norm up to which a hypothesis counts as met. */
#define NEGLIGIBLE_DATA 1e-8
#define NEGLIGIBLE_DEFECT 1e-6

static const char *objection(const LenzProject *project)
{
    const LenzPhysicsType type = project->physics.type;
    if (type != LENZ_PHYSICS_STATIC &&
        !(type == LENZ_PHYSICS_MODEL && lenz_project_constant_beta(project) == 0))
        return _("The equilibrated estimator needs a static problem, or a model problem with "
                 "beta = 0.");
    if (lenz_project_has_hexahedra(project))
        return _("The equilibrated estimator needs tetrahedra.");
    return NULL;
}

/* a / h times the integral of |n x (u - u_h)|^2 over a face of the wall. */
static double face_misfit(const LenzReconstruction *reconstruction, const LenzRule *rule,
                          LenzIndex cell, int local)
{
    const LenzSolution *solution = reconstruction->solution;
    const LenzCellMap map = lenz_mesh_cell_map(solution->space->mesh, cell);
    const LenzVec3 normal = lenz_mesh_face_normal(solution->space->mesh, cell, local);
    double sum = 0;
    for (int q = 0; q < rule->n_points; q++) {
        const LenzVec3 point = lenz_cell_map_point(&map, rule->points[q]);
        LenzVec3 exact;
        LenzPhasor3 discrete;
        lenz_formulas_vector(solution->problem->formulas, LENZ_TERM_EXACT, 1, &point, &exact);
        lenz_field_evaluate_at(solution->field, cell, rule->points[q], &discrete, NULL);
        sum += rule->weights[q] *
               lenz_vec3_norm2(lenz_vec3_cross(normal, lenz_vec3_sub(exact, discrete.re)));
    }
    return sum / (lenz_vec3_norm(normal) * reconstruction->scales[cell]);
}

typedef struct {
    const LenzReconstruction *reconstruction;
    const LenzRule *rule;
    int local; /* the face of each cell that the rule belongs to */
} Walls;

static void add_misfits(LenzIndex first, LenzIndex end, double *sum, const void *data)
{
    const Walls *walls = data;
    const LenzProblem *problem = walls->reconstruction->solution->problem;
    const LenzIndex *cell_faces = lenz_mesh_topology(problem->mesh)->cell_faces;
    for (LenzIndex cell = first; cell < end; cell++)
        if (problem->walls->fixed_faces[cell_faces[(size_t)cell * 4 + walls->local]])
            *sum += face_misfit(walls->reconstruction, walls->rule, cell, walls->local);
}

/* How far the solution is from the boundary data that a formula gives, in the energy norm. */
static double boundary_misfit(const LenzReconstruction *reconstruction)
{
    const LenzProblem *problem = reconstruction->solution->problem;
    const LenzMesh *mesh = problem->mesh;
    if (!lenz_formulas_has(problem->formulas, LENZ_TERM_EXACT))
        return 0;
    double sum = 0;
    for (int local = 0; local < 4; local++) {
        g_autoptr(LenzRule) rule =
            lenz_rule_new_inner_face(mesh->shape, local, 2 * reconstruction->element->order + 2);
        lenz_threads_sum(mesh->n_cells, add_misfits, &(Walls){reconstruction, rule, local}, 1,
                         &sum);
    }
    return sqrt(sum);
}

/* NULL if the hypotheses of the bound hold, with what is left of them in `slack`; else why not. */
static const char *check_hypotheses(const LenzReconstruction *reconstruction, double oscillation,
                                    double *slack)
{
    const LenzSolution *solution = reconstruction->solution;
    if (reconstruction->a_varies ||
        lenz_formulas_vary(solution->problem->formulas, LENZ_TERM_SOURCE_FIELD))
        return _("The error is estimated and not guaranteed, because chi or the source field "
                 "varies within cells.");
    if (oscillation > NEGLIGIBLE_DATA * solution->norm)
        return _("The error is estimated and not guaranteed, because the source is not a "
                 "polynomial of a degree below solve.equilibration_order in each cell.");
    const double misfit = boundary_misfit(reconstruction);
    if (misfit > NEGLIGIBLE_DATA * solution->norm)
        return _("The error is estimated and not guaranteed, because the elements cannot hold the "
                 "boundary data exactly.");
    const double defect = lenz_reconstruction_defect(reconstruction);
    if (!(defect <= NEGLIGIBLE_DEFECT * solution->norm))
        return _("The error is estimated and not guaranteed, because solve.linear_tolerance is too "
                 "large or the source is not free of divergence.");

    *slack = oscillation + misfit + defect;
    for (int k = 0; k < solution->problem->n_excitations; k++)
        *slack += cabs(solution->responses[k].amplitude) * solution->responses[k].solver_error;
    return NULL;
}

static void set_bound(LenzEstimate *estimate, const LenzSolution *solution, double bound)
{
    estimate->bound = bound;
    lenz_intervals_append_from_bound(solution, bound, estimate->intervals);
    lenz_intervals_set_accuracy(solution->problem->project, estimate);
}

static bool run(const LenzSolution *solution, LenzEstimatorState *state G_GNUC_UNUSED,
                LenzEstimate *estimate, GError **error G_GNUC_UNUSED)
{
    const int order =
        MAX(solution->space->basis->order, solution->problem->project->solve.equilibration_order);
    double *oscillation = lenz_estimate_add_part(estimate, "oscillation");
    g_autoptr(LenzReconstruction) reconstruction = lenz_reconstruction_new(
        solution, MIN(order, LENZ_MAX_ORDER), estimate->squares, oscillation);
    estimate->total = lenz_squares_total(estimate->squares, estimate->n_cells);

    double slack = 0;
    const char *doubt = check_hypotheses(
        reconstruction, lenz_squares_total(oscillation, estimate->n_cells), &slack);
    if (doubt)
        lenz_estimate_warn(estimate, "%s", doubt);
    else
        set_bound(estimate, solution, estimate->total + slack);
    return true;
}

const LenzEstimator lenz_equilibrated_estimator = {
    .name = "equilibrated",
    .objection = objection,
    .run = run,
};
