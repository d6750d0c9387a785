/* Fills the section of a closed surface with triangles. */
#pragma once

#include "geometry/surface/triangle.h"
#include "render/scene/plane.h"

#include <glib.h>

typedef struct {
    LenzVec3 from, to;
} LenzStroke;

/* `rim` holds LenzStroke that lie in the plane and join to loops, in any order; the loop of a hole
 * runs against the loop around it. Gives LenzTriangle that face along the plane's normal, in an
 * array that the caller owns. */
GArray *lenz_section_fill(LenzPlane plane, const GArray *rim);
