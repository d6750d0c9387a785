/*
 * Restores Gauss's law, div B = 0, in the weak sense of one mesh by adding a gradient. A time step
 * only carries the divergence along, so without this the errors of all earlier meshes would stay.
 */
#pragma once

#include "physics/problem.h"

typedef struct LenzGauss LenzGauss;

/* `space` comes from lenz_dual_space_new(), and `mu` has a value for each cell. */
LenzGauss *lenz_gauss_new(const LenzProblem *problem, const LenzSpace *space, const double *mu,
                          GError **error);
void lenz_gauss_free(LenzGauss *gauss);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzGauss, lenz_gauss_free)

/* `flux` is the load (B, v) of the field `h`. Subtracts from `h` the gradient that makes that load
 * vanish on gradients, to within `tolerance` in the root of the integral of mu |h|^2. */
gboolean lenz_gauss_restore(LenzGauss *gauss, const LenzField *flux, double tolerance, LenzField *h,
                            GError **error);
