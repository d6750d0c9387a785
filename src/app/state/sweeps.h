/* What a sweep can vary, and its range. The empty key stands for no sweep. */
#pragma once

#include "app/state/options.h"
#include "model/project.h"

void lenz_sweeps_list(const LenzProject *project, LenzOptions *options);

/* The range starts around the present value. `model_size`, in metres, scales a shift. */
bool lenz_sweeps_choose(LenzProject *draft, const char *key, double model_size, GError **error);

/* "list" turns a range into its points. Any other spacing gives the range between a list's ends. */
bool lenz_sweeps_set_spacing(LenzProject *draft, const char *spacing, GError **error);

/* Multiplies the values of a sweep over a length, for a new unit. */
void lenz_sweeps_rescale(LenzSweepSpec *sweep, double factor);

/* Through an edit that did not set it, a sweep follows a renamed body, and ends with what it
 * varied. */
void lenz_sweeps_follow_edit(const LenzProject *before, LenzProject *after);
