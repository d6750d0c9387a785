/* Cuts a polygon in space, convex or not, into triangles. */
#pragma once

#include "base/index.h"
#include "base/vec3.h"

/* Writes `count` - 2 triangles that run the same way round as the polygon. */
void lenz_polygon_triangulate(const LenzVec3 *points, const LenzIndex *corners, int count,
                              LenzIndex (*triangles)[3]);
