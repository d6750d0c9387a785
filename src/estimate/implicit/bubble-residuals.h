/* The right-hand sides of the implicit estimator's local problems. */
#pragma once

#include "estimate/implicit/bubbles.h"
#include "physics/solution.h"

/* The integral of (f - b u) . w - a curl u . curl w over each cell, for the bubbles w of each of
 * its faces and then for its own. Free with g_free(). */
double *lenz_bubble_residuals_new(const LenzBubbles *bubbles, const LenzSolution *solution);
