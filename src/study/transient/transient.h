/*
 * Eddy currents in time, in the H-psi formulation of Zheng, Chen and Wang, with adaptive steps,
 * refinement and coarsening. docs/transient.md describes the method.
 */
#pragma once

#include "study/run.h"

/* Runs to the end time and finishes the run unless it fails. Unless `fresh`, an unfinished run of
 * the same project in the folder goes on from its last saved step. */
bool lenz_transient_run(LenzRun *run, bool fresh, GError **error);
