/* Gauss-Seidel sweeps over some of a matrix's unknowns. A forward and a backward sweep are each
 * other's transposes, so a cycle that uses both is symmetric. */
#pragma once

#include "linalg/matrix.h"

typedef struct LenzSmoother LenzSmoother;

/* Relaxes the unknowns whose `active` is not 0. The matrix must outlive the smoother. */
LenzSmoother *lenz_smoother_new(const LenzMatrix *matrix, double complex factor,
                                const uint8_t *active);
void lenz_smoother_free(LenzSmoother *smoother);

/* One sweep from x = 0, which also leaves b - A x in `residual`. */
void lenz_smoother_forward(const LenzSmoother *smoother, int width, const double *b, double *x,
                           double *residual);

/* One sweep that improves x. `scratch` is a vector whose contents are lost. */
void lenz_smoother_backward(const LenzSmoother *smoother, int width, const double *b, double *x,
                            double *scratch);
