/* The user's preferences and recent files. Nothing here changes a result. */
#pragma once

#include <gio/gio.h>

/* From the schema that belongs to this executable, installed or not. */
GSettings *lenz_settings_new(void);

/* The paths of recent files that still exist, the latest first. */
GStrv lenz_settings_dup_recent(GSettings *settings);
void lenz_settings_add_recent(GSettings *settings, const char *path);
