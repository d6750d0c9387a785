/* Runs the helper programs, which keep Gmsh and TetGen and their crashes out of this process. */
#pragma once

#include "geometry/protocol.h"

#include <gio/gio.h>

/* For work whose cost cannot be foreseen. */
enum {
    LENZ_HELPER_CPU_SECONDS = 300
};

/* Sends a request, which is consumed if floating, and waits for the reply. A crash or the time
 * limit gives LENZ_ERROR_MESHING. */
GVariant *lenz_helper_call(const char *program, GVariant *request, const char *reply_type,
                           int cpu_seconds, GCancellable *cancellable, GError **error);
