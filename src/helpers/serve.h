/* The helper's side of geometry/protocol.h. */
#pragma once

#include "geometry/protocol.h"

G_BEGIN_DECLS

/* The whole of main(): reads the request, passes it to `answer` and writes the reply. The process
 * ends with its parent or at the time limit. */
int lenz_helper_serve(int argc, char **argv, const char *request_type,
                      GVariant *(*answer)(GVariant *request));

/* Ends the process with the cause of a failure. */
G_NORETURN void lenz_helper_fail(const char *cause);

G_END_DECLS
