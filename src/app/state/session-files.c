/* Opening and saving a session. */
#include "app/state/session-private.h"

#include "app/state/objects.h"

static void begin(LenzSession *self, const LenzProject *project, const char *path, const char *name)
{
    lenz_session_drop_runs(self, true);
    self->n_ever_kept = 0;
    g_clear_pointer(&self->example, lenz_example_unref);
    lenz_document_reset(self->document, project, path, name);
    lenz_session_announce_runs(self);
}

/* Takes over the run, which may be NULL. */
static void show_earlier_run(LenzSession *self, LenzRun *run)
{
    if (!run)
        return;
    lenz_session_add_run(self, run);
    lenz_cursor_set_run(self->cursor, run);
    lenz_session_announce_runs(self);
}

/* A project opens even if its results cannot. */
static void look_for_results(LenzSession *self, const char *folder)
{
    g_autoptr(GError) error = NULL;
    if (folder && lenz_result_is_folder(folder))
        show_earlier_run(self, lenz_run_open(folder, &error));
    if (error)
        lenz_session_notify(self, error->message);
}

void lenz_session_open_new(LenzSession *self, const LenzProject *project, const char *name)
{
    begin(self, project, NULL, name);
}

bool lenz_session_open_project(LenzSession *self, const char *path, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_load(path, error);
    if (!project)
        return false;
    g_autofree char *name = lenz_document_name_for_path(path);
    g_autofree char *folder = lenz_result_default_folder(path);
    begin(self, project, path, name);
    look_for_results(self, folder);
    return true;
}

bool lenz_session_open_results(LenzSession *self, const char *folder, GError **error)
{
    LenzRun *run = lenz_run_open(folder, error);
    if (!run)
        return false;
    g_autofree char *name = lenz_document_name_for_path(folder);
    begin(self, lenz_run_get_project(run), NULL, name);
    show_earlier_run(self, run);
    return true;
}

bool lenz_session_open_example(LenzSession *self, const LenzExample *example, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_load(example->path, error);
    if (!project)
        return false;
    begin(self, project, NULL, example->id);
    self->example = lenz_example_ref(example);
    lenz_set_string(&self->example_text, lenz_document_get_text(self->document));
    return true;
}

bool lenz_session_recover(LenzSession *self, const LenzRecovery *recovery, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_parse(recovery->text, NULL, error);
    if (!project)
        return false;
    begin(self, project, recovery->path, recovery->name);
    g_autoptr(GError) adoption_error = NULL;
    if (!lenz_workspace_adopt(self->workspace, recovery, &adoption_error))
        lenz_session_notify(self, adoption_error->message);
    look_for_results(self, recovery->results);
    lenz_document_mark_modified(self->document);
    return true;
}

bool lenz_session_save(LenzSession *self, const char *path, GError **error)
{
    if (!lenz_document_save(self->document, path, error))
        return false;
    lenz_session_keep_recovery(self);
    lenz_session_bring_results_home(self);
    return true;
}

const LenzExample *lenz_session_get_example(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    return self->example && shown && lenz_run_is_current(shown, self->example_text) ? self->example
                                                                                    : NULL;
}
