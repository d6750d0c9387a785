/* Lowest-order fields on tetrahedra, given by their line integral along each edge. */
#pragma once

#include "mesh/topology.h"

/* The field in a cell is mean + curl x (point - centroid) / 2. */
typedef struct {
    LenzVec3 mean, curl;
} LenzWhitney;

LenzWhitney lenz_whitney_in_cell(const LenzMesh *mesh, const double *edge_values, LenzIndex cell,
                                 const LenzCellMap *map);
