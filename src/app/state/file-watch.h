/* Notices when the contents of a small file change. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct LenzFileWatch LenzFileWatch;

/* Remembers the contents as they are now. The main loop calls `changed` after each write that
 * leaves them different; that may free the watch. */
LenzFileWatch *lenz_file_watch_new(const char *path, void (*changed)(gpointer data), gpointer data);
void lenz_file_watch_free(LenzFileWatch *watch);

/* Looks at the file itself, since network drives report no writes. False if it is gone. */
bool lenz_file_watch_has_changed(const LenzFileWatch *watch);
