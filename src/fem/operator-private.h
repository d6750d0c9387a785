/* The assembled operator, for the solver. */
#pragma once

#include "fem/operator.h"
#include "linalg/matrix.h"

/* With stiffness K and the mass M of |b|, the operator is  scale (first + factor second):
 *
 *     b >= 0                               K + M
 *     b < 0 somewhere                      (K + M) - 2 M(max(-b, 0))
 *     imaginary b                          K + j M
 *     imaginary b, with curl-free cells    j (M - j K)
 *
 * so the second term covers few cells. */
struct LenzOperator {
    LenzSpace *space;
    LenzMatrix *matrix; /* over all dofs */
    double complex scale, factor;
    /* For each edge of the topology, a weight such that the sum of weight (p(to) - p(from))^2 is
     * the integral of |b| |grad p|^2. Taking that from `matrix` would lose it to cancellation. */
    double *gradient_weights;
    uint8_t *has_mass; /* for each edge: b is not 0 in some cell around it */
};

static inline bool lenz_operator_is_complex(const LenzOperator *op)
{
    return cimag(op->factor) != 0;
}

static inline bool lenz_operator_is_indefinite(const LenzOperator *op)
{
    return creal(op->factor) < 0;
}

/* Multigrid works on a complex operator as it is, and on K + M in place of an indefinite one. */
static inline double complex lenz_operator_multigrid_factor(const LenzOperator *op)
{
    return I * cimag(op->factor);
}

/* The factor that M has there. */
static inline double complex lenz_operator_mass_phase(const LenzOperator *op)
{
    return cimag(op->factor) > 0 ? I : 1;
}

/* sqrt(conj(x) . (K + M) x); `scratch` is a vector. */
double lenz_operator_energy(const LenzOperator *op, int width, const double *x, double *scratch);
