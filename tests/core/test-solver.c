#include "base/threads.h"
#include "core/fixtures.h"
#include "mesh/refine.h"
#include "support/support.h"

static double solve_for_error(const LenzMesh *mesh, const FixtureEquation *equation)
{
    LenzSolveReport report;
    g_autoptr(LenzField) solution = fixture_solve(mesh, equation, 1e-10, &report);
    const double error = fixture_error(solution, equation);
    g_test_message("order %d, %d unknowns: error %g after %d iterations", equation->order,
                   solution->space->n_unknowns, error, report.iterations);
    return error;
}

static void assert_rate(LenzCellType type, int n, FixtureEquation equation)
{
    g_autoptr(LenzMesh) coarse = fixture_cube(type, n);
    fixture_set_region(coarse, lenz_vec3(0, 0, 0), lenz_vec3(0.5, 0.5, 1));
    g_autoptr(LenzMesh) fine = lenz_mesh_refine_uniformly(coarse);
    const double rate = log2(solve_for_error(coarse, &equation) / solve_for_error(fine, &equation));
    g_assert_cmpfloat_with_epsilon(rate, equation.order, 0.25);
}

static void test_rates_definite(void)
{
    for (int order = 1; order <= 4; order++)
        assert_rate(LENZ_CELL_TET, order < 3 ? 4 : 2,
                    (FixtureEquation){order, {1, 3}, {1, 7}, false});
    assert_rate(LENZ_CELL_TET, 1, (FixtureEquation){6, {1, 1}, {1, 1}, false});
}

static void test_rates_singular(void)
{
    for (int order = 1; order <= 4; order++)
        assert_rate(LENZ_CELL_TET, order < 3 ? 4 : 2,
                    (FixtureEquation){order, {1, 3}, {0, 0}, false});
}

static void test_rates_complex_with_air(void)
{
    for (int order = 1; order <= 4; order++)
        assert_rate(LENZ_CELL_TET, order < 3 ? 4 : 2,
                    (FixtureEquation){order, {1, 3}, {0, 9}, true});
}

static void test_rates_indefinite(void)
{
    assert_rate(LENZ_CELL_TET, 4, (FixtureEquation){2, {1, 1}, {-25, -25}, false});
    assert_rate(LENZ_CELL_HEX, 8, (FixtureEquation){1, {1, 1}, {-25, -25}, false});
    assert_rate(LENZ_CELL_HEX, 6, (FixtureEquation){1, {1, 1}, {1, 1}, false});
}

static int count_iterations(const LenzMesh *mesh, FixtureEquation equation)
{
    LenzSolveReport report;
    g_autoptr(LenzField) solution = fixture_solve(mesh, &equation, 1e-8, &report);
    g_test_message("%d unknowns: %d iterations", solution->space->n_unknowns, report.iterations);
    return report.iterations;
}

/* Without a hierarchy these would take hundreds. */
static void test_grids_get_a_hierarchy(void)
{
    for (int n = 15; n <= 16; n++) {
        g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, n);
        const int count = count_iterations(mesh, (FixtureEquation){1, {1, 1}, {1, 1}, false});
        g_assert_cmpint(count, >, 3);
        g_assert_cmpint(count, <, 40);
    }
}

static void test_iterations_stay_bounded(void)
{
    g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, 4);
    fixture_set_region(mesh, lenz_vec3(0.25, 0.25, 0.25), lenz_vec3(0.5, 0.5, 0.75));
    for (int step = 0; step < 15; step++) {
        g_autoptr(LenzMesh) coarse = mesh;
        mesh = fixture_bisect_towards_line(coarse, 0.08);
    }
    const FixtureEquation equations[] = {
        {1, {1, 1}, {1e-4, 1e-4}, false}, {1, {1, 1}, {1e4, 1e4}, false},
        {1, {1, 1e-4}, {0, 0}, false},    {1, {1, 1}, {0, 1e-8}, true},
        {1, {1, 1e-2}, {0, 1e6}, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(equations); i++)
        g_assert_cmpint(count_iterations(mesh, equations[i]), <, 70);
}

