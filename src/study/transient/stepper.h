/* Steps in time on one mesh, by implicit Euler or by a two-stage SDIRK scheme. */
#pragma once

#include "study/transient/implicit.h"
#include "study/transient/schedule.h"

typedef struct {
    LenzDiscrete *discrete;
    LenzTransientState *state; /* at the start of the step */

    LenzTransientState *trend; /* the change per second in the step before, or NULL */
    bool is_carried_over;      /* `state` comes from another mesh, and is no first guess here */
    LenzImplicit *implicit;    /* kept while the steps keep their length */
} LenzStepper;

/* A step that may yet be rejected. */
typedef struct {
    double time, step;          /* it runs from `time` to `time + step` */
    LenzTransientState *state;  /* at its end */
    LenzTransientState *change; /* per second there, as the scheme's last solve has it */
    /* What a straight line between the two ends misses: for implicit Euler, whose equation holds
     * at the end only, the whole difference; for SDIRK, the embedded estimate. */
    LenzField *defect;
    int iterations;
    double assemble_seconds, solve_seconds;
} LenzTrial;

/* Takes over `discrete` and assembles it. `state` is as for lenz_discrete_assemble(). */
LenzStepper *lenz_stepper_new(LenzDiscrete *discrete, const LenzTransientState *state,
                              GError **error);
void lenz_stepper_free(LenzStepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzStepper, lenz_stepper_free)

/* The absolute `tolerance` of the linear solves is in the root of watts. */
LenzTrial *lenz_stepper_try(LenzStepper *stepper, LenzTimeScheme scheme,
                            const LenzSchedule *schedule, double time, double end,
                            LenzTolerance tolerance, GError **error);
void lenz_trial_free(LenzTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzTrial, lenz_trial_free)

/* Moves on to the end of the trial, whose state it takes. */
void lenz_stepper_accept(LenzStepper *stepper, LenzTrial *trial);

/* lenz_discrete_own_energy() after the peak sources have acted on a state of rest for `duration`;
 * NAN on failure. */
double lenz_stepper_peak_energy(LenzStepper *stepper, const LenzSchedule *schedule, double duration,
                                GError **error);
