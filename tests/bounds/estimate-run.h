/* Loads examples and runs estimators on their solutions. */
#pragma once

#include "estimate/dual/estimators.h"
#include "physics/run.h"

static inline LenzEstimate *estimate_with(const LenzEstimator *estimator,
                                          const LenzSolution *solution)
{
    g_autoptr(GError) error = NULL;
    g_auto(LenzEstimatorState) state = {0};
    LenzEstimate *estimate = lenz_estimator_run(estimator, solution, &state, &error);
    g_assert_no_error(error);
    return estimate;
}

static inline Run *load_example(const char *name)
{
    g_autofree char *relative = g_strdup_printf("data/examples/%s.lenz", name);
    g_autoptr(GError) error = NULL;
    Run *run = g_new0(Run, 1);
    run->project = lenz_project_load(lenz_test_source_path(relative), &error);
    g_assert_no_error(error);
    run->geometry = lenz_geometry_new(run->project, NULL, &error);
    g_assert_no_error(error);
    run->mesh = lenz_mesh_ref(lenz_geometry_get_mesh(run->geometry));
    return run;
}
