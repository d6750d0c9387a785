#include "physics/integrate.h"

#include "base/threads.h"

typedef struct {
    const LenzSolution *solution;
    const uint8_t *cells;
    const LenzRule *rule;
    const LenzTabulation *tabulation;
    LenzIntegrand integrand;
    const void *data;
} Integration;

static void add_cells(LenzIndex first, LenzIndex end, double *sums, const void *data)
{
    const Integration *job = data;
    const LenzMesh *mesh = job->solution->space->mesh;
    g_autofree LenzSample *samples = g_new(LenzSample, job->rule->n_points);
    for (LenzIndex cell = first; cell < end; cell++) {
        if (job->cells && !job->cells[cell])
            continue;
        lenz_solution_sample(job->solution, job->tabulation, cell, samples);
        const LenzCellSamples at = {cell, lenz_mesh_cell_map(mesh, cell), job->rule, samples};
        job->integrand(&at, sums, job->data);
    }
}

void lenz_solution_integrate(const LenzSolution *solution, const uint8_t *cells, int degree,
                             LenzIntegrand integrand, const void *data, int n_sums, double *sums)
{
    const LenzMesh *mesh = solution->space->mesh;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, degree);
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(solution->space->basis, rule->n_points, rule->points);
    const Integration job = {solution, cells, rule, tabulation, integrand, data};
    lenz_threads_sum(mesh->n_cells, add_cells, &job, n_sums, sums);
}
