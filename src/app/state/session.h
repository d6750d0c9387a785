/* All that one window works on, without its widgets: a document, its checks, and its runs.
 *
 * A solve gives one run, in the project's result folder. A comparison gives several, which are
 * solved in turn in the workspace. Either replaces the earlier runs, except those that were kept.
 *
 * Signals: "runs-changed" when a run comes, goes or has a new summary; "progress" when a run's
 * state changes; "ended" with a LenzRun whose worker has gone; "notice" with a sentence on
 * something that failed in the background. */
#pragma once

#include "app/state/checker.h"
#include "app/state/cursor.h"
#include "app/state/examples.h"
#include "app/state/workspace.h"

#define LENZ_TYPE_SESSION (lenz_session_get_type())
G_DECLARE_FINAL_TYPE(LenzSession, lenz_session, LENZ, SESSION, GObject)

LenzSession *lenz_session_new(void);

/* Stops all work and removes the workspace, with the record of unsaved edits. */
void lenz_session_close(LenzSession *self);

LenzDocument *lenz_session_get_document(const LenzSession *self);
LenzChecker *lenz_session_get_checker(const LenzSession *self);
LenzCursor *lenz_session_get_cursor(const LenzSession *self);

static inline const LenzProject *lenz_session_get_project(const LenzSession *self)
{
    return lenz_document_get_project(lenz_session_get_document(self));
}

/* Each of these replaces the document and its runs, or fails and changes nothing. */
void lenz_session_open_new(LenzSession *self, const LenzProject *project, const char *name);
bool lenz_session_open_project(LenzSession *self, const char *path, GError **error);
bool lenz_session_open_results(LenzSession *self, const char *folder, GError **error);
bool lenz_session_open_example(LenzSession *self, const LenzExample *example, GError **error);
bool lenz_session_recover(LenzSession *self, const LenzRecovery *recovery, GError **error);

/* Results that had no home yet follow the project, once they are complete. */
bool lenz_session_save(LenzSession *self, const char *path, GError **error);

/* Whether the run lies in the workspace, and so ends with the document. */
bool lenz_session_holds_only_copy(const LenzSession *self, const LenzRun *run);

/* Whether that holds for results that the user would miss. */
bool lenz_session_has_results_to_lose(const LenzSession *self);

/* The example whose published values hold for the shown run, or NULL. */
const LenzExample *lenz_session_get_example(const LenzSession *self);

/* These need a valid project and an idle session. */
bool lenz_session_solve(LenzSession *self, LenzWorkerOptions options, GError **error);
bool lenz_session_compare(LenzSession *self, const char *aspect, LenzWorkerOptions options,
                          GError **error);

/* Whether the shown run ended early and can go on; `options.resume` then makes it. */
bool lenz_session_can_resume(const LenzSession *self);

void lenz_session_stop(LenzSession *self);

/* The run that has a worker, or NULL. */
LenzRun *lenz_session_get_active(const LenzSession *self);

/* "runs-changed" follows the end of each copy. Nothing may be opened before. */
bool lenz_session_is_copying(const LenzSession *self);

/* Whether a worker runs or results are being copied. */
bool lenz_session_is_busy(const LenzSession *self);

/* Of LenzRun. */
const GPtrArray *lenz_session_get_runs(const LenzSession *self);

/* The run of the cursor, or NULL. */
LenzRun *lenz_session_get_shown(const LenzSession *self);

/* Whether the set-up has changed since the shown run was solved. */
bool lenz_session_is_stale(const LenzSession *self);

/* Sets the shown run aside, so that later runs are compared with it. */
bool lenz_session_can_keep(const LenzSession *self);
void lenz_session_keep(LenzSession *self);

/* For an idle session. The project's own result folder stays on the disk. */
void lenz_session_remove_run(LenzSession *self, LenzRun *run);
