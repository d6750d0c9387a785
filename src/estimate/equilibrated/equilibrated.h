/* The equilibrated estimator of Gedicke, Geevers and Perugia (2020), for b = 0. */
#pragma once

#include "estimate/estimator.h"

/* The construction rests on Galerkin orthogonality, so the linear solve must be all but exact. */
#define LENZ_EQUILIBRATED_LINEAR_TOLERANCE 1e-9

extern const LenzEstimator lenz_equilibrated_estimator;
