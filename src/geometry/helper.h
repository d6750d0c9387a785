/* Runs the helper programs, which keep Gmsh and TetGen and their crashes out of this process. */
#pragma once

#include "geometry/protocol.h"

#include <gio/gio.h>
#include <stdint.h>

/* For work whose cost cannot be foreseen. */
enum {
    LENZ_HELPER_CPU_SECONDS = 300
};

/* Sends a request, which is consumed if floating, and waits for the reply. A crash or the time
 * limit gives LENZ_ERROR_MESHING. */
GVariant *lenz_helper_call(const char *program, GVariant *request, const char *reply_type,
                           int cpu_seconds, GCancellable *cancellable, GError **error);

/* The descriptor of a nameless file with these contents, to be read from its start; -1 with errno
 * set on failure. */
int lenz_memory_file_new(const void *data, size_t size);

/* Floating arrays of the types "ad" and "ai". */
GVariant *lenz_variant_new_doubles(const double *values, size_t count);
GVariant *lenz_variant_new_ints(const int32_t *values, size_t count);

/* The elements of such an array in a tuple, which lends them. `count` may be NULL. */
const double *lenz_variant_get_doubles(GVariant *tuple, size_t child, size_t *count);
const int32_t *lenz_variant_get_ints(GVariant *tuple, size_t child, size_t *count);
