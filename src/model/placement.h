/* Where shapes lie in space. */
#pragma once

#include "model/project.h"

/* A right-handed orthonormal frame whose third vector is the solid's axis. The first is x made
 * perpendicular to the axis, or y if the axis is close to x. */
void lenz_solid_frame(const LenzSolid *solid, LenzVec3 frame[3]);

/* For the built-in shapes, before placement: not for files and regions. */
LenzBox lenz_solid_bounds(const LenzSolid *solid);

/* From the shape's own coordinates to the model's, and back. */
LenzVec3 lenz_placement_apply(const LenzPlacement *placement, LenzVec3 point);
LenzVec3 lenz_placement_undo(const LenzPlacement *placement, LenzVec3 point);

/* Only turns. */
LenzVec3 lenz_placement_turn(const LenzPlacement *placement, LenzVec3 direction);

/* For a body of built-in shapes, with subtraction and placement. */
bool lenz_body_contains(const LenzBody *body, LenzVec3 point);
