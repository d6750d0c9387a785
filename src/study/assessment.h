/* Fills in a step's record and its stored arrays from a solution and its estimate. */
#pragma once

#include "estimate/estimate.h"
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

/* Sets the error and the effectivity of earlier steps against the last one. `changes` holds the
 * distance between each step's solution and the next. */
void lenz_assess_against_finest(LenzSummary *summary, const GArray *changes);

/* Stores the roots of the squares as an array of the step. */
void lenz_assess_add_norms(LenzStep *step, const char *name, const double *squares);

/* The terms of an estimate as arrays of the step, which may be NULL, and details of the record. */
void lenz_assess_parts(LenzStepSummary *record, LenzStep *step, const LenzEstimate *estimate);
