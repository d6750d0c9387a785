/* One result folder as the window sees it: waiting, being written by a worker, or complete.
 *
 * Signals: "progress" when the state, the phase or the share done changes, "updated" when the
 * summary has been read anew, and "ended" once the worker is gone and its last summary is read. */
#pragma once

#include "app/state/worker.h"
#include "model/project.h"
#include "study/result.h"

#define LENZ_TYPE_RUN (lenz_run_get_type())
G_DECLARE_FINAL_TYPE(LenzRun, lenz_run, LENZ, RUN, GObject)

typedef enum {
    LENZ_RUN_STATE_WAITING,
    LENZ_RUN_STATE_WORKING,
    LENZ_RUN_STATE_PAUSED, /* before the phase of lenz_run_get_progress() */
    LENZ_RUN_STATE_ENDED,
} LenzRunState;

/* A run of a copy of `project` that waits to be started. `label` names it in a comparison. */
LenzRun *lenz_run_new(const LenzProject *project, const char *folder, const char *label);

/* An earlier run, or one that another program is still writing, which is then followed. */
LenzRun *lenz_run_open(const char *folder, GError **error);

/* The worker reads the project from `input_path`, which this writes. A failure to start is
 * reported like any other, through "ended". */
void lenz_run_start(LenzRun *self, const char *input_path, LenzWorkerOptions options);
void lenz_run_stop(LenzRun *self);

/* NULL unless the run is working or paused. */
LenzWorker *lenz_run_get_worker(const LenzRun *self);

/* For a paused run. */
void lenz_run_send(LenzRun *self, LenzCommand command);

LenzRunState lenz_run_get_state(const LenzRun *self);

/* Whether its worker has paused and will pause again. */
bool lenz_run_is_stepwise(const LenzRun *self);

/* The latest phase or pause. */
const LenzEvent *lenz_run_get_progress(const LenzRun *self);

/* NULL until there is one. Take a reference to keep it past the next "updated". */
LenzSummary *lenz_run_get_summary(const LenzRun *self);
int lenz_run_count_steps(const LenzRun *self);

/* Grows whenever the worker replaces the step. */
guint lenz_run_get_revision(const LenzRun *self, int step);

/* Why the run failed, or NULL. */
const char *lenz_run_get_failure(const LenzRun *self);

/* A transient or a sweep that ended early and has steps to go on from. */
bool lenz_run_can_resume(const LenzRun *self);

const LenzProject *lenz_run_get_project(const LenzRun *self);

/* Whether it solved the project with this lenz_document_get_text(), and none of the files that
 * the project names is known to have changed since. */
bool lenz_run_is_current(const LenzRun *self, const char *project_text);

/* If one of those files has been written, looks in the background whether its contents still are
 * what was solved. "updated" tells of a new answer. */
void lenz_run_compare_inputs(LenzRun *self);

const char *lenz_run_get_folder(const LenzRun *self);
const char *lenz_run_get_label(const LenzRun *self);

/* After the folder has been copied. A NULL `label` keeps the old one. */
void lenz_run_relocate(LenzRun *self, const char *folder, const char *label);
