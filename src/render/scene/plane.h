/* A plane that cuts away what lies above it. */
#pragma once

#include "base/vec3.h"

#include <stdbool.h>

#define LENZ_MAX_POLYGON_CORNERS 6 /* of the section of a hexahedron */

/* The points x with normal . x = offset. The unit normal points to the side that is cut away. */
typedef struct {
    LenzVec3 normal;
    double offset; /* m */
} LenzPlane;

/* Flat and convex. */
typedef struct {
    int count;
    LenzVec3 corners[LENZ_MAX_POLYGON_CORNERS];
} LenzPolygon;

static inline double lenz_plane_height(LenzPlane plane, LenzVec3 point)
{
    return lenz_vec3_dot(plane.normal, point) - plane.offset;
}

/* A point on the plane stays. */
static inline bool lenz_plane_removes(LenzPlane plane, LenzVec3 point)
{
    return lenz_plane_height(plane, point) > 0;
}

/* The nearest point of the plane. */
static inline LenzVec3 lenz_plane_foot(LenzPlane plane, LenzVec3 point)
{
    return lenz_vec3_add_scaled(point, -lenz_plane_height(plane, point), plane.normal);
}

/* Unit vectors in the plane, which with its normal make a right-handed frame. */
void lenz_plane_axes(LenzPlane plane, LenzVec3 axes[2]);

/* Whether just one end of a segment is removed. If so, `point` is where it crosses the plane. */
bool lenz_plane_crossing(LenzPlane plane, LenzVec3 from, LenzVec3 to, LenzVec3 *point);

/* What stays of a triangle or a quadrilateral, whose corners are in order around it. */
LenzPolygon lenz_plane_clip(LenzPlane plane, const LenzVec3 *corners, int count);

/* Puts the corners of a polygon that lies in the plane in order around it. */
void lenz_plane_sort_corners(LenzPlane plane, LenzPolygon *polygon);
