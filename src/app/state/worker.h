/* Supervises one `lenz-cli solve --worker`.
 *
 * Signals: "event" with a const LenzEvent *, and last of all "exited" with a sentence on why the
 * worker failed, or NULL if it ended as it should or was stopped. */
#pragma once

#include "study/events.h"

#include <gio/gio.h>

#define LENZ_TYPE_WORKER (lenz_worker_get_type())
G_DECLARE_FINAL_TYPE(LenzWorker, lenz_worker, LENZ, WORKER, GObject)

typedef struct {
    bool pause;  /* wait before each phase */
    bool resume; /* go on from what the folder holds */
    int threads; /* 0: the worker's choice */
} LenzWorkerOptions;

/* It keeps itself alive until the process has ended. */
LenzWorker *lenz_worker_start(const char *project_path, const char *folder,
                              LenzWorkerOptions options, GError **error);

void lenz_worker_send(LenzWorker *self, LenzCommand command);

/* Asks the process to end, and kills it if it does not. */
void lenz_worker_stop(LenzWorker *self);

/* The process id, or 0 once it has ended. */
int lenz_worker_get_pid(const LenzWorker *self);
