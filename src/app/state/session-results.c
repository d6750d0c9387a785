/* Where a session's results lie: in the workspace, or at home beside the project's file. */
#include "app/state/session-private.h"

#include "app/state/result-copy.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* An example that was solved in less time than this is solved again sooner than it is saved. */
#define SECONDS_WORTH_KEEPING 60

typedef struct {
    LenzRun *run;
    char *from, *to, *label;
} Copy;

static void copy_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable G_GNUC_UNUSED)
{
    const Copy *copy = data;
    GError *error = NULL;
    if (lenz_result_copy(copy->from, copy->to, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_copied(GObject *source, GAsyncResult *result, gpointer data)
{
    LenzSession *self = LENZ_SESSION(source);
    g_autofree Copy *copy = data;
    g_autoptr(GError) error = NULL;
    if (g_task_propagate_boolean(G_TASK(result), &error)) {
        lenz_run_relocate(copy->run, copy->to, copy->label);
        if (copy->label && g_ptr_array_find(self->runs, copy->run, NULL))
            g_ptr_array_add(self->kept, copy->run);
    } else {
        g_prefix_error_literal(&error, _("The results could not be copied. "));
        lenz_session_notify(self, error->message);
    }
    g_object_unref(copy->run);
    g_free(copy->from);
    g_free(copy->to);
    g_free(copy->label);
    self->n_copying--;
    lenz_session_announce_runs(self);
}

/* With a `label` the run is kept under that name. */
static void copy_run(LenzSession *self, LenzRun *run, const char *to, const char *label)
{
    Copy *copy = g_new(Copy, 1);
    *copy = (Copy){g_object_ref(run), g_strdup(lenz_run_get_folder(run)), g_strdup(to),
                   g_strdup(label)};
    self->n_copying++;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_copied, copy);
    g_task_set_task_data(task, copy, NULL);
    g_task_run_in_thread(task, copy_in_thread);
    lenz_session_announce_progress(self);
}

char *lenz_session_new_private_folder(LenzSession *self, GError **error)
{
    g_autofree char *name = g_strdup_printf("run-%08x", g_random_int());
    return lenz_workspace_path(self->workspace, name, error);
}

char *lenz_session_dup_home_folder(const LenzSession *self)
{
    const char *path = lenz_document_get_path(self->document);
    if (!path)
        return NULL;
    g_autofree char *home = lenz_result_default_folder(path);
    g_autofree char *parent = g_path_get_dirname(path);
    const bool is_writable =
        g_access(g_file_test(home, G_FILE_TEST_EXISTS) ? home : parent, W_OK) == 0;
    return is_writable ? g_steal_pointer(&home) : NULL;
}

bool lenz_session_holds_only_copy(const LenzSession *self, const LenzRun *run)
{
    return lenz_workspace_holds(self->workspace, lenz_run_get_folder(run));
}

bool lenz_session_has_results_to_lose(const LenzSession *self)
{
    const LenzRun *run = lenz_session_get_own_run(self);
    if (!run || lenz_run_count_steps(run) == 0 || !lenz_session_holds_only_copy(self, run))
        return false;
    return lenz_document_get_path(self->document) ||
           lenz_summary_seconds(lenz_run_get_summary(run)) > SECONDS_WORTH_KEEPING;
}

void lenz_session_bring_results_home(LenzSession *self)
{
    LenzRun *run = lenz_session_get_own_run(self);
    g_autofree char *home = lenz_session_dup_home_folder(self);
    if (!run || lenz_session_is_busy(self) || lenz_run_count_steps(run) == 0)
        return;
    if (home && !g_file_test(home, G_FILE_TEST_EXISTS))
        copy_run(self, run, home, NULL);
    else if (lenz_document_get_path(self->document) && lenz_session_holds_only_copy(self, run))
        lenz_session_notify(
            self, home ? _("These results are not saved, since others have their place. Solve "
                           "again to replace those, or save the project under another name.")
                       : _("These results are not saved, since the project’s folder cannot be "
                           "written. Save the project elsewhere to keep them."));
}

bool lenz_session_can_keep(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    return shown && !lenz_session_is_busy(self) && lenz_run_count_steps(shown) > 0 &&
           !lenz_session_is_kept(self, shown);
}

void lenz_session_keep(LenzSession *self)
{
    g_autoptr(GError) error = NULL;
    LenzRun *shown = lenz_session_get_shown(self);
    g_autofree char *folder = lenz_session_new_private_folder(self, &error);
    g_autofree char *label = g_strdup_printf(_("Kept run %d"), ++self->n_ever_kept);
    if (folder)
        copy_run(self, shown, folder, self->compared_text ? lenz_run_get_label(shown) : label);
    else
        lenz_session_notify(self, error->message);
}
