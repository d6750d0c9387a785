/* Step mode: Solve, Estimate, Mark and Refine one click at a time, with a sentence on each. It is
 * seen only while a run pauses between phases, and has the view show what each phase has made. */
#pragma once

#include "app/state/session.h"
#include "app/view/view.h"

#define LENZ_TYPE_CYCLE_BAR (lenz_cycle_bar_get_type())
G_DECLARE_FINAL_TYPE(LenzCycleBar, lenz_cycle_bar, LENZ, CYCLE_BAR, GtkBox)

/* The view must live as long as the bar. */
void lenz_cycle_bar_attach(LenzCycleBar *self, LenzSession *session, LenzView *view);
