/* CPU time of each estimator beside that of assembly plus a solve to 1e-9 from a zero start. */
#include "estimate/case.h"
#include "estimate/true-error.h"

#include <stdio.h>
#include <time.h>

typedef struct {
    const char *path, *example, *settings;
} Benchmark;

static const Benchmark benchmarks[] = {
    {"/residual/1", "cube", "solve.order=1; grid.cells=[64,64,64]"},
    {"/residual/2", "cube", "solve.order=2; grid.cells=[16,16,16]"},
    {"/residual/3", "cube", "solve.order=3; grid.cells=[12,12,12]"},
    {"/equilibrated/1", "gedicke-jump", "solve.order=1; grid.cells=[48,48,48]"},
    {"/equilibrated/2", "gedicke-jump", "solve.order=2; grid.cells=[24,24,24]"},
    {"/equilibrated/3", "gedicke-jump", "solve.order=3; grid.cells=[16,16,16]"},
    {"/equilibrated/4", "gedicke-jump", "solve.order=4; grid.cells=[8,8,8]"},
    {"/equilibrated/formula/1", "gedicke-cube",
     "solve.equilibration_order=1; grid.cells=[32,32,32]"},
    {"/equilibrated/formula/3", "gedicke-cube", "solve.order=3; grid.cells=[8,8,8]"},
    {"/implicit/hexahedra", "izsak-smooth", "grid.cells=[32,32,32]"},
    {"/implicit/tetrahedra", "izsak-smooth", "grid.cell=tet; grid.cells=[32,32,32]"},
};

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void measure(const void *data)
{
    const Benchmark *benchmark = data;
    g_autoptr(Case) run = case_new(benchmark->example, benchmark->settings);
    g_autoptr(LenzProblem) problem = lenz_problem_new(run->project, run->mesh, NULL);
    const double start = cpu_seconds();
    g_autoptr(LenzSpace) space = lenz_problem_new_space(problem, run->project->solve.order);
    run->solution = lenz_solution_new(problem, space, NULL, 1e-9, NULL);
    g_assert_nonnull(run->solution);
    const double solved = cpu_seconds();
    run->estimate =
        lenz_estimator_run(lenz_estimator_choose(run->project, run->project->solve.estimator, NULL),
                           run->solution, &run->state, NULL);
    g_assert_nonnull(run->estimate);
    const double estimated = cpu_seconds();
    if (lenz_true_error_is_known(problem))
        run->error_squares = lenz_true_error_squares(run->solution, run->estimate->norm_kind, NULL);
    printf("# %d cells, %d unknowns: assembly and solve %.2f s, estimate %.2f s (%.2f of that), "
           "true error %.2f s\n",
           run->mesh->n_cells, space->n_unknowns, solved - start, estimated - solved,
           (estimated - solved) / (solved - start), cpu_seconds() - estimated);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(benchmarks); i++)
        g_test_add_data_func(benchmarks[i].path, &benchmarks[i], measure);
    return g_test_run();
}
