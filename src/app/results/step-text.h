/* The numbers of a step in words. */
#pragma once

#include "app/state/cursor.h"

/* With the thousands apart, as in "412 000". */
char *lenz_count_text(double count);

/* A share such as 0.0052 as "0.52 %". */
char *lenz_percent_text(double share);

/* What tells the step from the others of its run: its number, its time or its swept value. */
char *lenz_step_place_text(const LenzRun *run, int index);

/* The same for the bar below the view, with the size of the mesh. */
char *lenz_step_caption(const LenzRun *run, int index);

/* That of the step which a cursor has loaded; empty if it has none. */
char *lenz_loaded_step_caption(const LenzCursor *cursor);
