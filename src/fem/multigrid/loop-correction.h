/* The share of the preconditioner that belongs to the loop fields of a curl-free region. */
#pragma once

#include "fem/multigrid/multigrid.h"

typedef struct LenzLoopCorrection LenzLoopCorrection;

/* `edge_values` are the loops as lenz_solver_new() takes them. */
LenzLoopCorrection *lenz_loop_correction_new(const LenzOperator *op, LenzMultigrid *multigrid,
                                             int count, const double *const *edge_values,
                                             GError **error);
void lenz_loop_correction_free(LenzLoopCorrection *loops);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzLoopCorrection, lenz_loop_correction_free)

/* x += the exact correction for the residual b within the span of the loops. */
void lenz_loop_correction_apply(const LenzLoopCorrection *loops, int width, const double *b,
                                double *x);
