/* Puts widgets on the screen for a test or a benchmark. */
#pragma once

#include "app/view/view.h"

/* Starts GTK with none of the user's settings. */
void stage_init(void);

/* A window around the widget, on the screen. */
GtkWindow *stage_open(GtkWidget *child, int width, int height);

/* Runs the main loop until the next frame has been painted. */
void stage_paint(void *widget);

/* The same, once the view has all that it was asked for. */
void stage_settle(LenzView *view);

/* The first visible widget of a type within `root`, after skipping some; NULL if there is none. */
void *stage_find(void *root, GType type, int skip);

/* The visible button within `root` that has this action. */
GtkWidget *stage_find_action(void *root, const char *action);
