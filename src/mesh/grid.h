/* Structured meshes of a box. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    LenzCellType type; /* tetrahedra are Kuhn's six around each cube's main diagonal */
    LenzVec3 min, max;
    int cells[3];
    int n_removed;
    const LenzVec3 (
        *removed)[2]; /* min and max of boxes; a cube whose centre is in one is left out */
} LenzGridSpec;

/* All cells are in region 0. The vertices get the parents that coarser grids would have given
 * them, so multigrid works at once. Fails when no cell is left or there are too many. */
LenzMesh *lenz_mesh_new_grid(const LenzGridSpec *spec, GError **error);
