/* The implicit estimator of Izsák, Harutyunyan and van der Vegt (2008), and its like on
 * tetrahedra. */
#pragma once

#include "estimate/estimator.h"

extern const LenzEstimator lenz_implicit_estimator;
