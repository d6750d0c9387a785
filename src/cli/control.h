/* Listens, on a thread of its own, for what stops or steers a run: signals and standard input. */
#pragma once

#include "study/events.h"

typedef struct LenzControl LenzControl;

/* `stop` runs on the listening thread after SIGTERM, SIGINT or SIGHUP, and with `reads_input` also
 * when standard input closes. If it returns true, the process ends at once, by that signal. */
LenzControl *lenz_control_new(bool reads_input, bool (*stop)(void *data), void *data);
void lenz_control_free(LenzControl *control);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzControl, lenz_control_free)

/* Blocks until standard input gives a command. */
LenzCommand lenz_control_wait(LenzControl *control);
