#include "mesh/cohomology/loops.h"

LenzLoops *lenz_loops_new(int count, LenzIndex n_edges)
{
    LenzLoops *loops = g_new(LenzLoops, 1);
    loops->count = count;
    loops->fields = g_new(double *, count);
    for (int k = 0; k < count; k++)
        loops->fields[k] = g_new0(double, n_edges);
    return loops;
}

void lenz_loops_free(LenzLoops *loops)
{
    if (!loops)
        return;
    for (int k = 0; k < loops->count; k++)
        g_free(loops->fields[k]);
    g_free(loops->fields);
    g_free(loops);
}
