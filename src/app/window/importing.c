/* From a geometry file to bodies: read its facts in a thread, ask what is open, add its parts. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "app/import-dialog.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LenzWindow *window;
    char *path;
    bool starts_project;
    LenzGeometryCache *cache;
    LenzGeometryInfo *info;
} Import;

static void import_free(Import *import)
{
    g_object_unref(import->window);
    g_free(import->path);
    lenz_geometry_cache_unref(import->cache);
    g_clear_pointer(&import->info, lenz_geometry_info_free);
    g_free(import);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Import, import_free)

static void add_bodies(const Import *import, LenzImportChoice choice)
{
    LenzWindow *self = import->window;
    LenzDocument *document = lenz_window_get_document(self);
    if (import->starts_project) {
        g_autoptr(LenzProject) starter = lenz_starter_project();
        g_autofree char *name = lenz_document_name_for_path(import->path);
        lenz_session_open_new(self->session, starter, name);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = lenz_document_draft(document);
    if (!lenz_add_file(draft, import->path, import->info, choice, &error)) {
        lenz_show_error(GTK_WIDGET(self), _("Could Not Add the File"), error->message);
        return;
    }
    lenz_document_commit(document, draft);
    lenz_document_select(document, import->info->n_regions > 1 ? -1 : draft->body_count - 1);
}

static void on_answer(LenzImportDialog *dialog, const char *response, const Import *import)
{
    if (g_str_equal(response, "add"))
        add_bodies(import, lenz_import_dialog_get_choice(dialog));
}

static void read_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable)
{
    Import *import = data;
    GError *error = NULL;
    import->info = lenz_geometry_info_for_file(import->path, import->cache, cancellable, &error);
    if (import->info)
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data)
{
    g_autoptr(Import) import = data;
    g_autoptr(GError) error = NULL;
    LenzWindow *self = import->window;
    lenz_window_count_job(self, -1);
    if (self->is_closed)
        return;
    if (!g_task_propagate_boolean(G_TASK(result), &error)) {
        lenz_show_error(GTK_WIDGET(self), _("Could Not Add the File"), error->message);
        return;
    }
    g_autoptr(LenzProject) project = import->starts_project
                                         ? lenz_starter_project()
                                         : lenz_document_draft(lenz_window_get_document(self));
    LenzImportDialog *dialog =
        lenz_import_dialog_new(GTK_WINDOW(self), import->path, import->info, project);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer), import);
    g_object_set_data_full(G_OBJECT(dialog), "import", g_steal_pointer(&import),
                           (GDestroyNotify)import_free);
    gtk_window_present(GTK_WINDOW(dialog));
}

void lenz_window_import(LenzWindow *self, const char *path, bool starts_project)
{
    LenzGeometryCache *cache = lenz_checker_get_cache(lenz_session_get_checker(self->session));
    Import *import = g_new(Import, 1);
    *import = (Import){g_object_ref(self), g_strdup(path), starts_project,
                       lenz_geometry_cache_ref(cache), NULL};
    lenz_window_count_job(self, 1);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, import);
    g_task_set_task_data(task, import, NULL);
    g_task_run_in_thread(task, read_in_thread);
}
