/* What the user sees of a transient's state: outputs, probes and stored fields. */
#pragma once

#include "study/step.h"
#include "study/summary.h"
#include "study/transient/discrete.h"

/* Adds energy, losses, forces on bodies that are not magnetic, and the coils' terminals, where
 * `voltages` has a value for each coil. Sets the probes. */
void lenz_transient_read_outputs(const LenzDiscrete *discrete, const LenzTransientState *state,
                                 const double *voltages, LenzStepSummary *record,
                                 GPtrArray *warnings);

void lenz_transient_add_fields(const LenzDiscrete *discrete, const LenzTransientState *state,
                               LenzStep *step);
