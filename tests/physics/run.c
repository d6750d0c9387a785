#include "run.h"

#include "mesh/refine.h"

Run *run_new(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *inside = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *text = g_strdup_printf("{\"format\": 1, %s}", g_strdelimit(inside, "'", '"'));

    g_autoptr(GError) error = NULL;
    Run *run = g_new0(Run, 1);
    run->project = lenz_project_parse(text, NULL, &error);
    g_assert_no_error(error);
    run->geometry = lenz_geometry_new(run->project, NULL, &error);
    g_assert_no_error(error);
    run->mesh = lenz_mesh_ref(lenz_geometry_get_mesh(run->geometry));
    return run;
}

void run_free(Run *run)
{
    g_clear_pointer(&run->outputs, g_array_unref);
    lenz_solution_free(run->solution);
    lenz_problem_unref(run->problem);
    lenz_mesh_unref(run->mesh);
    lenz_geometry_free(run->geometry);
    lenz_project_free(run->project);
    g_free(run);
}

void run_refine(Run *run, int region)
{
    g_autoptr(LenzMesh) coarse = run->mesh;
    if (region < 0) {
        run->mesh = lenz_mesh_refine_uniformly(coarse);
    } else {
        g_autofree uint8_t *bisections = g_new(uint8_t, coarse->n_cells);
        for (LenzIndex cell = 0; cell < coarse->n_cells; cell++)
            bisections[cell] = coarse->regions[cell] == region ? 3 : 0;
        run->mesh = lenz_mesh_bisect(coarse, bisections);
    }
    lenz_geometry_snap(run->geometry, run->mesh);
}

static bool try_pose(Run *run, GError **error)
{
    lenz_problem_unref(run->problem);
    run->problem = lenz_problem_new(run->project, run->mesh, error);
    return run->problem != NULL;
}

void run_pose(Run *run)
{
    g_autoptr(GError) error = NULL;
    try_pose(run, &error);
    g_assert_no_error(error);
}

bool run_try(Run *run, int order, GError **error)
{
    if (!try_pose(run, error))
        return false;
    g_autoptr(LenzSpace) space = lenz_problem_new_space(run->problem, order);
    g_autoptr(LenzSolution) previous = run->solution;
    run->solution = lenz_solution_new(run->problem, space, previous, 1e-9, error);
    if (!run->solution)
        return false;
    g_clear_pointer(&run->outputs, g_array_unref);
    run->outputs = lenz_outputs_new(run->solution);
    return true;
}

void run_solve(Run *run, int order)
{
    g_autoptr(GError) error = NULL;
    run_try(run, order, &error);
    g_assert_no_error(error);
}

static const double *values(const Run *run, const char *quantity, const char *name,
                            const char *other)
{
    const LenzOutput *output = lenz_outputs_find(run->outputs, quantity, name, other);
    if (!output)
        g_error("There is no output %s of %s", quantity, name ? name : "the model");
    return output->value;
}

double complex run_phasor(const Run *run, const char *quantity, const char *name)
{
    const double *parts = values(run, quantity, name, NULL);
    return parts[0] + I * parts[1];
}

double run_value(const Run *run, const char *quantity, const char *name)
{
    return values(run, quantity, name, NULL)[0];
}

LenzVec3 run_vector(const Run *run, const char *quantity, const char *name)
{
    const double *parts = values(run, quantity, name, NULL);
    return lenz_vec3(parts[0], parts[1], parts[2]);
}

double run_pair(const Run *run, const char *quantity, const char *name, const char *other)
{
    return values(run, quantity, name, other)[0];
}
