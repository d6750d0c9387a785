/* Krylov methods for symmetric systems, with a symmetric preconditioner B. */
#pragma once

#include "base/index.h"

#include <glib.h>
#include <stdbool.h>

typedef void (*LenzLinearFunc)(int width, const double *in, double *out, void *data);

typedef struct {
    int iteration;
    double error; /* sqrt |conj(r) . B r|, which estimates the energy norm of the error */
    const double *solution;
} LenzKrylovProgress;

typedef struct {
    LenzIndex size;
    int width;
    LenzLinearFunc apply, precondition;
    /* Called before each iteration, the first too. Returning true ends the solve. */
    bool (*monitor)(const LenzKrylovProgress *progress, void *data);
    void *data;
} LenzKrylovSystem;

typedef enum {
    LENZ_KRYLOV_STOPPED, /* by the monitor */
    LENZ_KRYLOV_BREAKDOWN,
    LENZ_KRYLOV_NOT_FINITE,
} LenzKrylovOutcome;

/* Both methods improve x, given its residual b - A x, which they overwrite. */

/* Conjugate gradients. For a complex-symmetric matrix its products are not conjugated, which makes
 * it COCG (van der Vorst and Melissen, 1990). */
LenzKrylovOutcome lenz_krylov_cg(const LenzKrylovSystem *system, double *residual, double *x);

/* MINRES (Paige and Saunders, 1975), for a real matrix that may be indefinite; B is positive. */
LenzKrylovOutcome lenz_krylov_minres(const LenzKrylovSystem *system, double *residual, double *x);
