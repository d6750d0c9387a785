/* The share of the preconditioner that belongs to the loop fields of a curl-free region. */
#pragma once

#include "fem/multigrid.h"

typedef struct LenzLoops LenzLoops;

/* `edge_values` are the loops as lenz_solver_new() takes them. */
LenzLoops *lenz_loops_new(const LenzOperator *op, LenzMultigrid *multigrid, int count,
                          const double *const *edge_values, GError **error);
void lenz_loops_free(LenzLoops *loops);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzLoops, lenz_loops_free)

/* x += the exact correction for the residual b within the span of the loops. */
void lenz_loops_correct(const LenzLoops *loops, int width, const double *b, double *x);
