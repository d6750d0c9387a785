/* The failures that a user can cause. A message names the place, the cause and the remedy. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define LENZ_ERROR (lenz_error_quark())

typedef enum {
    LENZ_ERROR_INPUT,   /* a file or a setting is wrong; exit status 2 */
    LENZ_ERROR_MESHING, /* the mesher failed on input that looked sound */
    LENZ_ERROR_SOLVER,  /* a solve stalled, broke down or failed its own check */
    LENZ_ERROR_MEMORY,  /* the work would not fit */
    LENZ_ERROR_SYSTEM,  /* a folder, a helper program or OpenGL is not available */
} LenzError;

GQuark lenz_error_quark(void);

/* Sets a LENZ_ERROR_INPUT and returns false, so that a check can end in `return lenz_refuse()`. */
bool lenz_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
