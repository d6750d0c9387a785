/* The right side of the window: how the run stands, its numbers, plots and tables, and the closer
 * look at the cells of the view. */
#pragma once

#include "app/state/session.h"
#include "app/view/view.h"

#define LENZ_TYPE_RESULTS_PANEL (lenz_results_panel_get_type())
G_DECLARE_FINAL_TYPE(LenzResultsPanel, lenz_results_panel, LENZ, RESULTS_PANEL, AdwBin)

void lenz_results_panel_attach(LenzResultsPanel *self, LenzSession *session, LenzView *view);
