/* Lowest-order fields on tetrahedra, given by their line integral along each edge. */
#pragma once

#include "mesh/topology.h"

/* The field in a cell is mean + curl x (point - centroid) / 2. */
typedef struct {
    LenzVec3 mean, curl;
} LenzWhitney;

LenzWhitney lenz_whitney_in_cell(const LenzMesh *mesh, const double *edge_values, LenzIndex cell,
                                 const LenzCellMap *map);

/* The gradients of the four barycentric coordinates. */
static inline void lenz_barycentric_gradients(const LenzCellMap *map, LenzVec3 gradients[4])
{
    gradients[0] = lenz_vec3(0, 0, 0);
    for (int d = 0; d < 3; d++) {
        gradients[d + 1] = map->gradients[d];
        gradients[0] = lenz_vec3_sub(gradients[0], map->gradients[d]);
    }
}
