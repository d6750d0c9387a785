/* Shows one plot: values under the pointer, choosing a point by click or arrow keys, and a button
 * that saves it as SVG, PDF or PNG.
 *
 * Signal "chosen" (int run, int tag): the user chose a point; the tag is a step or a cell. */
#pragma once

#include "render/plot/plot.h"

#include <adwaita.h>

#define LENZ_TYPE_PLOT_VIEW (lenz_plot_view_get_type())
G_DECLARE_FINAL_TYPE(LenzPlotView, lenz_plot_view, LENZ, PLOT_VIEW, AdwBin)

GtkWidget *lenz_plot_view_new(void);

/* Keeps a reference. NULL shows nothing. */
void lenz_plot_view_set_plot(LenzPlotView *self, LenzPlot *plot);
LenzPlot *lenz_plot_view_get_plot(LenzPlotView *self);

/* Rings the points with this tag; -1 for none. Emits nothing. */
void lenz_plot_view_set_chosen(LenzPlotView *self, int tag);

/* Makes it low, and leaves out the title and the note. */
void lenz_plot_view_make_compact(LenzPlotView *self);
