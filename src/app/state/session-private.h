/* What the files of the session share. */
#pragma once

#include "app/state/session.h"

struct _LenzSession {
    GObject parent_instance;
    LenzDocument *document;
    LenzChecker *checker;
    LenzCursor *cursor;
    LenzWorkspace *workspace; /* NULL once the session is closed */

    GPtrArray *runs;
    GPtrArray *kept;     /* those of the runs that the next solve leaves alone */
    int n_ever_kept;     /* numbers them */
    char *compared_text; /* the project that the runs are variants of, or NULL */
    LenzWorkerOptions options;
    int n_copying;

    LenzExample *example;
    char *example_text;
};

/* session.c */

/* These emit "runs-changed", "progress" and "notice". */
void lenz_session_announce_runs(LenzSession *self);
void lenz_session_announce_progress(LenzSession *self);
void lenz_session_notify(LenzSession *self, const char *message);

/* The run of the project itself, or NULL. */
LenzRun *lenz_session_get_own_run(const LenzSession *self);
bool lenz_session_is_kept(const LenzSession *self, const LenzRun *run);

/* Takes over the run. */
void lenz_session_add_run(LenzSession *self, LenzRun *run);
void lenz_session_drop_runs(LenzSession *self, bool even_kept);

/* Records the unsaved edits and the place of the results, for after a crash. */
void lenz_session_keep_recovery(LenzSession *self);

/* session-results.c */

/* A path in the workspace that is not yet used. */
char *lenz_session_new_private_folder(LenzSession *self, GError **error);

/* Beside the project's file, or NULL if it has none or nothing can be written there. */
char *lenz_session_dup_home_folder(const LenzSession *self);

/* Starts to copy finished results to the home folder if that is free, or tells why not. */
void lenz_session_bring_results_home(LenzSession *self);
