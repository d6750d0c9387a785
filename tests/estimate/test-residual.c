#include "estimate/case.h"
#include "estimate/residual/terms.h"
#include "estimate/true-error.h"
#include "support/estimate-part.h"
#include "support/support.h"

/* A conducting, permeable block in an applied field, with a flux-normal wall. */
#define BLOCK                                                                                      \
    "air=null; grid={\"min\":[0,0,0],\"max\":[40,40,40],\"cells\":[4,4,4]};"                       \
    "bodies[0].box={\"min\":[10,10,0],\"max\":[30,30,20]}; bodies[0].material.mu_r=20;"            \
    "walls={\"z_min\":{\"flux\":\"normal\"}}; solve.estimator=residual; solve.order=1"

static void test_kernels_agree(void)
{
    g_autoptr(Case) run = case_new("sphere", BLOCK);
    case_solve(run);
    g_autoptr(LenzEstimate) general = lenz_estimate_new(run->mesh->n_cells);
    LenzResidualTerms terms = {.solution = run->solution, .order = 1};
    terms.cell = lenz_estimate_add_part(general, "cell");
    terms.tangential = lenz_estimate_add_part(general, "tangential");
    terms.normal = lenz_estimate_add_part(general, "normal");
    lenz_residual_add_any_order(&terms);
    for (int p = 0; p < general->n_parts; p++) {
        const LenzEstimatePart *part = lenz_test_find_part(run->estimate, general->parts[p].name);
        g_assert_cmpfloat(part->total, >, 0);
        for (LenzIndex cell = 0; cell < general->n_cells; cell++)
            g_assert_cmpfloat_with_epsilon(part->squares[cell], general->parts[p].squares[cell],
                                           1e-8 * part->total * part->total);
    }
}

/* The estimate must fall at the rate of the error, also where div f is not zero. */
static void test_rate(const void *example)
{
    for (int order = 2; order <= 3; order++) {
        g_autofree char *settings = g_strdup_printf(
            "solve.order=%d; solve.residual_variant=capped; grid.cell=tet; grid.cells=[3,3,3]",
            order);
        g_autoptr(Case) run = case_new(example, settings);
        case_solve(run);
        const double coarse = run->estimate->total / run->error;
        case_refine_uniformly(run, 1);
        case_solve(run);
        g_test_message("order %d: %.3f, %.3f", order, coarse, run->estimate->total / run->error);
        lenz_assert_close(run->estimate->total / run->error, coarse, 0.25);
    }
}

static void test_exact_solution_has_no_residual(void)
{
    g_autoptr(Case) run = case_new("beck-3", "solve.order=3");
    case_solve(run);
    g_assert_cmpfloat(run->error, <, 1e-7);
    g_assert_cmpfloat(run->estimate->total, <, 1e-6);
}

/* u = (0, 0, 1) below z = 1/2 and (0, 0, 2) above is exact on the mesh, though n . u jumps. */
static void test_source_that_jumps(void)
{
    g_autoptr(Case) run = case_new(
        "cube",
        "solve.order=1; physics.source=[\"0\",\"0\",\"z < 0.5 ? 1 : 2\"]; physics.exact=null;"
        "physics.exact_curl=null; physics.exact_potential=max(z, 2*z - 0.5)");
    case_solve(run);
    g_assert_cmpfloat(run->error, <, 1e-7);
    g_assert_cmpfloat(run->estimate->total, <, 1e-6);
}

/* With next to no beta the residual of a cube is f, whose norm is pi^2 / sqrt(2). The curl of u_h
 * is the difference quotient of sin(pi x), so it jumps by 4 sin^2(pi h / 2) sin(pi x) / h. */
static void test_izsak_indicator(void)
{
    const double h = 0.25, jump = 4 * pow(sin(G_PI * h / 2), 2) / h;
    g_autoptr(Case) run =
        case_new("izsak-beck",
                 "physics.define.b=1e-6; solve.estimator=residual; solve.residual_variant=izsak");
    case_solve(run);
    g_assert_cmpint(run->estimate->norm_kind, ==, LENZ_NORM_UNWEIGHTED);
    lenz_assert_close(lenz_test_find_part(run->estimate, "cell")->total, h * G_PI * G_PI / G_SQRT2,
                      1e-4);
    lenz_assert_close(lenz_test_find_part(run->estimate, "tangential")->total, jump / 2, 1e-4);
}

static void test_curl_by_differences(void)
{
    g_autoptr(Case) run = case_new("cube", "solve.order=1; physics.exact_curl=null");
    case_solve(run);
    lenz_assert_close(run->error, 0.850134, 1e-4);
}

/* With zero boundary data, |u_h - u_H|^2 = |u_h|^2 - |u_H|^2 by Galerkin orthogonality. */
static void test_distance(void)
{
    g_autoptr(Case) run = case_new("beck-7", "solve.order=2");
    case_solve(run);
    g_autoptr(LenzField) coarse = lenz_field_copy(run->solution->field);
    const double coarse_norm = run->solution->norm;
    case_refine_adaptively(run);
    case_solve(run);
    g_autofree double *squares = lenz_distance_squares(coarse, run->solution, LENZ_NORM_ENERGY);
    lenz_assert_close(lenz_squares_total(squares, coarse->space->mesh->n_cells),
                      sqrt(pow(run->solution->norm, 2) - pow(coarse_norm, 2)), 1e-5);
}

static void test_l_shape(void)
{
    g_autoptr(Case) run = case_new("l-shape", "");
    double least = INFINITY, greatest = 0;
    for (case_solve(run); run->solution->space->n_unknowns < 30000; case_solve(run)) {
        if (run->solution->space->n_unknowns > 1000) {
            least = MIN(least, run->estimate->total / run->error);
            greatest = MAX(greatest, run->estimate->total / run->error);
        }
        case_refine_adaptively(run);
    }
    g_assert_cmpfloat(greatest / least, <, 1.25);
    g_assert_cmpfloat(run->error * cbrt(run->solution->space->n_unknowns), <=, 3.5);

    LenzIndex smallest = 0;
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++)
        if (lenz_mesh_cell_volume(run->mesh, cell) < lenz_mesh_cell_volume(run->mesh, smallest))
            smallest = cell;
    const LenzVec3 centroid = lenz_mesh_cell_centroid(run->mesh, smallest);
    g_assert_cmpfloat(hypot(centroid.x, centroid.y), <, 0.05);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/residual/kernels-agree", test_kernels_agree);
    g_test_add_data_func("/residual/rate/constant", "beck-2", test_rate);
    g_test_add_data_func("/residual/rate/varying-chi", "beck-4", test_rate);
    g_test_add_data_func("/residual/rate/varying-beta", "beck-5", test_rate);
    g_test_add_func("/residual/exact-solution", test_exact_solution_has_no_residual);
    g_test_add_func("/residual/source-that-jumps", test_source_that_jumps);
    g_test_add_func("/residual/izsak-indicator", test_izsak_indicator);
    g_test_add_func("/residual/l-shape", test_l_shape);
    g_test_add_func("/true-error/curl-by-differences", test_curl_by_differences);
    g_test_add_func("/true-error/distance", test_distance);
    return g_test_run();
}
