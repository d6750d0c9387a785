/* Nédélec's interpolation by moments on edges, faces and cells. It commutes with the curl, so
 * boundary data keep the full rate of convergence. */
#pragma once

#include "fem/load.h"

typedef enum {
    LENZ_INTERPOLATE_ALL,
    LENZ_INTERPOLATE_FIXED, /* boundary data: every other dof keeps its value */
} LenzInterpolationScope;

/* The moments are integrated exactly for a field of polynomial `degree`, at least the order. */
void lenz_field_interpolate(LenzField *field, LenzInterpolationScope scope, int degree,
                            LenzVectorFunc function, void *data);

/* As LenzVectorFunc, for a real scalar. */
typedef void (*LenzScalarFunc)(const LenzCellPoints *at, double *values, void *data);

/* The gradient of the potential's nodal interpolant: exact line integrals even where the gradient
 * is singular. */
void lenz_field_interpolate_gradient(LenzField *field, LenzInterpolationScope scope,
                                     LenzScalarFunc potential, void *data);
