/* The estimators that solve the dual equation, after Creusé, Nicaise and Tang (2024). */
#pragma once

#include "estimate/estimator.h"

/* Parts: "magnetic"; "electric" where there are conductors; "oscillation" where formulas give a
 * source. */
extern const LenzEstimator lenz_dual_estimator;

/* The same parts, total and bound, and the part "adjoint". Its `squares` weigh the error of the
 * solution with that of the adjoint, so that refinement serves solve.goal. */
extern const LenzEstimator lenz_goal_estimator;
