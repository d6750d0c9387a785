/* The solver for the coarsest multigrid level, and for the flat cells of the others. */
#pragma once

#include "fem/multigrid/nodal.h"

typedef struct LenzCoarsest LenzCoarsest;

/* `factor` is 0, j or -j. The matrix must outlive the result; `nodal` may be NULL. */
LenzCoarsest *lenz_coarsest_new(const LenzMatrix *matrix, double complex factor,
                                const LenzSkeleton *skeleton, const LenzNodalLevel *nodal,
                                GError **error);
void lenz_coarsest_free(LenzCoarsest *coarsest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCoarsest, lenz_coarsest_free)

/* x = a fixed, symmetric approximation of the inverse on the free subspace, times b. */
void lenz_coarsest_solve(LenzCoarsest *coarsest, int width, const double *b, double *x);
