/* The built-in shapes. Each is made upright around the origin, and a map puts it in its place. */
#pragma once

#include "geometry/surface/surface.h"
#include "model/project.h"

LenzSimilarity lenz_shape_pose(const LenzSolid *solid);

/* The upright shape in quadratic facets with outward normals. */
LenzSurface *lenz_shape_surface(const LenzSolid *solid);

double lenz_shape_volume(const LenzSolid *solid);

/* A floating LENZ_CAD_OPERAND for the image of the upright shape. The seam of a round one is
 * turned by `spin`. */
GVariant *lenz_shape_operand(const LenzSolid *solid, const LenzSimilarity *map, double spin);
