/* A summary as text for a terminal. */
#pragma once

#include "model/project.h"
#include "study/summary.h"

/* The table of steps, the outputs of the last, and how the run ended. */
char *lenz_table_from_summary(const LenzSummary *summary, const LenzProject *project);

/* One line on a step that has just been finished. */
char *lenz_table_progress_line(const LenzSummary *summary, int index);

/* Rows of cells, each a NULL-terminated array of the same length, in aligned columns. The first
 * `n_left` columns are flush left. A column that is empty below the first row is left out. */
void lenz_table_append(GString *text, const GPtrArray *rows, int n_left);
