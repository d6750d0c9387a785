/* The one operator of Lenz: the form (a curl u, curl v) + (b u, v) on a space. */
#pragma once

#include "fem/load.h"

/* Writes a and b at each point. Threads call it as they call a LenzVectorFunc. */
typedef void (*LenzCoefficientFunc)(const LenzCellPoints *at, double *a, double *b, void *data);

typedef struct {
    const double *a; /* for each cell; positive, or 0 in a curl-free cell */
    const double *b; /* for each cell; of any sign */
    bool imaginary;  /* the coefficient is j b, with b >= 0 */
    /* For coefficients that vary within cells, in place of the arrays: */
    LenzCoefficientFunc function;
    const LenzRule *rule;
    void *data;
} LenzCoefficients;

typedef struct LenzOperator LenzOperator;

/* Assembles. The coefficients are not kept; a reference to the space is. */
LenzOperator *lenz_operator_new(const LenzSpace *space, const LenzCoefficients *coefficients);
void lenz_operator_free(LenzOperator *op);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzOperator, lenz_operator_free)

const LenzSpace *lenz_operator_get_space(const LenzOperator *op);

/* Sets `load` to the form of `field` against every basis function, fixed and tied ones too. Both
 * have the same width, which is 2 for an imaginary b. */
void lenz_operator_apply(const LenzOperator *op, const LenzField *field, LenzField *load);

/* The load less the operator applied to the field. */
LenzField *lenz_operator_new_residual(const LenzOperator *op, const LenzField *load,
                                      const LenzField *field);

/* The energy norm: the root of the integral of a |curl u|^2 + |b| |u|^2. */
double lenz_operator_norm(const LenzOperator *op, const LenzField *field);
