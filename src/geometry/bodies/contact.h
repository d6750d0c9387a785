/* How two solids lie to each other. */
#pragma once

#include "geometry/bodies/layout.h"

typedef struct {
    double distance; /* between the flat facets; infinite if they are not within reach */
    double doubt;    /* by how much that of the true surfaces may differ */
    LenzVec3 place;
} LenzApproach;

/* Where the surfaces may be closest, if that is within `reach`. The search ends early at a place
 * that may be within `enough`. */
LenzApproach lenz_parts_approach(const LenzPart *a, const LenzPart *b, double reach, double enough);

/* True unless it is sure that no two of their solids touch, cross or hold one another. The two
 * bodies may be the same. */
bool lenz_bodies_may_meet(const LenzPlacedBody *a, const LenzPlacedBody *b, double tolerance);

/* Whether they surely share some volume, and a point of it. */
bool lenz_parts_overlap(const LenzPart *a, const LenzPart *b, double tolerance, LenzVec3 *place);

/* The least distance by which a box stays inside the walls; negative if it passes them. */
double lenz_wall_clearance(LenzBox walls, LenzBox box);
