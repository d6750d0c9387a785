/* A column of plots. It does not scroll by itself.
 *
 * Signal "chosen" (int run, int tag), as in LenzPlotView. */
#pragma once

#include "app/view/plot-view.h"

#define LENZ_TYPE_PLOT_LIST (lenz_plot_list_get_type())
G_DECLARE_FINAL_TYPE(LenzPlotList, lenz_plot_list, LENZ, PLOT_LIST, GtkBox)

GtkWidget *lenz_plot_list_new(void);

/* Keeps a reference to each LenzPlot, such as those of lenz_run_plots_new(). NULL shows none. */
void lenz_plot_list_set_plots(LenzPlotList *self, const GPtrArray *plots);

/* The plot with this id, or NULL. */
LenzPlot *lenz_plot_list_find(LenzPlotList *self, const char *id);

void lenz_plot_list_set_chosen(LenzPlotList *self, int tag);
