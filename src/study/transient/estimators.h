/*
 * The time and space estimators of Zheng, Chen and Wang. With the published weights they are those
 * of the paper. Scaled, their squares are in watts, and estimate the integral of
 * mu |e|^2 / time_scale + |curl e|^2 / sigma for the error e.
 */
#pragma once

#include "estimate/estimate.h"
#include "study/transient/stepper.h"

typedef struct {
    bool published;
    double power;      /* the square of the norm that scaled tolerances are relative to, in W */
    double time_scale; /* in s */
    double age;        /* the time since the sources last jumped, at the end of the step */
} LenzTransientWeights;

double lenz_transient_time_estimate(const LenzStepper *stepper, const LenzTrial *trial,
                                    const LenzSchedule *schedule,
                                    const LenzTransientWeights *weights);

LenzEstimate *lenz_transient_space_estimate(const LenzDiscrete *discrete, const LenzTrial *trial,
                                            const LenzTransientWeights *weights);

/* The squared error of h in each cell against the project's exact solution, in the estimators'
 * norm: with the published weights, that of H(curl). */
double *lenz_transient_error_squares(const LenzDiscrete *discrete, const LenzTransientState *state,
                                     double time, const LenzTransientWeights *weights,
                                     GError **error);
