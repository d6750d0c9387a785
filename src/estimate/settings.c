#include "estimate/settings.h"

bool lenz_project_has_hexahedra(const LenzProject *project)
{
    return project->grid.present && project->grid.cell == LENZ_GRID_CELL_HEX;
}

static double constant_value(const LenzPhysics *physics, const char *text)
{
    g_autoptr(LenzFormula) formula = lenz_formula_new(text, &physics->define, NULL);
    if (!formula || lenz_formula_varies_in_space(formula))
        return NAN;
    return lenz_formula_scalar(formula, lenz_vec3(0, 0, 0), 0);
}

double lenz_project_constant_chi(const LenzProject *project)
{
    return constant_value(&project->physics, project->physics.chi);
}

double lenz_project_constant_beta(const LenzProject *project)
{
    return constant_value(&project->physics, project->physics.beta);
}
