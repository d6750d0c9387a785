/* Very flat cells, as in foils and hairline gaps, couple their unknowns so unevenly that no sweep
 * smooths there. Multigrid solves for the unknowns around them together. Such cells form sheets or
 * small clusters, which are cheap to factor. */
#pragma once

#include "fem/multigrid/skeleton.h"

/* Not 0 for each vertex of a flat cell; NULL when there are none. Free with g_free(). */
uint8_t *lenz_flat_cells_find_vertices(const LenzSpace *space);

/* Not 0 for each dof of a level whose edge, face or cell has one of those vertices. The first level
 * of `space` is the only one that may have higher dofs. Free with g_free(). */
uint8_t *lenz_flat_cells_find_dofs(const LenzSpace *space, const LenzSkeleton *skeleton,
                                   const uint8_t *vertices);
