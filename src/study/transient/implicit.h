/* One implicit Euler solve of a fixed length, which is also a stage of the Runge-Kutta scheme. */
#pragma once

#include "fem/solver.h"
#include "study/transient/discrete.h"

typedef struct LenzImplicit LenzImplicit;

/* Assembles for the `rate`, which is one over the length. `discrete` must outlive the result. */
LenzImplicit *lenz_implicit_new(const LenzDiscrete *discrete, double rate, GError **error);
void lenz_implicit_free(LenzImplicit *implicit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzImplicit, lenz_implicit_free)

double lenz_implicit_get_rate(const LenzImplicit *implicit);

/*
 * Solves the equation of study/transient/discrete.h with rate (state - history) for the derivative,
 * and the currents and voltages of study/transient/schedule.h in `values`. On entry `state` is the
 * first guess: zero, or a mix of earlier results on this mesh. Returns the iterations, or -1.
 */
int lenz_implicit_solve(LenzImplicit *implicit, const LenzTransientState *history,
                        const double *values, LenzTolerance tolerance, LenzTransientState *state,
                        GError **error);

/* The integrals of mu |h|^2, in J, and of |curl h|^2 / sigma, in W. */
typedef struct {
    double magnetic, ohmic;
} LenzFieldSize;

LenzFieldSize lenz_implicit_measure(const LenzImplicit *implicit, const LenzField *h);
