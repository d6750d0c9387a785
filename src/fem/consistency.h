/* Where b = 0 the equation has a solution only if the load vanishes on the gradients in the
 * operator's kernel. Quadrature spoils that slightly even when div f = 0. */
#pragma once

#include "fem/operator.h"

/* The load less its Euclidean projection onto those gradients; NULL if the operator has no kernel.
 * `share` receives the norm of what was removed, relative to that of the load. */
LenzField *lenz_load_new_consistent(const LenzOperator *op, const LenzField *load, double *share);
