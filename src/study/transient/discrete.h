/*
 * The transient problem on one mesh. With the background's value w, the magnetic field is
 * h + w Hs, where Hs is the source field given by formulas, if any, and h solves
 *
 *     d/dt [(mu h, v) - w F(v)] + (curl h / sigma, curl v) = sum of V_k G_k(v)
 *
 * for all v in the subspace of physics/dual/system.h. Apart from that subspace, h is the sum over
 * the sources of amplitude times source field. V_k is the voltage on a solid coil, and G_k(v) the
 * current that v sends through it. F(v) = (B0 - mu Hs, v) - (A0, curl v) brings in Hs and, on the
 * flux-parallel walls, the applied field B0 = curl A0.
 */
#pragma once

#include "study/transient/impressed.h"

typedef struct {
    LenzField *h;
    /* For each source: a stranded coil's current, 0 for a solid coil, and last w. */
    double *amplitudes;
    int n_sources;
} LenzTransientState;

typedef struct {
    LenzField *field;   /* at unit amplitude */
    LenzField *linkage; /* coils: the load (mu field, v) */
    LenzField *current; /* solid coils: the load G_k */
} LenzDiscreteSource;

typedef struct {
    LenzProblem *problem;
    LenzSpace *space;
    LenzOperator *mass; /* (mu u, v) */
    int n_sources;      /* numbered as in study/transient/schedule.h */
    LenzDiscreteSource *sources;
    LenzField *background;    /* the load F */
    LenzImpressed *impressed; /* Hs, or NULL */
} LenzDiscrete;

/* Only the problem and its space, which tell the size. */
LenzDiscrete *lenz_discrete_new(const LenzProject *project, const LenzMesh *mesh, int order,
                                GError **error);
void lenz_discrete_free(LenzDiscrete *discrete);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzDiscrete, lenz_discrete_free)

/* Builds the rest, and returns `state`, which lives on a related mesh, carried over to this one.
 * A NULL `state` is that of rest. */
LenzTransientState *lenz_discrete_assemble(LenzDiscrete *discrete, const LenzTransientState *state,
                                           GError **error);

/* The flux linkage of a whole coil, in Wb. */
double lenz_discrete_linkage(const LenzDiscrete *discrete, const LenzTransientState *state,
                             int coil);

/* The current at a coil's terminals, in A. */
double lenz_discrete_current(const LenzDiscrete *discrete, const LenzTransientState *state,
                             int coil);

/* The integral of mu |h|^2 without the uniform applied field, which would swamp it. */
double lenz_discrete_own_energy(const LenzDiscrete *discrete, const LenzTransientState *state);

LenzTransientState *lenz_transient_state_new(const LenzDiscrete *discrete);
LenzTransientState *lenz_transient_state_copy(const LenzTransientState *state);
void lenz_transient_state_free(LenzTransientState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzTransientState, lenz_transient_state_free)

/* A new state: a_factor a + b_factor b. */
LenzTransientState *lenz_transient_state_mix(double a_factor, const LenzTransientState *a,
                                             double b_factor, const LenzTransientState *b);

void lenz_transient_state_add(LenzTransientState *state, double factor,
                              const LenzTransientState *other);

static inline double lenz_transient_state_background(const LenzTransientState *state)
{
    return state->amplitudes[state->n_sources - 1];
}
