#include "physics/dual/system.h"

#include "mesh/cohomology/sweep.h"

LenzMedium lenz_dual_medium(const LenzProblem *problem, LenzIndex cell)
{
    if (problem->is_model) {
        double chi, beta;
        lenz_formulas_scalar(problem->formulas, LENZ_TERM_CHI, 1, problem->mesh->points, &chi);
        lenz_formulas_scalar(problem->formulas, LENZ_TERM_BETA, 1, problem->mesh->points, &beta);
        return (LenzMedium){.mu = 1 / chi, .sigma = beta};
    }
    LenzMedium medium = lenz_problem_medium(problem, cell);
    if (problem->project->physics.type == LENZ_PHYSICS_STATIC)
        medium.sigma = 0;
    return medium;
}

bool lenz_cell_may_carry_current(const LenzProblem *problem, LenzIndex cell)
{
    const int region = problem->mesh->regions[cell];
    return lenz_dual_cell_conducts(problem, cell) ||
           (region > 0 && problem->project->bodies[region - 1].coil.present) ||
           lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE) ||
           lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE_FIELD);
}

LenzSpace *lenz_dual_space_new(const LenzProblem *problem, int order)
{
    const LenzMesh *mesh = problem->mesh;
    g_autofree uint8_t *kinds = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        kinds[cell] = lenz_dual_cell_conducts(problem, cell) ? LENZ_CELL_FULL : LENZ_CELL_CURL_FREE;
    g_autofree uint8_t *flux_normal = lenz_walls_new_flux_normal(problem->walls, problem->mesh);
    return lenz_space_new(mesh, order, kinds, flux_normal);
}

static LenzLoops *find_loops(const LenzProblem *problem)
{
    const LenzMesh *mesh = problem->mesh;
    g_autofree uint8_t *insulating = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        insulating[cell] = !lenz_dual_cell_conducts(problem, cell);
    g_autofree uint8_t *flux_normal = lenz_walls_new_flux_normal(problem->walls, problem->mesh);
    g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(mesh, insulating, flux_normal);
    return lenz_curl_sweep_new_loops(sweep);
}

static LenzOperator *assemble(const LenzProblem *problem, const LenzSpace *space, double rate,
                              bool imaginary)
{
    const LenzIndex n_cells = problem->mesh->n_cells;
    g_autofree double *a = g_new(double, n_cells);
    g_autofree double *b = g_new(double, n_cells);
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        const LenzMedium medium = lenz_dual_medium(problem, cell);
        a[cell] = medium.sigma > 0 ? 1 / medium.sigma : 0;
        b[cell] = rate * medium.mu;
    }
    return lenz_operator_new(space, &(LenzCoefficients){.a = a, .b = b, .imaginary = imaginary});
}

LenzDualSystem *lenz_dual_system_new(const LenzProblem *problem, const LenzSpace *space,
                                     double rate, bool imaginary, GError **error)
{
    g_autoptr(LenzLoops) loops = find_loops(problem);
    g_autoptr(LenzDualSystem) system = g_new0(LenzDualSystem, 1);
    system->n_loops = loops->count;
    system->op = assemble(problem, space, rate, imaginary);
    system->solver =
        lenz_solver_new(system->op, loops->count, (const double *const *)loops->fields, error);
    return system->solver ? g_steal_pointer(&system) : NULL;
}

void lenz_dual_system_free(LenzDualSystem *system)
{
    if (!system)
        return;
    g_clear_pointer(&system->solver, lenz_solver_free);
    g_clear_pointer(&system->op, lenz_operator_free);
    g_free(system);
}
