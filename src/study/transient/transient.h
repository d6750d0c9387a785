/*
 * Eddy currents in time, in the H-psi formulation of Zheng, Chen and Wang, with adaptive steps,
 * refinement and coarsening. docs/transient.md describes the method.
 */
#pragma once

#include "study/recorder.h"

/* Runs to the end time and finishes the run unless it fails. Unless `fresh`, an unfinished run of
 * the same project in the folder goes on from its last saved step. */
bool lenz_transient_run(LenzRecorder *recorder, bool fresh, GError **error);
