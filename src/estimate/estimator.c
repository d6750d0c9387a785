#include "estimate/estimator.h"

#include "base/error.h"
#include "estimate/dual/estimators.h"
#include "estimate/equilibrated/equilibrated.h"
#include "estimate/implicit/implicit.h"
#include "estimate/residual/residual.h"
#include "estimate/resonance.h"
#include "estimate/settings.h"
#include "estimate/true-error.h"
#include "mesh/refine.h"

#include <glib/gi18n-lib.h>

#define RESONANCE_MARGIN 0.05
/* Beyond this size the eigenvalues have settled, so later steps need not look for a resonance. */
#define SETTLED_UNKNOWNS 30000

static const LenzEstimator *const estimators[] = {
    [LENZ_ESTIMATOR_RESIDUAL] = &lenz_residual_estimator,
    [LENZ_ESTIMATOR_EQUILIBRATED] = &lenz_equilibrated_estimator,
    [LENZ_ESTIMATOR_DUAL] = &lenz_dual_estimator,
    [LENZ_ESTIMATOR_GOAL] = &lenz_goal_estimator,
    [LENZ_ESTIMATOR_IMPLICIT] = &lenz_implicit_estimator,
};

static bool applies(const LenzProject *project, LenzEstimatorChoice choice)
{
    return estimators[choice]->objection(project) == NULL;
}

static LenzEstimatorChoice automatic_choice(const LenzProject *project)
{
    if (applies(project, LENZ_ESTIMATOR_GOAL))
        return LENZ_ESTIMATOR_GOAL;
    /* Where beta is zero, the dual estimator can bound a formula's current only in a box. */
    const bool is_box = project->grid.present && project->grid.remove_count == 0;
    const bool dual_falls_short = project->physics.type == LENZ_PHYSICS_MODEL && !is_box;
    if (applies(project, LENZ_ESTIMATOR_EQUILIBRATED) &&
        (dual_falls_short || !applies(project, LENZ_ESTIMATOR_DUAL)))
        return LENZ_ESTIMATOR_EQUILIBRATED;
    if (applies(project, LENZ_ESTIMATOR_DUAL))
        return LENZ_ESTIMATOR_DUAL;
    if (applies(project, LENZ_ESTIMATOR_IMPLICIT) && lenz_project_constant_beta(project) < 0)
        return LENZ_ESTIMATOR_IMPLICIT;
    return LENZ_ESTIMATOR_RESIDUAL;
}

const LenzEstimator *lenz_estimator_choose(const LenzProject *project, LenzEstimatorChoice choice,
                                           GError **error)
{
    const LenzEstimator *estimator =
        estimators[choice == LENZ_ESTIMATOR_AUTO ? automatic_choice(project) : choice];
    const char *objection = estimator->objection(project);
    if (!objection)
        return estimator;
    lenz_refuse(error, _("%s Choose another estimator, or set solve.estimator to \"auto\"."),
                objection);
    return NULL;
}

double lenz_estimator_linear_tolerance(const LenzEstimator *estimator)
{
    return estimator == &lenz_equilibrated_estimator ? LENZ_EQUILIBRATED_LINEAR_TOLERANCE : 0;
}

void lenz_estimator_state_clear(LenzEstimatorState *state)
{
    if (state->data && state->free_data)
        state->free_data(state->data);
    *state = (LenzEstimatorState){0};
}

static void complete(LenzEstimate *estimate, const LenzSolution *solution)
{
    for (int p = 0; p < estimate->n_parts; p++)
        estimate->parts[p].total =
            lenz_squares_total(estimate->parts[p].squares, estimate->n_cells);
    if (isnan(estimate->total))
        estimate->total = lenz_squares_total(estimate->squares, estimate->n_cells);
    if (isnan(estimate->norm))
        estimate->norm = lenz_solution_norm(solution, estimate->norm_kind);
    if (!isnan(estimate->accuracy))
        return;
    estimate->accuracy = estimate->total == 0 ? 0 : estimate->total / estimate->norm;
    if (solution->problem->project->solve.goal)
        lenz_estimate_warn(estimate, "%s",
                           _("The estimator gives no error for the goal here, so the tolerance "
                             "refers to the field as a whole."));
}

static void warn_of_resonance(LenzEstimate *estimate, const LenzSolution *solution)
{
    const LenzSpace *space = solution->space;
    bool is_first = true;
    for (LenzIndex cell = 0; is_first && cell < space->mesh->n_cells; cell++)
        is_first = lenz_mesh_cell_depth(space->mesh, cell) == 0;
    if ((is_first || space->n_unknowns <= SETTLED_UNKNOWNS) &&
        lenz_solution_is_near_resonance(solution, RESONANCE_MARGIN))
        lenz_estimate_warn(estimate,
                           _("On at least one mesh, -beta is within %.0f%% of a resonance of the "
                             "domain. The error may then be much larger than its estimate."),
                           100 * RESONANCE_MARGIN);
}

LenzEstimate *lenz_estimator_run(const LenzEstimator *estimator, const LenzSolution *solution,
                                 LenzEstimatorState *state, GError **error)
{
    g_autoptr(LenzEstimate) estimate = lenz_estimate_new(solution->space->mesh->n_cells);
    if (!estimator->run(solution, state, estimate, error) ||
        !lenz_formulas_check(solution->problem->formulas, error))
        return NULL;
    complete(estimate, solution);
    if (!isfinite(estimate->total)) {
        g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                            _("The error estimate is not finite. Check the sizes of the sources "
                              "and of the material values."));
        return NULL;
    }
    warn_of_resonance(estimate, solution);
    return g_steal_pointer(&estimate);
}
