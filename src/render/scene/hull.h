/* The outermost points of a shape, which a camera fits more closely than its box. */
#pragma once

#include "base/box.h"

#define LENZ_HULL_POINTS 125

/* The farthest point in each of the directions of a 5 x 5 x 5 lattice. */
typedef struct {
    LenzVec3 points[LENZ_HULL_POINTS];
    double reach[LENZ_HULL_POINTS];
} LenzHull;

/* Starts from a point inside the shape. */
void lenz_hull_init(LenzHull *hull, LenzVec3 point);
void lenz_hull_init_box(LenzHull *hull, LenzBox box);
void lenz_hull_include(LenzHull *hull, LenzVec3 point);

/* The middle of the box around it. */
LenzVec3 lenz_hull_centre(const LenzHull *hull);
