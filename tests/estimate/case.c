#include "estimate/case.h"

#include "estimate/marking.h"
#include "estimate/true-error.h"
#include "geometry/geometry.h"
#include "mesh/refine.h"
#include "model/edit.h"
#include "support/support.h"

LenzProject *case_load(const char *example, const char *settings)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_strdup_printf("data/examples/%s.lenz", example);
    LenzProject *project = lenz_project_load(lenz_test_source_path(path), &error);
    g_assert_no_error(error);
    g_auto(GStrv) assignments = g_strsplit(settings, ";", -1);
    for (char **assignment = assignments; *assignment; assignment++) {
        lenz_project_assign(project, g_strstrip(*assignment), &error);
        g_assert_no_error(error);
    }
    lenz_project_validate(project, NULL, &error);
    g_assert_no_error(error);
    return project;
}

Case *case_new(const char *example, const char *settings)
{
    g_autoptr(GError) error = NULL;
    Case *run = g_new0(Case, 1);
    run->project = case_load(example, settings);
    g_autoptr(LenzGeometry) geometry = lenz_geometry_new(run->project, NULL, &error);
    g_assert_no_error(error);
    run->mesh = lenz_mesh_ref(lenz_geometry_get_mesh(geometry));
    return run;
}

static void forget_solve(Case *run)
{
    g_clear_pointer(&run->solution, lenz_solution_free);
    g_clear_pointer(&run->estimate, lenz_estimate_free);
    g_clear_pointer(&run->error_squares, g_free);
}

void case_free(Case *run)
{
    forget_solve(run);
    lenz_estimator_state_clear(&run->state);
    lenz_mesh_unref(run->mesh);
    lenz_project_free(run->project);
    g_free(run);
}

void case_solve(Case *run)
{
    const LenzSolveSettings *settings = &run->project->solve;
    g_autoptr(GError) error = NULL;
    forget_solve(run);
    const LenzEstimator *estimator =
        lenz_estimator_choose(run->project, settings->estimator, &error);
    g_assert_no_error(error);
    g_autoptr(LenzProblem) problem = lenz_problem_new(run->project, run->mesh, &error);
    g_assert_no_error(error);
    g_autoptr(LenzSpace) space = lenz_problem_new_space(problem, settings->order);
    const double tolerance = settings->linear_tolerance > 0 ? settings->linear_tolerance : 1e-9;
    run->solution = lenz_solution_new(problem, space, NULL, tolerance, &error);
    g_assert_no_error(error);
    run->estimate = lenz_estimator_run(estimator, run->solution, &run->state, &error);
    g_assert_no_error(error);
    if (!lenz_true_error_is_known(problem))
        return;
    run->error_squares = lenz_true_error_squares(run->solution, run->estimate->norm_kind, &error);
    g_assert_no_error(error);
    run->error = lenz_squares_total(run->error_squares, run->mesh->n_cells);
    run->quality =
        lenz_quality_measure(run->mesh, run->estimate->squares, run->error_squares, NULL);
}

void case_refine_uniformly(Case *run, int times)
{
    for (int i = 0; i < times; i++) {
        g_autoptr(LenzMesh) coarse = run->mesh;
        run->mesh = lenz_mesh_refine_uniformly(coarse);
    }
}

void case_refine_adaptively(Case *run)
{
    g_autoptr(LenzMesh) coarse = run->mesh;
    g_autofree uint8_t *marks = g_new(uint8_t, coarse->n_cells);
    lenz_mark(run->project->solve.marking, run->project->solve.theta, run->estimate->squares,
              coarse->n_cells, marks);
    run->mesh = lenz_mesh_bisect(coarse, marks);
}

bool case_warns(const Case *run, const char *part)
{
    for (guint i = 0; i < run->estimate->warnings->len; i++)
        if (strstr(run->estimate->warnings->pdata[i], part))
            return true;
    return false;
}
