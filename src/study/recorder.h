/*
 * Records a run: it holds the result folder, keeps its summary current and reports what happens.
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

typedef struct LenzRecorder LenzRecorder;

/* Claims the folder. Earlier results stay untouched until lenz_recorder_start(), so input that
 * cannot be meshed costs none. The project must outlive the run. A NULL `fingerprint` is the
 * project's. */
LenzRecorder *lenz_recorder_new(const char *folder, const LenzProject *project,
                                const char *fingerprint, const LenzRunObserver *observer,
                                GError **error);
void lenz_recorder_free(LenzRecorder *recorder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzRecorder, lenz_recorder_free)

const LenzProject *lenz_recorder_get_project(const LenzRecorder *recorder);
const LenzFolder *lenz_recorder_get_folder(const LenzRecorder *recorder);
const LenzSummary *lenz_recorder_get_summary(const LenzRecorder *recorder);

/* What the folder held before, if that was solved from the same project; otherwise NULL. */
LenzSummary *lenz_recorder_load_earlier(const LenzRecorder *recorder);

/* Replaces the folder's earlier results by the summary as it stands. */
bool lenz_recorder_start(LenzRecorder *recorder, GError **error);

/* Changes to the summary go between these two, so that cancelling finds it whole. */
LenzSummary *lenz_recorder_lock(LenzRecorder *recorder);
void lenz_recorder_unlock(LenzRecorder *recorder);

void lenz_recorder_warn(LenzRecorder *recorder, const char *sentence);
void lenz_recorder_warn_all(LenzRecorder *recorder, const GPtrArray *sentences);

/* Writes the file of step `index` and names it in `record`. */
bool lenz_recorder_store(LenzRecorder *recorder, int index, const LenzStep *step,
                         LenzStepSummary *record, GError **error);

/* Takes over `record` as step `index`, which is an existing one or the next. */
void lenz_recorder_put(LenzRecorder *recorder, int index, LenzStepSummary *record);

/* Writes the summary and announces step `index`. */
bool lenz_recorder_publish(LenzRecorder *recorder, int index, GError **error);

/* The share of the run that is done, for the events that follow. It never falls. */
void lenz_recorder_set_fraction(LenzRecorder *recorder, double fraction);

bool lenz_recorder_pauses(const LenzRecorder *recorder);

/* Announces a phase; a NULL `message` gives the phase's own. With a `theta`, a run that pauses
 * first waits for leave, and `theta` takes any value that is sent meanwhile. */
void lenz_recorder_begin_phase(LenzRecorder *recorder, LenzPhase phase, int index,
                               const char *message, double *theta);

/* Sets and writes the final status. */
bool lenz_recorder_finish(LenzRecorder *recorder, LenzStatus status, const char *message,
                          GError **error);

/* Names the run of a sweep's current point, or NULL, to be cancelled together with this one. */
void lenz_recorder_set_inner(LenzRecorder *recorder, LenzRecorder *inner);

/* Writes the status "cancelled" and blocks the driving thread for good, so the process must end
 * next. Returns the summary, or NULL without doing anything if the run has already finished. */
const LenzSummary *lenz_recorder_cancel(LenzRecorder *recorder);