/* A foil 200 times thinner than its cells are wide stalls the sweeps alone. */
static void test_flat_cells(void)
{
    g_autoptr(LenzMesh) grid = fixture_cube(LENZ_CELL_TET, 5);
    fixture_set_region(grid, lenz_vec3(0.2, 0.2, 0.4), lenz_vec3(0.8, 0.8, 0.6));
    for (LenzIndex v = 0; v < grid->n_vertices; v++)
        grid->points[v].z -= grid->points[v].z > 0.5 ? 0.199 : 0;
    g_autoptr(LenzMesh) first = lenz_mesh_new(LENZ_CELL_TET, grid->n_vertices, grid->points,
                                              grid->n_cells, grid->cells, grid->regions);
    g_autoptr(LenzMesh) fine = lenz_mesh_refine_uniformly(first);
    g_assert_cmpint(count_iterations(first, (FixtureEquation){3, {1, 1}, {0, 1e3}, true}), <, 70);
    g_assert_cmpint(count_iterations(fine, (FixtureEquation){1, {1, 1}, {0, 1e3}, true}), <, 70);
}

static double residual_on_free_dofs(const LenzField *field, const FixtureEquation *equation)
{
    g_autoptr(LenzOperator) op = fixture_operator(field->space->mesh, equation);
    g_autoptr(LenzField) load = fixture_load(field->space, equation);
    g_autoptr(LenzField) image = lenz_field_new(field->space, field->width);
    lenz_operator_apply(op, field, image);
    double sum = 0;
    for (LenzIndex i = 0; i < field->space->n_dofs; i++)
        if (field->space->states[i] == LENZ_DOF_FREE)
            sum += pow(cabs(lenz_field_get(load, i) - lenz_field_get(image, i)), 2);
    return sqrt(sum);
}

/* Too many edges to factor, and no coarser mesh: AMS takes over. */
static void test_large_first_mesh(void)
{
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(32, 1);
    fixture_set_region(mesh, lenz_vec3(0.25, 0.25, 0.25), lenz_vec3(0.75, 0.75, 0.75));
    const FixtureEquation equation = {1, {1, 1}, {0, 50}, false};
    LenzSolveReport report;
    g_autoptr(LenzField) solution = fixture_solve(mesh, &equation, 1e-6, &report);
    g_autoptr(LenzField) start = fixture_start(solution->space, &equation);
    g_assert_cmpint(report.iterations, >, 3);
    g_assert_cmpint(report.iterations, <, 30);
    g_assert_cmpfloat(residual_on_free_dofs(solution, &equation), <,
                      1e-6 * residual_on_free_dofs(start, &equation));
}

static void test_threads_do_not_matter(void)
{
    g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, 9);
    const FixtureEquation equation = {2, {1, 1}, {30, 30}, true};
    const int threads = lenz_threads_count();
    lenz_threads_set_count(1);
    g_autoptr(LenzField) alone = fixture_solve(mesh, &equation, 1e-3, NULL);
    lenz_threads_set_count(3);
    g_autoptr(LenzField) together = fixture_solve(mesh, &equation, 1e-3, NULL);
    lenz_threads_set_count(threads);
    const size_t bytes = 2 * sizeof(double) * alone->space->n_dofs;
    g_assert_cmpmem(alone->values, bytes, together->values, bytes);
}

static void test_inconsistent_load_is_reported(void)
{
    g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, 8);
    const FixtureEquation singular = {1, {1, 1}, {0, 0}, false};
    g_autoptr(LenzOperator) op = fixture_operator(mesh, &singular);
    g_autoptr(LenzSolver) solver = lenz_solver_new(op, 0, NULL, NULL);
    const LenzSpace *space = lenz_operator_get_space(op);
    g_autoptr(LenzField) load = fixture_random_field(space, 1, 1);
    g_autoptr(LenzField) solution = lenz_field_new(space, 1);
    LenzSolveReport report;
    g_assert_true(
        lenz_solver_solve(solver, load, (LenzTolerance){1e-8, 0}, solution, &report, NULL));
    /* A random vector has the share of its square in a subspace that the dimensions suggest. */
    lenz_assert_close(report.inconsistency, sqrt(7.0 * 7 * 7 / space->n_dofs), 0.15);

    g_autoptr(GError) error = NULL;
    load->values[space->n_dofs / 2] = NAN;
    g_assert_false(
        lenz_solver_solve(solver, load, (LenzTolerance){1e-8, 0}, solution, NULL, &error));
    lenz_assert_error_says(error, "not finite");
}

/* A difference of potential between two walls is in the kernel, and the gauge must remove it too:
 * then the factor of a small mesh is exact. */
