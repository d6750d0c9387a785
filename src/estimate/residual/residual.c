#include "estimate/residual/residual.h"

#include "estimate/residual/terms.h"

static const char *objection(const LenzProject *project G_GNUC_UNUSED)
{
    return NULL;
}

static bool run(const LenzSolution *solution, LenzEstimatorState *state G_GNUC_UNUSED,
                LenzEstimate *estimate, GError **error G_GNUC_UNUSED)
{
    const LenzProblem *problem = solution->problem;
    LenzResidualTerms terms = {
        .solution = solution,
        .variant = problem->project->solve.residual_variant,
        .order = solution->space->basis->order,
    };
    terms.cell = lenz_estimate_add_part(estimate, "cell");
    terms.tangential = lenz_estimate_add_part(estimate, "tangential");
    if (terms.variant == LENZ_RESIDUAL_IZSAK)
        estimate->norm_kind = LENZ_NORM_UNWEIGHTED;
    else
        terms.normal = lenz_estimate_add_part(estimate, "normal");

    if (terms.order == 1 && problem->mesh->shape->type == LENZ_CELL_TET &&
        !lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE_FIELD))
        lenz_residual_add_lowest_order(&terms);
    else
        lenz_residual_add_any_order(&terms);
    lenz_estimate_sum_parts(estimate);
    return true;
}

const LenzEstimator lenz_residual_estimator = {
    .name = "residual", .objection = objection, .run = run};
