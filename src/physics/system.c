#include "physics/system.h"

static void write_coefficients(const LenzCellPoints *at, double *a, double *b, void *problem)
{
    lenz_problem_coefficients(problem, at, a, b);
}

static LenzOperator *assemble_varying(const LenzProblem *problem, const LenzSpace *space)
{
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(space->mesh->shape, lenz_formula_degree(space));
    const LenzCoefficients coefficients = {
        .function = write_coefficients, .rule = rule, .data = (void *)problem};
    return lenz_operator_new(space, &coefficients);
}

static LenzOperator *assemble_by_cell(const LenzProblem *problem, const LenzSpace *space)
{
    const LenzMesh *mesh = space->mesh;
    g_autofree double *a = g_new(double, mesh->n_cells);
    g_autofree double *b = g_new(double, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        if (cell > 0 && mesh->regions[cell] == mesh->regions[cell - 1]) {
            a[cell] = a[cell - 1];
            b[cell] = b[cell - 1];
            continue;
        }
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
        const LenzCellPoints at = {cell, &map, 1, &map.origin};
        lenz_problem_coefficients(problem, &at, &a[cell], &b[cell]);
    }
    const LenzCoefficients coefficients = {.a = a, .b = b, .imaginary = problem->omega > 0};
    return lenz_operator_new(space, &coefficients);
}

LenzSystem *lenz_system_new(const LenzProblem *problem, const LenzSpace *space, GError **error)
{
    g_autoptr(LenzSystem) system = g_new0(LenzSystem, 1);
    g_autoptr(GTimer) timer = g_timer_new();
    system->op = lenz_problem_coefficients_vary(problem) ? assemble_varying(problem, space)
                                                         : assemble_by_cell(problem, space);
    system->assemble_seconds = g_timer_elapsed(timer, NULL);
    if (!lenz_formulas_check(problem->formulas, error))
        return NULL;

    g_timer_start(timer);
    system->solver = lenz_solver_new(system->op, 0, NULL, error);
    system->setup_seconds = g_timer_elapsed(timer, NULL);
    return system->solver ? g_steal_pointer(&system) : NULL;
}

void lenz_system_free(LenzSystem *system)
{
    if (!system)
        return;
    g_clear_pointer(&system->solver, lenz_solver_free);
    g_clear_pointer(&system->op, lenz_operator_free);
    g_free(system);
}

/* Degree 2p keeps the rate of convergence. Coarse meshes get more, for four digits. */
int lenz_formula_degree(const LenzSpace *space)
{
    const LenzMesh *mesh = space->mesh;
    const int64_t n_tetrahedra = (int64_t)mesh->n_cells * (mesh->shape->n_vertices == 4 ? 1 : 6);
    const int extra = n_tetrahedra <= 100      ? 13
                      : n_tetrahedra <= 1000   ? 7
                      : n_tetrahedra <= 5000   ? 4
                      : n_tetrahedra <= 100000 ? 3
                                               : 0;
    return 2 * space->basis->order + extra;
}
