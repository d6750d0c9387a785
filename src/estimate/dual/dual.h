/* What the goal estimator takes over from the dual one. */
#pragma once

#include "estimate/dual/certificate.h"
#include "estimate/estimator.h"

/* The tolerance for the linear solves of this step, from the estimate of the last. */
double lenz_dual_linear_tolerance(const LenzSolution *solution, const LenzEstimatorState *state);

/* Sets the parts, squares, total, bound, details and warnings, and notes the total in `state`. */
void lenz_dual_fill_estimate(const LenzCertificate *certificate, LenzEstimatorState *state,
                             LenzEstimate *estimate);
