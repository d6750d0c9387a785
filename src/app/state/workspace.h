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
bool lenz_workspace_keep_draft(LenzWorkspace *workspace, const LenzDocument *document,
                               const char *results, GError **error);

/* Unsaved work of a window that crashed. */
typedef struct {
    char *folder;
    char *name, *text;
    char *path, *results; /* may be NULL */
} LenzDraft;

/* NULL if the folder has no draft or a window holds it. */
LenzDraft *lenz_draft_load(const char *folder);
void lenz_draft_free(LenzDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzDraft, lenz_draft_free)

/* An array that owns its LenzDraft. Removes the abandoned folders that have none. */
GPtrArray *lenz_drafts_find(void);

void lenz_draft_discard(const LenzDraft *draft);

/* Drops the workspace's own folder and goes on in that of the draft. */
bool lenz_workspace_adopt(LenzWorkspace *workspace, const LenzDraft *draft, GError **error);
