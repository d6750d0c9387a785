/* Fills in a step's record and its stored arrays from a solution and its estimate. */
#pragma once

#include "estimate/estimate.h"
#include "geometry/geometry.h"
#include "study/step.h"
#include "study/summary.h"

/* The outputs and the probes. Sentences for the user go into `warnings`. */
void lenz_assess_outputs(LenzStepSummary *record, const LenzSolution *solution,
                         GPtrArray *warnings);

/* The totals, the terms, the goal, and the intervals, which replace outputs of the same names. */
void lenz_assess_estimate(LenzStepSummary *record, LenzStep *step, const LenzEstimate *estimate);

/* The true error, the effectivity and Beck's measures, where the exact solution is known. */
bool lenz_assess_true_error(LenzStepSummary *record, LenzStep *step, const LenzSolution *solution,
                            const LenzEstimate *estimate, GError **error);

/* The error's array, and Beck's measures. */
void lenz_assess_local_error(LenzStepSummary *record, LenzStep *step,
                             const double *estimate_squares, const double *error_squares);

/* An output for each body whose mesh differs in volume from its true shape. */
void lenz_assess_missing_volumes(LenzStepSummary *record, const LenzGeometry *geometry,
                                 const LenzProblem *problem);

/* Stores the roots of the squares as an array of the step. */
void lenz_assess_add_norms(LenzStep *step, const char *name, const double *squares);

/* The terms of an estimate as arrays of the step, which may be NULL, and details of the record. */
void lenz_assess_parts(LenzStepSummary *record, LenzStep *step, const LenzEstimate *estimate);
