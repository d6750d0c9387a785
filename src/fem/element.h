/* The stiffness and mass matrices of single cells. */
#pragma once

#include "fem/operator.h"

typedef struct LenzElements LenzElements;

/* Square matrices over all functions of the basis. They belong to the calling thread and last until
 * its next cell. */
typedef struct {
    const double *stiffness; /* of a; NULL where that is 0 */
    const double *mass;      /* of |b|; NULL where that is 0 */
    const double *negative;  /* of max(-b, 0); NULL where that is 0 */
    double mean_mass;        /* the mean of |b| */
} LenzElementMatrices;

/* The space and the coefficients must outlive the result. */
LenzElements *lenz_elements_new(const LenzSpace *space, const LenzCoefficients *coefficients);
void lenz_elements_free(LenzElements *elements);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzElements, lenz_elements_free)

LenzElementMatrices lenz_elements_compute(const LenzElements *elements, LenzIndex cell,
                                          const LenzCellMap *map);

/* Stiffness plus mass, which may take the place of the stiffness; NULL if both are. */
const double *lenz_elements_sum(const LenzElements *elements, const LenzElementMatrices *matrices);
