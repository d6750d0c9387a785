/* The project that a window edits, with its file, its history of edits and the selected body.
 *
 * Signals: "changed" after every edit, undo and redo, and when a file that the project names
 * has been written; "replaced" (before "changed") when another
 * project takes its place; "saved"; "selected" when another body is selected; and
 * "file-changed" when another program has written its file. */
#pragma once

#include "model/project.h"

#include <glib-object.h>

#define LENZ_TYPE_DOCUMENT (lenz_document_get_type())
G_DECLARE_FINAL_TYPE(LenzDocument, lenz_document, LENZ, DOCUMENT, GObject)

/* Holds an empty project. */
LenzDocument *lenz_document_new(void);

/* Starts anew with a copy of `project`. `path` is where Save writes, or NULL to ask. `name` is
 * what to call it, without an ending. */
void lenz_document_reset(LenzDocument *self, const LenzProject *project, const char *path,
                         const char *name);

/* Valid until the next change. */
const LenzProject *lenz_document_get_project(const LenzDocument *self);

/* The project as a file with absolute paths, so that equal projects have equal text. */
const char *lenz_document_get_text(const LenzDocument *self);

/* Why the project cannot be solved as it is, or NULL. `key` (optional) receives the key at fault.
 */
const char *lenz_document_get_fault(const LenzDocument *self, const char **key);

const char *lenz_document_get_path(const LenzDocument *self);
const char *lenz_document_get_name(const LenzDocument *self);
bool lenz_document_is_modified(const LenzDocument *self);

/* For recovered work, which no file holds. */
void lenz_document_mark_modified(LenzDocument *self);

/* An edit of any size is one step to undo: change a draft, then commit it. The caller frees the
 * draft. A commit keeps the goal and the sweep in step with the model, and one that changes
 * nothing leaves no trace. */
LenzProject *lenz_document_draft(const LenzDocument *self);
void lenz_document_commit(LenzDocument *self, LenzProject *draft);

/* Commits one lenz_project_set(). */
bool lenz_document_set(LenzDocument *self, const char *key, const char *json, GError **error);

bool lenz_document_can_undo(const LenzDocument *self);
bool lenz_document_can_redo(const LenzDocument *self);
void lenz_document_undo(LenzDocument *self);
void lenz_document_redo(LenzDocument *self);

/* On success `path` becomes the document's file. */
bool lenz_document_save(LenzDocument *self, const char *path, GError **error);

/* Whether saving would replace what another program has written. */
bool lenz_document_file_has_changed(const LenzDocument *self);

/* Reads the document's file again, as one step to undo. */
bool lenz_document_reload(LenzDocument *self, GError **error);

/* An index into the bodies, or -1. */
int lenz_document_get_selected(const LenzDocument *self);
void lenz_document_select(LenzDocument *self, int body);

/* The part of an error of the project that follows the file and the key, which a marked entry need
 * not repeat. */
const char *lenz_document_strip_key(const char *message, const char *key);

/* The last part of a path without its ending. */
char *lenz_document_name_for_path(const char *path);
