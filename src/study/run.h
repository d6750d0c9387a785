/*
 * A run in progress: it holds a result folder, keeps its summary current and reports what happens.
 * One thread drives it; any other may cancel it.
 */
#pragma once

#include "study/events.h"
#include "study/folder.h"

typedef struct {
    /* Hears every event but the last. May be NULL. */
    void (*notify)(const LenzEvent *event, const LenzSummary *summary, void *data);
    /* Blocks until a command comes. NULL for a run that never pauses. */
    LenzCommand (*wait)(void *data);
    void *data;
} LenzRunObserver;

typedef struct LenzRun LenzRun;

/* Claims the folder. Earlier results stay untouched until lenz_run_start(), so input that cannot
 * be meshed costs none. The project must outlive the run. A NULL `fingerprint` is the project's. */
LenzRun *lenz_run_new(const char *folder, const LenzProject *project, const char *fingerprint,
                      const LenzRunObserver *observer, GError **error);
void lenz_run_free(LenzRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzRun, lenz_run_free)

const LenzProject *lenz_run_get_project(const LenzRun *run);
const LenzFolder *lenz_run_get_folder(const LenzRun *run);
const LenzSummary *lenz_run_get_summary(const LenzRun *run);

/* What the folder held before, if that was solved from the same project; otherwise NULL. */
LenzSummary *lenz_run_load_earlier(const LenzRun *run);

/* Replaces the folder's earlier results by the summary as it stands. */
bool lenz_run_start(LenzRun *run, GError **error);

/* Changes to the summary go between these two, so that cancelling finds it whole. */
LenzSummary *lenz_run_lock(LenzRun *run);
void lenz_run_unlock(LenzRun *run);

void lenz_run_warn(LenzRun *run, const char *sentence);
void lenz_run_warn_all(LenzRun *run, const GPtrArray *sentences);

/* Writes the file of step `index` and names it in `record`. */
bool lenz_run_store(LenzRun *run, int index, const LenzStep *step, LenzStepSummary *record,
                    GError **error);

/* Takes over `record` as step `index`, which is an existing one or the next. */
void lenz_run_put(LenzRun *run, int index, LenzStepSummary *record);

/* Writes the summary and announces step `index`. */
bool lenz_run_publish(LenzRun *run, int index, GError **error);

/* The share of the run that is done, for the events that follow. It never falls. */
void lenz_run_set_fraction(LenzRun *run, double fraction);

bool lenz_run_pauses(const LenzRun *run);

/* Announces a phase; a NULL `message` gives the phase's own. With a `theta`, a run that pauses
 * first waits for leave, and `theta` takes any value that is sent meanwhile. */
void lenz_run_begin_phase(LenzRun *run, LenzPhase phase, int index, const char *message,
                          double *theta);

/* Sets and writes the final status. */
bool lenz_run_finish(LenzRun *run, LenzStatus status, const char *message, GError **error);

/* Names the run of a sweep's current point, or NULL, to be cancelled together with this one. */
void lenz_run_set_inner(LenzRun *run, LenzRun *inner);

/* Writes the status "cancelled" and blocks the driving thread for good, so the process must end
 * next. Returns the summary, or NULL without doing anything if the run has already finished. */
const LenzSummary *lenz_run_cancel(LenzRun *run);
