/* A window's private folder in the user's state directory. It holds the unsaved edits, for recovery
 * after a crash, and the results of projects that have no file yet. The window holds a lock on it,
 * so a folder without a lock was left by a crash. */
#pragma once

#include "app/state/document.h"

typedef struct LenzWorkspace LenzWorkspace;

/* Touches the disk only once it is used. Freeing it removes the folder. */
LenzWorkspace *lenz_workspace_new(void);
void lenz_workspace_free(LenzWorkspace *workspace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzWorkspace, lenz_workspace_free)

/* The path for `name` inside the folder. */
char *lenz_workspace_path(LenzWorkspace *workspace, const char *name, GError **error);

/* Whether `path` lies inside the folder. */
bool lenz_workspace_holds(const LenzWorkspace *workspace, const char *path);

/* Records the document if it is modified, with the folder of its results (or NULL), and otherwise
 * removes the record. */
bool lenz_workspace_keep_recovery(LenzWorkspace *workspace, const LenzDocument *document,
                                  const char *results, GError **error);

/* Unsaved work of a window that crashed. */
typedef struct {
    char *folder;
    char *name, *text;
    char *path, *results; /* may be NULL */
} LenzRecovery;

/* NULL if the folder has no recovery or a window holds it. */
LenzRecovery *lenz_recovery_load(const char *folder);
void lenz_recovery_free(LenzRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzRecovery, lenz_recovery_free)

/* An array that owns its LenzRecovery. Removes the abandoned folders that have none. */
GPtrArray *lenz_recoveries_find(void);

void lenz_recovery_discard(const LenzRecovery *recovery);

/* Drops the workspace's own folder and goes on in that of the recovery. */
bool lenz_workspace_adopt(LenzWorkspace *workspace, const LenzRecovery *recovery, GError **error);
