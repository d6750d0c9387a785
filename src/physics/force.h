/* The force and the torque on a body. */
#pragma once

#include "physics/solution.h"

typedef struct {
    LenzVec3 force;  /* N */
    LenzVec3 torque; /* N m, about the body's centroid */
} LenzWrench;

/* Averaged over time in a harmonic problem. A body that a mirror plane cuts counts as a whole; one
 * that lies apart from its image does not include the image. */
LenzWrench lenz_body_wrench(const LenzSolution *solution, int body_index);
