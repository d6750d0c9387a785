/* Problems whose exact solution is a formula: the unit cube, and Creusé's three tests. */
#include "estimate-run.h"
#include "estimate/dual/nonconforming.h"
#include "estimate/true-error.h"
#include "support/estimate-part.h"

/* u = (bc, ac, ab) with a = x (1 - x) and so on, which has no divergence. */
static Run *new_cube(int beta, const char *extra_source)
{
    return run_new("'grid': {'min': [0, 0, 0], 'max': [1, 1, 1], 'cells': [3, 3, 3]}, "
                   "'physics': {'type': 'model', 'chi': '1', 'beta': '%d', "
                   "'define': {'a': 'x*(1-x)', 'b': 'y*(1-y)', 'c': 'z*(1-z)', 'k': '%d'}, "
                   "'source': ['2*(b+c) + k*b*c%s', '2*(a+c) + k*a*c', '2*(a+b) + k*a*b'], "
                   "'exact': ['b*c', 'a*c', 'a*b'], "
                   "'exact_curl': ['2*a*(z-y)', '2*b*(x-z)', '2*c*(y-x)']}",
                   beta, beta, extra_source);
}

static double true_error(const Run *run)
{
    g_autofree double *squares = lenz_true_error_squares(run->solution, LENZ_NORM_ENERGY, NULL);
    return lenz_squares_total(squares, run->mesh->n_cells);
}

static void test_cube(const void *data)
{
    const int beta = GPOINTER_TO_INT(data);
    g_autoptr(Run) run = new_cube(beta, "");
    for (int order = 1; order <= 3; order++) {
        run_solve(run, order);
        g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);
        const double index = estimate->bound / true_error(run);
        g_test_message("order %d: index %.3f", order, index);
        g_assert_cmpfloat(index, >=, 1);
        g_assert_cmpfloat(index, <, beta == 0 ? 2 : 4);
        /* From order 2 on, the source field holds the quadratic current exactly. */
        const double oscillation = lenz_test_find_part(estimate, "oscillation")->total;
        g_assert_true((oscillation > 1e-3 * estimate->total) == (beta == 0 && order == 1));
    }
}

static void test_divergence_is_not_guaranteed(void)
{
    g_autoptr(Run) run = new_cube(0, " + 0.1*x");
    run_solve(run, 1);
    g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);
    g_assert_true(isnan(estimate->bound));
    g_assert_nonnull(strstr(g_ptr_array_index(estimate->warnings, 0), "divergence"));
}

static void test_boundary_data_are_not_guaranteed(void)
{
    g_autoptr(Run) run =
        run_new("'grid': {'min': [0, 0, 0], 'max': [1, 1, 1], 'cells': [3, 3, 3]}, "
                "'physics': {'type': 'model', 'chi': '1', 'beta': '1', "
                "'source': ['0', '0', '2*sin(x)'], 'exact': ['0', '0', 'sin(x)'], "
                "'exact_curl': ['0', '-cos(x)', '0']}");
    run_solve(run, 2);
    g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);
    g_assert_true(isnan(estimate->bound));
    g_assert_cmpfloat(estimate->total / true_error(run), >, 0.9);
    g_assert_cmpfloat(estimate->total / true_error(run), <, 2);
}

/* Each cell's coefficients, with independent noise. */
static double complex *new_broken(const LenzField *field, double noise)
{
    const LenzSpace *space = field->space;
    const int n = space->basis->n_functions;
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    double complex *coefficients = g_new(double complex, space->mesh->n_cells *n);
    for (LenzIndex cell = 0; cell < space->mesh->n_cells; cell++) {
        LenzIndex dofs[LENZ_MAX_CELL_DOFS];
        lenz_space_cell_dofs(space, cell, dofs);
        for (int i = 0; i < n; i++)
            coefficients[cell * n + i] =
                lenz_field_get(field, dofs[i]) + noise * g_rand_double_range(random, -1, 1);
    }
    return coefficients;
}

