#include "estimate/case.h"
#include "estimate/implicit/bubbles.h"
#include "support/support.h"

/* Appendix A of Izsák, Harutyunyan and van der Vegt (2008), times 1080: the lower triangles. */
/* clang-format off */
static const double printed_curl[] = {
    8,
    4, 8,
    -1, 1, 8,
    1, -1, 4, 8,
    -1, 1, -1, 1, 8,
    1, -1, 1, -1, 4, 8,
    2, 2, 0, 0, 0, 0, 0.8,
    0, 0, 2, 2, 0, 0, 0, 0.8,
    0, 0, 0, 0, 2, 2, 0, 0, 0.8,
};
static const double printed_mass[] = {
    0.4,
    0.2, 0.4,
    0, 0, 0.4,
    0, 0, 0.2, 0.4,
    0, 0, 0, 0, 0.4,
    0, 0, 0, 0, 0.2, 0.4,
    0.1, 0.1, 0, 0, 0, 0, 0.04,
    0, 0, 0.1, 0.1, 0, 0, 0, 0.04,
    0, 0, 0, 0, 0.1, 0.1, 0, 0, 0.04,
};
/* clang-format on */

static void test_printed_matrices(void)
{
    const LenzShape *cube = lenz_shape_get(LENZ_CELL_HEX);
    const LenzCellMap map = lenz_cell_map_from_corners(cube, cube->vertices);
    const LenzFrame frame = lenz_frame_covariant(&map);
    g_autoptr(LenzBubbles) bubbles = lenz_bubbles_new(cube, 1, 5);
    double curl[G_N_ELEMENTS(printed_curl)], mass[G_N_ELEMENTS(printed_mass)];
    lenz_local_gram(bubbles->curls[0], &frame, curl);
    lenz_local_gram(bubbles->values[0], &frame, mass);
    for (size_t i = 0; i < G_N_ELEMENTS(printed_curl); i++) {
        g_assert_cmpfloat_with_epsilon(1080 * curl[i], printed_curl[i], 1e-12);
        g_assert_cmpfloat_with_epsilon(1080 * mass[i], printed_mass[i], 1e-12);
    }
}

static bool warns_at(const char *beta, const char *part)
{
    g_autofree char *settings = g_strconcat("physics.beta=", beta, NULL);
    g_autoptr(Case) run = case_new("izsak-smooth", settings);
    case_solve(run);
    return case_warns(run, part);
}

/* The local matrix is singular at k^2 h^2 = 20 and 30, and h is 1/4. */
static void test_local_resonance(void)
{
    g_assert_true(warns_at("-320", "local problems"));
    g_assert_true(warns_at("-490", "local problems"));
    g_assert_false(warns_at("-400", "local problems"));
    g_assert_false(warns_at("-1", "local problems"));
}

/* The lowest eigenvalues of this grid are 2 and 3 times 96 (1 - c) / (2 + c) with c = cos(pi / 4),
 * which gives 20.8 and 31.2. */
static void test_domain_resonance(void)
{
    g_assert_true(warns_at("-20.3", "of the domain"));
    g_assert_true(warns_at("-32", "of the domain"));
    g_assert_false(warns_at("-15", "of the domain"));
    g_assert_false(warns_at("-26", "of the domain"));
}

/* Gradient bubbles amplify what is left of the residual by 1 / beta, so a small beta is a test. */
static void test_tetrahedra_follow_the_error(const void *settings)
{
    g_autofree char *all = g_strconcat("solve.estimator=implicit; grid.cell=tet;", settings, NULL);
    g_autoptr(Case) run = case_new("beck-2", all);
    case_refine_uniformly(run, 2);
    case_solve(run);
    const double coarse = run->estimate->total / run->error;
    case_refine_uniformly(run, 1);
    case_solve(run);
    g_test_message("effectivity %.3f, %.3f", coarse, run->estimate->total / run->error);
    lenz_assert_close(run->estimate->total / run->error, coarse, 0.1);
    g_assert_cmpfloat(coarse, >, 0.5);
    g_assert_cmpfloat(coarse, <, 2);
}

static void test_adaptive_beats_uniform(const void *example)
{
    g_autoptr(Case) uniform = case_new(example, "solve.estimator=implicit; grid.cells=[2,2,2]");
    case_refine_uniformly(uniform, 2);
    case_solve(uniform);
    g_autoptr(Case) run = case_new(example, "solve.estimator=implicit; grid.cells=[2,2,2]");
    for (case_solve(run); run->error > uniform->error; case_solve(run))
        case_refine_adaptively(run);
    g_assert_cmpint(run->solution->space->n_unknowns, <, uniform->solution->space->n_unknowns);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/implicit/printed-matrices", test_printed_matrices);
    g_test_add_func("/implicit/local-resonance", test_local_resonance);
    g_test_add_func("/implicit/domain-resonance", test_domain_resonance);
    g_test_add_data_func("/implicit/tetrahedra/wave", "physics.define.b=-1",
                         test_tetrahedra_follow_the_error);
    g_test_add_data_func("/implicit/tetrahedra/small-beta", "physics.define.b=1e-4",
                         test_tetrahedra_follow_the_error);
    g_test_add_data_func("/implicit/tetrahedra/order-2", "solve.order=2",
                         test_tetrahedra_follow_the_error);
    g_test_add_data_func("/implicit/adaptive/l-shape", "l-shape", test_adaptive_beats_uniform);
    g_test_add_data_func("/implicit/adaptive/fichera", "izsak-fichera-adaptive",
                         test_adaptive_beats_uniform);
    return g_test_run();
}
