/* Watches the main loop for a benchmark. A stall is the time from one poll to the next, less the
 * drawing in it. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    double longest_stall, longest_frame; /* s */
    double longest_work; /* the same as the stall, but by the CPU time of the main thread */
} Stalls;

/* Starts watching, and from now on leaves out the drawing of this window. */
void stalls_watch(GtkWindow *window);

/* The worst since the last call. */
Stalls stalls_take(void);
