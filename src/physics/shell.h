/* The shell of air around a body in which a virtual shift of the body dies away. */
#pragma once

#include "physics/problem.h"

/* For each vertex a weight: 1 on the region, falling smoothly to 0 at the other bodies, at the
 * walls, and at the distance `reach`. The mirrors whose bit is set in `touched` do not count as
 * walls. Free with g_free(). */
double *lenz_shell_new(const LenzProblem *problem, int region, unsigned touched, double reach);
