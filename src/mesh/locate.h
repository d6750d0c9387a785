/* Finds the cell that holds a point. */
#pragma once

#include "mesh/mesh.h"

typedef struct LenzLocator LenzLocator;

/* Takes linear time and keeps a reference to the mesh. Any thread may then search. */
LenzLocator *lenz_locator_new(const LenzMesh *mesh);
void lenz_locator_free(LenzLocator *locator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzLocator, lenz_locator_free)

/* A cell that holds the point up to rounding, or LENZ_NONE. `reference` may be NULL. */
LenzIndex lenz_locator_find(const LenzLocator *locator, LenzVec3 point, LenzVec3 *reference);

/* Writes up to `capacity` of the cells that hold the point, which are several where it lies on a
 * face, an edge or a vertex, and returns how many it wrote. */
int lenz_locator_find_all(const LenzLocator *locator, LenzVec3 point, LenzIndex *cells,
                          int capacity);
