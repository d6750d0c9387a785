/* The residual estimator of Beck, Hiptmair, Hoppe and Wohlmuth (2000), at any order. */
#pragma once

#include "estimate/estimator.h"

extern const LenzEstimator lenz_residual_estimator;
