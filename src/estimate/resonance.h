/* Finds out whether a wave problem is close to an eigenvalue of its domain. */
#pragma once

#include "physics/solution.h"

/* Whether some eigenvalue of the discrete problem lies within `margin` times -b of -b. It takes
 * three rough solves with the solution's system, and none if b is never negative enough. */
bool lenz_solution_is_near_resonance(const LenzSolution *solution, double margin);
