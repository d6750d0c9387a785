/* Fills boxes with the numbers of a step, each with its guaranteed range where it has one. */
#pragma once

#include "app/state/run.h"

#include <adwaita.h>

/* The accuracy, and the few outputs that are asked for most. */
void lenz_outputs_show_main(GtkBox *box, const LenzRun *run, const LenzStepSummary *step);

/* All of them, the matrices as tables. */
void lenz_outputs_show_all(GtkBox *box, const LenzRun *run, const LenzStepSummary *step);
