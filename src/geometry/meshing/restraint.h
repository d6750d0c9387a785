/* Keeps a moving vertex within the planes that it lies in. */
#pragma once

#include "base/vec3.h"

/* Up to three orthonormal directions in which a point may not move. */
typedef struct {
    int count;
    LenzVec3 normals[3];
} LenzRestraint;

/* Holds the point in the plane with this unit normal. */
void lenz_restraint_add(LenzRestraint *restraint, LenzVec3 normal);

/* The part of a move that is allowed. */
LenzVec3 lenz_restraint_apply(const LenzRestraint *restraint, LenzVec3 move);
