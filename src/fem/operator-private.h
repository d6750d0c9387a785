/* The assembled operator, for the solver. */
#pragma once

#include "fem/operator.h"
#include "linalg/matrix.h"

/* The operator is  scale (matrix + factor correction).  Only real matrices are stored, and the
 * first is the one that multigrid works on. */
struct LenzOperator {
    LenzSpace *space;
    LenzMatrix *matrix;     /* stiffness plus the mass of |b|, over all dofs */
    LenzMatrix *correction; /* the part that differs in sign or phase, or NULL */
    double complex scale, factor;
    gboolean indefinite;
    /* For each edge of the topology, a weight such that the sum of weight (p(to) - p(from))^2 is
     * the integral of |b| |grad p|^2. Taking that from `matrix` would lose it to cancellation. */
    double *gradient_weights;
    uint8_t *has_mass; /* for each edge: b is not 0 in some cell around it */
};

/* y = (matrix + factor correction) x */
void lenz_operator_multiply(const LenzOperator *op, int width, const double *x, double *y);

/* sqrt(conj(x) . matrix x); `scratch` is a vector. */
double lenz_operator_energy(const LenzOperator *op, int width, const double *x, double *scratch);
