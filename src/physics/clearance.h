/* The distance from a point to the nearest surface of a body or wall. Mirrors are no walls here. */
#pragma once

#include "physics/walls.h"

typedef struct LenzClearance LenzClearance;

/* Keeps nothing of its arguments. */
LenzClearance *lenz_clearance_new(const LenzMesh *mesh, const LenzWalls *walls);
void lenz_clearance_free(LenzClearance *clearance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzClearance, lenz_clearance_free)

/* For a point of the mesh, in metres. */
double lenz_clearance_at(const LenzClearance *clearance, LenzVec3 point);
