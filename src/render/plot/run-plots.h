/* The plots of one run, or of several that are compared. A point's tag is its step. */
#pragma once

#include "model/project.h"
#include "render/plot/plot.h"
#include "study/summary.h"

typedef struct {
    const char *label; /* tells compared runs apart; NULL for a single run */
    const LenzSummary *summary;
} LenzPlotRun;

/* Every plot that has something to show, the most telling first. The array owns its LenzPlot.
 *
 *   adaptive   "convergence", "effectivity", "interval.QUANTITY[.NAME]", "probe.NAME"
 *   transient  "output.QUANTITY", "probe.NAME", "time-step", "cells", "estimates"
 *   sweep      "output.QUANTITY", "impedance", "impedance-phase", "probe.NAME"
 *
 * An adaptive run always has "convergence" and "effectivity", if need be empty with a note.
 * Line probes are those of `step` of the first run, or of its last step if that is negative.
 * `project` is the one solved; it gives the measurements and the sweep's unit, and may be NULL. */
GPtrArray *lenz_run_plots_new(const LenzPlotRun *runs, int n_runs, const LenzProject *project,
                              int step);

/* The waveform of a coil, or with `body` -1 that of the other sources, up to the end time. */
LenzPlot *lenz_waveform_plot_new(const LenzProject *project, int body, GError **error);
