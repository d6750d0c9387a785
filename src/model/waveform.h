/* A source's factor as a function of time. Not for several threads at once. */
#pragma once

#include "model/project.h"

typedef struct LenzWaveform LenzWaveform;

/* The waveform of a coil, or with `body` -1 that of the other sources. Reads a table's file. */
LenzWaveform *lenz_waveform_new(const LenzProject *project, int body, GError **error);
void lenz_waveform_free(LenzWaveform *waveform);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzWaveform, lenz_waveform_free)

/* At a jump this is the value just before it, so a time step that ends there does not see the jump
 * and the next one does. Every waveform is 0 at t = 0, when the run starts from rest. */
double lenz_waveform_value(const LenzWaveform *waveform, double time);

/* The first time after `time` on which a step must land, or infinity: jumps and kinks, and the
 * peaks of a sine, a formula or a table, so that no step passes over a pulse. */
double lenz_waveform_next_corner(const LenzWaveform *waveform, double time);

/* Whether the value jumps at `time`, which is 0 or a corner. */
bool lenz_waveform_jumps_at(const LenzWaveform *waveform, double time);

/* The largest magnitude: of a formula, up to the project's end time. */
double lenz_waveform_peak(const LenzWaveform *waveform);