/* For chi = beta = 1. */
static double broken_error(const Run *run, const double complex *coefficients)
{
    const LenzBasis *basis = run->solution->space->basis;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(basis->shape, 8);
    double square = 0;
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(run->mesh, cell);
        for (int q = 0; q < rule->n_points; q++) {
            const LenzVec3 point = lenz_cell_map_point(&map, rule->points[q]);
            LenzVec3 u, curl, values[LENZ_MAX_CELL_DOFS], curls[LENZ_MAX_CELL_DOFS];
            lenz_formulas_vector(run->problem->formulas, LENZ_TERM_EXACT, 1, &point, &u);
            lenz_formulas_vector(run->problem->formulas, LENZ_TERM_EXACT_CURL, 1, &point, &curl);
            lenz_basis_evaluate(basis, rule->points[q], values, curls);
            for (int i = 0; i < basis->n_functions; i++) {
                const double c = creal(coefficients[cell * basis->n_functions + i]);
                u = lenz_vec3_add_scaled(u, -c, lenz_cell_map_covariant(&map, values[i]));
                curl = lenz_vec3_add_scaled(curl, -c, lenz_cell_map_piola(&map, curls[i]));
            }
            square += rule->weights[q] * map.volume * (lenz_vec3_norm2(u) + lenz_vec3_norm2(curl));
        }
    }
    return sqrt(square);
}

static void test_nonconforming(void)
{
    g_autoptr(Run) run = new_cube(1, "");
    run_solve(run, 2);
    g_autoptr(LenzEstimate) conforming = estimate_with(&lenz_dual_estimator, run->solution);
    g_autoptr(LenzCertificate) certificate =
        lenz_certificate_new(run->solution, 2, false, 1e-8, NULL);
    lenz_certificate_integrate(certificate);

    g_autofree double complex *intact = new_broken(run->solution->field, 0);
    const LenzBrokenEstimate same = lenz_broken_estimate(certificate, intact);
    g_assert_cmpfloat(same.nonconforming, <, 1e-12);
    lenz_assert_close(same.estimate, conforming->total, 1e-4);

    for (int exponent = -5; exponent <= -1; exponent++) {
        g_autofree double complex *broken = new_broken(run->solution->field, pow(10, exponent));
        const LenzBrokenEstimate estimate = lenz_broken_estimate(certificate, broken);
        const double error = broken_error(run, broken);
        g_assert_cmpfloat(estimate.nonconforming, >, pow(10, exponent));
        lenz_assert_close(estimate.estimate, 2 * estimate.nonconforming + estimate.flux, 1e-12);
        g_assert_cmpfloat(estimate.bound, >=, error);
        g_assert_cmpfloat(estimate.bound, <, 4 * error);
    }
}

/* The paper's second test refines the source, and so does this in place of the adaptive loop. */
static void refine_source(Run *run)
{
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++) {
        const LenzVec3 centre = lenz_mesh_cell_centroid(run->mesh, cell);
        if (fmax(fabs(centre.x), fmax(fabs(centre.y), fabs(centre.z))) < 1)
            run->mesh->regions[cell] = 2;
    }
    run_refine(run, 2);
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++)
        run->mesh->regions[cell] %= 2;
}

static void test_creuse(const void *name)
{
    g_autoptr(Run) run = load_example(name);
    for (int step = 0; step < (g_test_thorough() ? 3 : 2); step++) {
        if (step > 0 && g_str_has_suffix(name, "local"))
            refine_source(run);
        else if (step > 0)
            run_refine(run, -1);
        run_solve(run, 1);
        g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_goal_estimator, run->solution);
        const LenzGoalEstimate goal = estimate->goal;
        const double remainder = cabs(goal.error - goal.correction);
        g_test_message("%d cells: error %.5g, eta_QOI %.5g, remainder %.2g, its bound %.3g",
                       run->mesh->n_cells, creal(goal.error), creal(goal.correction), remainder,
                       goal.remainder_bound);
        g_assert_cmpfloat(remainder, <=, goal.remainder_bound);
        g_assert_cmpfloat(true_error(run), <=, estimate->bound);
        if (step > 0)
            lenz_assert_close(creal(goal.correction), creal(goal.error), 0.05);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/formulas/cube-static", GINT_TO_POINTER(0), test_cube);
    g_test_add_data_func("/formulas/cube", GINT_TO_POINTER(10), test_cube);
    g_test_add_func("/formulas/divergence", test_divergence_is_not_guaranteed);
    g_test_add_func("/formulas/boundary-data", test_boundary_data_are_not_guaranteed);
    g_test_add_func("/formulas/nonconforming", test_nonconforming);
    g_test_add_data_func("/creuse/flux", "creuse-flux", test_creuse);
    g_test_add_data_func("/creuse/flux-local", "creuse-flux-local", test_creuse);
    g_test_add_data_func("/creuse/spot", "creuse-spot", test_creuse);
    return g_test_run();
}
