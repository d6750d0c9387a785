#include "estimate/settings.h"

gboolean lenz_project_has_hexahedra(const LenzProject *project)
{
    return project->grid.present && project->grid.cell == LENZ_GRID_CELL_HEX;
}

double lenz_project_constant_beta(const LenzProject *project)
{
    g_autoptr(LenzFormula) beta =
        lenz_formula_new(project->physics.beta, &project->physics.define, NULL);
    if (!beta || lenz_formula_varies_in_space(beta))
        return NAN;
    return lenz_formula_scalar(beta, lenz_vec3(0, 0, 0), 0);
}
