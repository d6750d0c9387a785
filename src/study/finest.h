/* Measures the steps of an adaptive run against its finest, where no exact solution is known. */
#pragma once

#include "estimate/estimate.h"
#include "study/recorder.h"

typedef struct LenzFinest LenzFinest;

LenzFinest *lenz_finest_new(void);
void lenz_finest_free(LenzFinest *finest);

/* To be called with each solution after the first. */
void lenz_finest_note(LenzFinest *finest, const LenzSolution *previous,
                      const LenzSolution *solution, LenzNorm norm);

/* Sets the error and the effectivity of the steps before the summary's last. */
void lenz_finest_update(const LenzFinest *finest, LenzSummary *summary);

/* At the end of a model problem: gives those steps their error in each cell, and Beck's measures.
 * That takes a pass over the finest mesh for each, which other runs are spared. */
bool lenz_finest_add_local_errors(const LenzFinest *finest, LenzRecorder *recorder,
                                  const LenzSolution *solution, GError **error);
