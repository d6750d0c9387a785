/* Which way a coil's current runs. */
#pragma once

#include "physics/coil/path.h"

/* Whether the body is a ring or a racetrack, whose turns follow its shape. */
bool lenz_coil_has_tangent(const LenzBody *body);

/* The unit vector along the turns of such a body at a point, before `reverse`. */
LenzVec3 lenz_coil_tangent(const LenzBody *body, LenzVec3 point);

/* The unit axis that the shape or the coil's settings give, or zero. */
LenzVec3 lenz_coil_axis(const LenzBody *body);

/* 1 if a current along the path, with this density in each of its cells, runs as the project asks;
 * -1 if it runs against that. */
int lenz_coil_sense(const LenzCoilPath *path, const LenzWalls *walls, const LenzVec3 *densities);
