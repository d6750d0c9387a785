#include "app/state/document.h"

#include "app/state/file-watch.h"
#include "app/state/goals.h"
#include "app/state/input-watch.h"
#include "app/state/objects.h"
#include "app/state/sweeps.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

struct _LenzDocument {
    GObject parent_instance;
    GPtrArray *history; /* of LenzProject, oldest first */
    guint position;     /* of the current project in the history */
    char *text;
    char *fault, *fault_key;
    char *saved_text; /* NULL if no state of the history is safe in a file */
    char *path, *name;
    LenzFileWatch *watch; /* of `path`, or NULL */
    LenzInputWatch *input_watch;
    int selected;
};

G_DEFINE_FINAL_TYPE(LenzDocument, lenz_document, G_TYPE_OBJECT)

enum {
    CHANGED,
    REPLACED,
    SAVED,
    SELECTED,
    FILE_CHANGED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void announce_change(LenzDocument *self)
{
    if (self->selected >= lenz_document_get_project(self)->body_count)
        lenz_document_select(self, -1);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void announce_input_change(gpointer self)
{
    announce_change(self);
}

static void move_to(LenzDocument *self, guint position)
{
    self->position = position;
    g_free(self->text);
    self->text = lenz_project_to_text(lenz_document_get_project(self), NULL);
    g_clear_pointer(&self->input_watch, lenz_input_watch_free);
    self->input_watch =
        lenz_input_watch_new(lenz_document_get_project(self), announce_input_change, self);

    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->fault_key, g_free);
    lenz_project_validate(lenz_document_get_project(self), &self->fault_key, &error);
    lenz_set_string(&self->fault,
                    error ? lenz_document_strip_key(error->message, self->fault_key) : NULL);
}

static void announce_file_change(gpointer self)
{
    g_signal_emit(self, signals[FILE_CHANGED], 0);
}

/* The present state becomes the one that `path` holds. */
static void tie_to_file(LenzDocument *self, const char *path)
{
    lenz_set_string(&self->path, path);
    lenz_set_string(&self->saved_text, self->text);
    g_clear_pointer(&self->watch, lenz_file_watch_free);
    if (self->path)
        self->watch = lenz_file_watch_new(self->path, announce_file_change, self);
}

LenzDocument *lenz_document_new(void)
{
    LenzDocument *self = g_object_new(LENZ_TYPE_DOCUMENT, NULL);
    g_autoptr(LenzProject) empty = lenz_project_new();
    lenz_document_reset(self, empty, NULL, _("Untitled"));
    return self;
}

void lenz_document_reset(LenzDocument *self, const LenzProject *project, const char *path,
                         const char *name)
{
    lenz_document_select(self, -1);
    lenz_set_string(&self->name, name);
    g_ptr_array_insert(self->history, 0, lenz_project_copy(project));
    g_ptr_array_set_size(self->history, 1);
    move_to(self, 0);
    tie_to_file(self, path);
    g_signal_emit(self, signals[REPLACED], 0);
    announce_change(self);
}

const LenzProject *lenz_document_get_project(const LenzDocument *self)
{
    return self->history->pdata[self->position];
}

const char *lenz_document_get_text(const LenzDocument *self)
{
    return self->text;
}

const char *lenz_document_get_fault(const LenzDocument *self, const char **key)
{
    if (key)
        *key = self->fault_key;
    return self->fault;
}

const char *lenz_document_get_path(const LenzDocument *self)
{
    return self->path;
}

const char *lenz_document_get_name(const LenzDocument *self)
{
    return self->name;
}

bool lenz_document_is_modified(const LenzDocument *self)
{
    return g_strcmp0(self->text, self->saved_text) != 0;
}

void lenz_document_mark_modified(LenzDocument *self)
{
    g_clear_pointer(&self->saved_text, g_free);
    announce_change(self);
}

LenzProject *lenz_document_draft(const LenzDocument *self)
{
    return lenz_project_copy(lenz_document_get_project(self));
}

/* False if the project is the present one. */
static bool add_to_history(LenzDocument *self, const LenzProject *project)
{
    g_autofree char *text = lenz_project_to_text(project, NULL);
    if (g_str_equal(text, self->text))
        return false;
    g_ptr_array_set_size(self->history, self->position + 1);
    g_ptr_array_add(self->history, lenz_project_copy(project));
    move_to(self, self->position + 1);
    return true;
}

void lenz_document_commit(LenzDocument *self, LenzProject *draft)
{
    lenz_goals_follow_edit(lenz_document_get_project(self), draft);
    lenz_sweeps_follow_edit(lenz_document_get_project(self), draft);
    if (add_to_history(self, draft))
        announce_change(self);
}

bool lenz_document_set(LenzDocument *self, const char *key, const char *json, GError **error)
{
    g_autoptr(LenzProject) draft = lenz_document_draft(self);
    if (!lenz_project_set(draft, key, json, error))
        return false;
    lenz_document_commit(self, draft);
    return true;
}

bool lenz_document_can_undo(const LenzDocument *self)
{
    return self->position > 0;
}

bool lenz_document_can_redo(const LenzDocument *self)
{
    return self->position + 1 < self->history->len;
}

void lenz_document_undo(LenzDocument *self)
{
    if (!lenz_document_can_undo(self))
        return;
    move_to(self, self->position - 1);
    announce_change(self);
}

void lenz_document_redo(LenzDocument *self)
{
    if (!lenz_document_can_redo(self))
        return;
    move_to(self, self->position + 1);
    announce_change(self);
}

bool lenz_document_save(LenzDocument *self, const char *path, GError **error)
{
    if (!lenz_project_save(lenz_document_get_project(self), path, error))
        return false;
    tie_to_file(self, path);
    g_free(self->name);
    self->name = lenz_document_name_for_path(self->path);
    g_signal_emit(self, signals[SAVED], 0);
    return true;
}

bool lenz_document_file_has_changed(const LenzDocument *self)
{
    return self->watch && lenz_file_watch_has_changed(self->watch);
}

bool lenz_document_reload(LenzDocument *self, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_load(self->path, error);
    if (!project)
        return false;
    add_to_history(self, project);
    tie_to_file(self, self->path);
    announce_change(self);
    return true;
}

int lenz_document_get_selected(const LenzDocument *self)
{
    return self->selected;
}

void lenz_document_select(LenzDocument *self, int body)
{
    if (body >= 0 && body >= lenz_document_get_project(self)->body_count)
        body = -1;
    if (body == self->selected)
        return;
    self->selected = body;
    g_signal_emit(self, signals[SELECTED], 0);
}

const char *lenz_document_strip_key(const char *message, const char *key)
{
    const char *named = key ? strstr(message, key) : NULL;
    const char *colon = named ? strstr(named, ": ") : NULL;
    return colon ? colon + 2 : message;
}

char *lenz_document_name_for_path(const char *path)
{
    char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

static void lenz_document_finalize(GObject *object)
{
    LenzDocument *self = LENZ_DOCUMENT(object);
    g_clear_pointer(&self->input_watch, lenz_input_watch_free);
    g_ptr_array_unref(self->history);
    g_free(self->text);
    g_free(self->fault);
    g_free(self->fault_key);
    g_free(self->saved_text);
    g_free(self->path);
    g_free(self->name);
    g_clear_pointer(&self->watch, lenz_file_watch_free);
    G_OBJECT_CLASS(lenz_document_parent_class)->finalize(object);
}

static void lenz_document_class_init(LenzDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_document_finalize;
    signals[CHANGED] = lenz_signal_new(class, "changed");
    signals[REPLACED] = lenz_signal_new(class, "replaced");
    signals[SAVED] = lenz_signal_new(class, "saved");
    signals[SELECTED] = lenz_signal_new(class, "selected");
    signals[FILE_CHANGED] = lenz_signal_new(class, "file-changed");
}

static void lenz_document_init(LenzDocument *self)
{
    self->history = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_project_free);
    self->selected = -1;
}
