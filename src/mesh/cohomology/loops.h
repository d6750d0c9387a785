/* Loop fields: edge fields that are curl-free in part of a mesh but are not gradients there. */
#pragma once

#include "mesh/topology.h"

typedef struct {
    int count;
    double **fields; /* each has a line integral for each edge of the topology */
} LenzLoops;

/* `count` fields that are zero. */
LenzLoops *lenz_loops_new(int count, LenzIndex n_edges);
void lenz_loops_free(LenzLoops *loops);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzLoops, lenz_loops_free)
