/* The report on a result: one HTML file that needs nothing else. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Holds the set-up, pictures, plots, results with their intervals, warnings and the version.
 * Without OpenGL it says why the pictures are missing. Takes seconds; any thread may call it. */
bool lenz_report_write(const char *folder, const char *path, GError **error);
