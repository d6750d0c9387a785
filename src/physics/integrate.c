#include "physics/integrate.h"

void lenz_solution_integrate(const LenzSolution *solution, const uint8_t *cells, int degree,
                             LenzIntegrand integrand, const void *data, int n_sums, double *sums)
{
    const LenzMesh *mesh = solution->space->mesh;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, degree);
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(solution->space->basis, rule->n_points, rule->points);
#pragma omp parallel
    {
        g_autofree LenzSample *samples = g_new(LenzSample, rule->n_points);
        g_autofree double *own = g_new0(double, n_sums);
#pragma omp for schedule(static, 256) nowait
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
            if (cells && !cells[cell])
                continue;
            lenz_solution_sample(solution, tabulation, cell, samples);
            const LenzCellSamples at = {cell, lenz_mesh_cell_map(mesh, cell), rule, samples};
            integrand(&at, own, data);
        }
#pragma omp critical
        for (int i = 0; i < n_sums; i++)
            sums[i] += own[i];
    }
}
