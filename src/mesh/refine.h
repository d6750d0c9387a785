/* Refinement and coarsening. Each returns a new mesh in which children stand where their parent
 * stood and keep its region. Refinement keeps the numbers of the old vertices and appends the new
 * ones, at the midpoints of their `parents`. */
#pragma once

#include "mesh/mesh.h"

/* The most cells that a mesh may have, so that every index fits in 32 bits. */
#define LENZ_MAX_CELLS 150000000

/* Eight children a cell: Bey's rule for tetrahedra. */
LenzMesh *lenz_mesh_refine_uniformly(const LenzMesh *mesh);

/* Bisects each tetrahedron at least `bisections[cell]` times, and others as conformity needs
 * (Arnold, Mukherjee and Pouly). Three bisections halve a cell's size. */
LenzMesh *lenz_mesh_bisect(const LenzMesh *mesh, const uint8_t *bisections);

/* Undoes up to `undo[cell]` bisections of each tetrahedron, as far as its relatives agree and the
 * mesh stays conforming. The vertices that remain keep their places and their order. */
LenzMesh *lenz_mesh_coarsen(const LenzMesh *mesh, const uint8_t *undo);

/* The bisections between a cell and the first mesh; a uniform refinement counts as three. */
int lenz_mesh_cell_depth(const LenzMesh *mesh, LenzIndex cell);
