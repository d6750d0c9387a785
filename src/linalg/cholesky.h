/* Sparse Cholesky factors, by CHOLMOD. Only real matrices ever reach it: given a complex-symmetric
 * one it reports success and a wrong answer. */
#pragma once

#include "linalg/matrix.h"

typedef struct LenzCholesky LenzCholesky;

/* Factors A + shift diag(A), where a zero diagonal entry counts as 1. With a shift near 1e-10 a
 * singular matrix can be factored, and a consistent system is solved to about that accuracy.
 * Fails with LENZ_ERROR_SOLVER unless the sum is positive definite. */
LenzCholesky *lenz_cholesky_new(const LenzMatrix *matrix, double shift, GError **error);
void lenz_cholesky_free(LenzCholesky *cholesky);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCholesky, lenz_cholesky_free)

/* `b` and `x` have `width` values for each row and may be the same. One thread at a time. */
void lenz_cholesky_solve(LenzCholesky *cholesky, int width, const double *b, double *x);
