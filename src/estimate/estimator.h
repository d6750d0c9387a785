/* The table of error estimators. docs/estimators.md and docs/bounds.md describe each. */
#pragma once

#include "estimate/estimate.h"

/* What an estimator carries from one step of a run to the next, such as the accuracy that it
 * reached. It starts as {0} and serves one estimator and one project. */
typedef struct {
    void *data;
    GDestroyNotify free_data;
} LenzEstimatorState;

void lenz_estimator_state_clear(LenzEstimatorState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzEstimatorState, lenz_estimator_state_clear)

typedef struct {
    const char *name; /* as in project files */
    /* NULL if the estimator applies to the project, else a translated sentence that says why not.
     * It looks at the settings alone, so the window may ask at any time. */
    const char *(*objection)(const LenzProject *project);
    /* Fills in a new estimate. Call it through lenz_estimator_run(). */
    bool (*run)(const LenzSolution *solution, LenzEstimatorState *state, LenzEstimate *estimate,
                GError **error);
} LenzEstimator;

/* The estimator for a choice, which is usually project->solve.estimator. "auto" is the guaranteed
 * one wherever one applies. Fails with LENZ_ERROR_INPUT and the estimator's objection. A transient
 * has estimators of its own and none of these. */
const LenzEstimator *lenz_estimator_choose(const LenzProject *project, LenzEstimatorChoice choice,
                                           GError **error);

/* The relative tolerance that the estimator needs of the linear solve; 0 if any will do. */
double lenz_estimator_linear_tolerance(const LenzEstimator *estimator);

/* The solution must still have its system. Options come from its project. */
LenzEstimate *lenz_estimator_run(const LenzEstimator *estimator, const LenzSolution *solution,
                                 LenzEstimatorState *state, GError **error);
