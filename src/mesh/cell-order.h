/* An order of cells in which neighbours in space are near in number. */
#pragma once

#include "mesh/mesh.h"

/* The cells in the order of a k-d tree of their centroids. Each half, quarter and so on of the list
 * is a compact piece of the mesh, which suits caches and threads. Free with g_free(). */
LenzIndex *lenz_mesh_sort_cells(const LenzMesh *mesh);