static void test_two_separate_walls(void)
{
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(5, 1);
    g_autofree uint8_t *fixed = lenz_space_boundary_faces(mesh);
    for (LenzIndex f = 0; f < lenz_mesh_topology(mesh)->n_faces; f++) {
        const LenzIndex cell = lenz_mesh_topology(mesh)->face_cells[f][0];
        fixed[f] &= lenz_mesh_face_normal(mesh, cell, lenz_mesh_local_face(mesh, cell, f)).z != 0;
    }
    g_autofree double *a = g_new(double, mesh->n_cells);
    g_autofree double *b = g_new0(double, mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        a[c] = c % 3 ? 1 : 1e-3;
    g_autoptr(LenzSpace) space = lenz_space_new(mesh, 1, NULL, fixed);
    g_autoptr(LenzOperator) op = lenz_operator_new(space, &(LenzCoefficients){.a = a, .b = b});
    g_autoptr(LenzSolver) solver = lenz_solver_new(op, 0, NULL, NULL);
    g_autoptr(LenzField) load = fixture_load(space, &(FixtureEquation){1, {1, 1}, {0, 0}, false});
    g_autoptr(LenzField) solution = lenz_field_new(space, 1);
    LenzSolveReport report;
    g_assert_true(
        lenz_solver_solve(solver, load, (LenzTolerance){1e-12, 0}, solution, &report, NULL));
    g_assert_cmpint(report.iterations, <=, 3);
    g_assert_cmpfloat(report.error, <=, 1e-12 * report.norm);
}

/* The change of the angle about the line x = y = 1/2 along each edge. */
static double *angle_loop(const LenzMesh *mesh)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    double *values = g_new(double, topology->n_edges);
    for (LenzIndex e = 0; e < topology->n_edges; e++) {
        const LenzVec3 a = mesh->points[topology->edges[e][0]],
                       b = mesh->points[topology->edges[e][1]];
        values[e] = remainder(atan2(b.y - 0.5, b.x - 0.5) - atan2(a.y - 0.5, a.x - 0.5), 2 * G_PI);
    }
    return values;
}

/* Curl-free cells are the limit of cells with a huge a. A bar through the cube gives one loop. */
static void test_curl_free_cells_are_the_stiff_limit(void)
{
    g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, 8);
    fixture_set_region(mesh, lenz_vec3(0.25, 0.25, 0), lenz_vec3(0.75, 0.75, 1));
    g_autofree double *loop = angle_loop(mesh);
    g_autofree double *a = g_new(double, mesh->n_cells);
    g_autofree double *b = g_new(double, mesh->n_cells);
    g_autofree uint8_t *kinds = g_malloc(mesh->n_cells);
    for (int order = 1; order <= 2; order++) {
        const FixtureEquation source = {order, {0, 1}, {20, 20}, true};
        double complex responses[2];
        for (int stiff = 0; stiff < 2; stiff++) {
            for (LenzIndex c = 0; c < mesh->n_cells; c++) {
                a[c] = mesh->regions[c] ? 1 : 1e6 * stiff;
                b[c] = 20;
                kinds[c] = a[c] > 0 ? LENZ_CELL_FULL : LENZ_CELL_CURL_FREE;
            }
            g_autoptr(LenzSpace) space = lenz_space_new(mesh, order, kinds, NULL);
            g_autoptr(LenzOperator) op =
                lenz_operator_new(space, &(LenzCoefficients){.a = a, .b = b, .imaginary = true});
            g_autoptr(LenzSolver) solver =
                lenz_solver_new(op, !stiff, (const double *const[]){loop}, NULL);
            g_autoptr(LenzField) load = fixture_load(space, &source);
            g_autoptr(LenzField) solution = lenz_field_new(space, 2);
            LenzSolveReport report;
            g_assert_true(
                lenz_solver_solve(solver, load, (LenzTolerance){1e-6, 0}, solution, &report, NULL));
            g_test_message("%d iterations", report.iterations);
            responses[stiff] = lenz_field_dot(load, solution);
        }
        g_assert_cmpfloat(cabs(responses[0] / responses[1] - 1), <, 1e-5);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver/rates/definite", test_rates_definite);
    g_test_add_func("/solver/rates/singular", test_rates_singular);
    g_test_add_func("/solver/rates/complex", test_rates_complex_with_air);
    g_test_add_func("/solver/rates/indefinite", test_rates_indefinite);
    g_test_add_func("/solver/multigrid/grids", test_grids_get_a_hierarchy);
    g_test_add_func("/solver/multigrid/bounded", test_iterations_stay_bounded);
    g_test_add_func("/solver/multigrid/flat-cells", test_flat_cells);
    g_test_add_func("/solver/multigrid/large-first-mesh", test_large_first_mesh);
    g_test_add_func("/solver/threads", test_threads_do_not_matter);
    g_test_add_func("/solver/inconsistent-load", test_inconsistent_load_is_reported);
    g_test_add_func("/solver/two-walls", test_two_separate_walls);
    g_test_add_func("/solver/curl-free-cells", test_curl_free_cells_are_the_stiff_limit);
    return g_test_run();
}
