/* One V-cycle for an operator: from the full order to Whitney's
 * functions, then down the refinement history. */
#pragma once

#include "fem/operator.h"

typedef struct LenzMultigrid LenzMultigrid;

/* The operator must outlive the result. */
LenzMultigrid *lenz_multigrid_new(const LenzOperator *op, GError **error);
void lenz_multigrid_free(LenzMultigrid *multigrid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzMultigrid, lenz_multigrid_free)

/* x = B b, where B is symmetric, and positive unless the operator is complex. Its range is the free
 * subspace without loops. */
void lenz_multigrid_apply(LenzMultigrid *multigrid, int width, const double *b, double *x);
