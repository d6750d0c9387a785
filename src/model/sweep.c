#include "model/sweep.h"

#include "base/text.h"
#include "model/edit.h"

int lenz_sweep_count(const LenzSweepSpec *sweep)
{
    if (!sweep->present)
        return 0;
    return sweep->value_count > 0 ? sweep->value_count : sweep->points;
}

double lenz_sweep_value(const LenzSweepSpec *sweep, int index)
{
    if (sweep->value_count > 0)
        return sweep->values[index];
    const double share = sweep->points > 1 ? index / (sweep->points - 1.0) : 0;
    if (sweep->spacing == LENZ_SPACING_LINEAR)
        return lenz_round_digits((1 - share) * sweep->from + share * sweep->to);
    /* Extended precision makes whole decades come out whole. */
    const long double exponent = index / (long double)MAX(sweep->points - 1, 1);
    return lenz_round_digits(
        (double)(sweep->from * powl((long double)sweep->to / sweep->from, exponent)));
}

LenzProject *lenz_sweep_project(const LenzProject *project, int index, GError **error)
{
    g_autoptr(LenzProject) point = lenz_project_copy(project);
    const double value = lenz_sweep_value(&project->sweep, index);
    if (!lenz_project_set_node(point, "sweep", NULL, error) ||
        !lenz_project_set_number(point, project->sweep.key, value, error))
        return NULL;
    return g_steal_pointer(&point);
}
