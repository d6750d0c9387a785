/* The closer look at the step that a view shows: estimated against true local error, and cell size
 * against the distance from a re-entrant edge. Choosing a dot shows its cell in the view. It works
 * only while it is on the screen. */
#pragma once

#include "app/view/view.h"

#define LENZ_TYPE_CELL_PLOTS (lenz_cell_plots_get_type())
G_DECLARE_FINAL_TYPE(LenzCellPlots, lenz_cell_plots, LENZ, CELL_PLOTS, AdwBin)

GtkWidget *lenz_cell_plots_new(LenzView *view);
