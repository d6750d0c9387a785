/* Questions about places on and around a surface. `tree` always holds facets of `surface`, which
 * count as flat. */
#pragma once

#include "geometry/surface/surface.h"
#include "geometry/surface/tree.h"

LenzTreeItem lenz_surface_tree_item(const LenzSurface *surface, LenzIndex facet);

/* Of all facets. */
LenzTree *lenz_surface_tree_new(const LenzSurface *surface);

/* The nearest facet, or LENZ_NONE in an empty tree. `distance` may be NULL. */
LenzIndex lenz_surface_nearest(const LenzSurface *surface, const LenzTree *tree, LenzVec3 point,
                               double *distance);

/* A crossing of a segment with a facet. */
typedef struct {
    double share; /* of the way */
    LenzIndex facet;
} LenzCrossing;

/* Fills an array of LenzCrossing with those of a segment, in order. */
void lenz_surface_crossings(const LenzSurface *surface, const LenzTree *tree, LenzVec3 from,
                            LenzVec3 to, GArray *crossings);

/* Whether a closed surface, all of which lies in `bounds`, encloses the point. */
bool lenz_surface_encloses(const LenzSurface *surface, const LenzTree *tree, LenzBox bounds,
                           LenzVec3 point);

/* A place where an edge passes through a facet of its own surface. */
typedef struct {
    LenzVec3 point;
    LenzIndex facets[2];
} LenzClash;

/* An array of LenzClash, which is empty for a sound surface. */
GArray *lenz_surface_find_clashes(const LenzSurface *surface, const LenzTree *tree);
