/* The processor time of the dual estimator against that of assembly and solve, over an adaptive run
 * on TEAM Problem 7 in which each primal solve starts from the last. */
#include "estimate-run.h"
#include "estimate/marking.h"
#include "mesh/refine.h"

#include <time.h>

#define MOST_UNKNOWNS 250000
/* The linear tolerance, as a share of the last relative estimate. */
#define SOLVER_SHARE 0.01

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static void refine(Run *run, const LenzEstimate *estimate)
{
    g_autoptr(LenzMesh) coarse = run->mesh;
    g_autofree uint8_t *marks = g_new(uint8_t, coarse->n_cells);
    lenz_mark(LENZ_MARKING_BULK, 0.6, estimate->squares, coarse->n_cells, marks);
    for (LenzIndex cell = 0; cell < coarse->n_cells; cell++)
        marks[cell] *= 2;
    run->mesh = lenz_mesh_bisect(coarse, marks);
    lenz_geometry_snap(run->geometry, run->mesh);
}

static void measure(const void *data)
{
    const int order = GPOINTER_TO_INT(data);
    g_autoptr(Run) run = load_example("team7");
    g_auto(LenzEstimatorState) state = {0};
    double tolerance = 1e-4, primal_total = 0, dual_total = 0;
    for (;;) {
        run_pose(run);
        g_autoptr(LenzSpace) space = lenz_problem_new_space(run->problem, order);
        if (space->n_unknowns > MOST_UNKNOWNS)
            break;
        g_autoptr(LenzSolution) previous = run->solution;
        clock_t start = clock();
        run->solution = lenz_solution_new(run->problem, space, previous, tolerance, NULL);
        const double primal = seconds_since(start);
        g_assert_nonnull(run->solution);

        start = clock();
        g_autoptr(LenzEstimate) estimate =
            lenz_estimator_run(&lenz_dual_estimator, run->solution, &state, NULL);
        const double dual = seconds_since(start);
        g_assert_nonnull(estimate);
        g_print("# %7d unknowns: primal %.2f s in %d iterations, dual %.2f s in %.0f, ratio %.2f\n",
                space->n_unknowns, primal, run->solution->iterations, dual,
                lenz_outputs_find(estimate->details, "dual_iterations", NULL, NULL)->value[0],
                dual / primal);

        primal_total += primal;
        dual_total += dual;
        tolerance = SOLVER_SHARE * estimate->accuracy;
        lenz_solution_drop_system(run->solution);
        refine(run, estimate);
    }
    g_print("# order %d, all steps: ratio %.2f\n", order, dual_total / primal_total);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int order = 1; order <= 3; order++) {
        g_autofree char *path = g_strdup_printf("/dual/order-%d", order);
        g_test_add_data_func(path, GINT_TO_POINTER(order), measure);
    }
    return g_test_run();
}
