#include "app/state/session.h"

#include "app/state/comparison.h"
#include "app/state/file-tree.h"
#include "app/state/objects.h"
#include "app/state/result-copy.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define INPUT_FILE "input.lenz"

/* An example that was solved in less time than this is solved again sooner than it is saved. */
#define SECONDS_WORTH_KEEPING 60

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

G_DEFINE_FINAL_TYPE(LenzSession, lenz_session, G_TYPE_OBJECT)

enum {
    RUNS_CHANGED,
    PROGRESS,
    ENDED,
    NOTICE,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void start_next(LenzSession *self);
static void bring_results_home(LenzSession *self);

/* ---- The list of runs ---- */

static void announce_runs(LenzSession *self)
{
    g_signal_emit(self, signals[RUNS_CHANGED], 0);
}

static void announce_progress(LenzSession *self)
{
    g_signal_emit(self, signals[PROGRESS], 0);
}

static bool is_kept(const LenzSession *self, const LenzRun *run)
{
    return g_ptr_array_find(self->kept, run, NULL);
}

/* The run of the project itself, or NULL. */
static LenzRun *own_run(const LenzSession *self)
{
    LenzRun *last = self->runs->len ? self->runs->pdata[self->runs->len - 1] : NULL;
    return self->compared_text || is_kept(self, last) ? NULL : last;
}

static void keep_recovery(LenzSession *self)
{
    g_autoptr(GError) error = NULL;
    const char *results = own_run(self) ? lenz_run_get_folder(own_run(self)) : NULL;
    if (self->workspace &&
        !lenz_workspace_keep_recovery(self->workspace, self->document, results, &error)) {
        g_prefix_error_literal(&error, _("Unsaved changes could not be recovered after a crash. "));
        g_signal_emit(self, signals[NOTICE], 0, error->message);
    }
}

static void on_document_changed(LenzSession *self)
{
    keep_recovery(self);
    for (guint i = 0; i < self->runs->len; i++)
        lenz_run_compare_inputs(self->runs->pdata[i]);
}

static void on_run_ended(LenzSession *self, LenzRun *run)
{
    start_next(self);
    bring_results_home(self);
    g_signal_emit(self, signals[ENDED], 0, run);
}

/* Takes over the run. */
static void add_run(LenzSession *self, LenzRun *run)
{
    g_ptr_array_add(self->runs, run);
    lenz_connect(run, "updated", announce_runs, self);
    lenz_connect(run, "progress", announce_progress, self);
    lenz_connect(run, "ended", on_run_ended, self);
}

static void drop_run(LenzSession *self, LenzRun *run)
{
    g_signal_handlers_disconnect_by_data(run, self);
    lenz_run_stop(run);
    g_autoptr(LenzRun) held = g_object_ref(run);
    g_ptr_array_remove(self->kept, run);
    g_ptr_array_remove(self->runs, run);
    if (lenz_session_get_shown(self) == run)
        lenz_cursor_set_run(self->cursor, NULL);
    if (lenz_session_holds_only_copy(self, run))
        lenz_file_tree_remove(lenz_run_get_folder(run));
}

static void drop_runs(LenzSession *self, bool even_kept)
{
    for (guint i = self->runs->len; i-- > 0;)
        if (even_kept || !is_kept(self, self->runs->pdata[i]))
            drop_run(self, self->runs->pdata[i]);
    g_clear_pointer(&self->compared_text, g_free);
}

void lenz_session_remove_run(LenzSession *self, LenzRun *run)
{
    drop_run(self, run);
    if (!lenz_session_get_shown(self) && self->runs->len > 0)
        lenz_cursor_set_run(self->cursor, self->runs->pdata[0]);
    announce_runs(self);
}

const GPtrArray *lenz_session_get_runs(const LenzSession *self)
{
    return self->runs;
}

LenzRun *lenz_session_get_shown(const LenzSession *self)
{
    return lenz_cursor_get_run(self->cursor);
}

LenzRun *lenz_session_get_active(const LenzSession *self)
{
    for (guint i = 0; i < self->runs->len; i++)
        if (lenz_run_get_worker(self->runs->pdata[i]))
            return self->runs->pdata[i];
    return NULL;
}

bool lenz_session_is_copying(const LenzSession *self)
{
    return self->n_copying > 0;
}

bool lenz_session_is_busy(const LenzSession *self)
{
    return lenz_session_is_copying(self) || lenz_session_get_active(self);
}

bool lenz_session_is_stale(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    const char *text = lenz_document_get_text(self->document);
    if (shown && self->compared_text && !is_kept(self, shown))
        return !g_str_equal(self->compared_text, text);
    return shown && !lenz_run_is_current(shown, text);
}

/* ---- Copying results ---- */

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
        g_signal_emit(self, signals[NOTICE], 0, error->message);
    }
    g_object_unref(copy->run);
    g_free(copy->from);
    g_free(copy->to);
    g_free(copy->label);
    self->n_copying--;
    announce_runs(self);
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
    announce_progress(self);
}

static char *new_private_folder(LenzSession *self, GError **error)
{
    g_autofree char *name = g_strdup_printf("run-%08x", g_random_int());
    return lenz_workspace_path(self->workspace, name, error);
}

/* Beside the project's file, or NULL if it has none or nothing can be written there. */
static char *home_folder(const LenzSession *self)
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
    const LenzRun *run = own_run(self);
    if (!run || lenz_run_count_steps(run) == 0 || !lenz_session_holds_only_copy(self, run))
        return false;
    return lenz_document_get_path(self->document) ||
           lenz_summary_seconds(lenz_run_get_summary(run)) > SECONDS_WORTH_KEEPING;
}

static void bring_results_home(LenzSession *self)
{
    LenzRun *run = own_run(self);
    g_autofree char *home = home_folder(self);
    if (!run || lenz_session_is_busy(self) || lenz_run_count_steps(run) == 0)
        return;
    if (home && !g_file_test(home, G_FILE_TEST_EXISTS))
        copy_run(self, run, home, NULL);
    else if (lenz_document_get_path(self->document) && lenz_session_holds_only_copy(self, run))
        g_signal_emit(self, signals[NOTICE], 0,
                      home ? _("These results are not saved, since others have their place. Solve "
                               "again to replace those, or save the project under another name.")
                           : _("These results are not saved, since the project’s folder cannot be "
                               "written. Save the project elsewhere to keep them."));
}

bool lenz_session_can_keep(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    return shown && !lenz_session_is_busy(self) && lenz_run_count_steps(shown) > 0 &&
           !is_kept(self, shown);
}

void lenz_session_keep(LenzSession *self)
{
    g_autoptr(GError) error = NULL;
    LenzRun *shown = lenz_session_get_shown(self);
    g_autofree char *folder = new_private_folder(self, &error);
    g_autofree char *label = g_strdup_printf(_("Kept run %d"), ++self->n_ever_kept);
    if (folder)
        copy_run(self, shown, folder, self->compared_text ? lenz_run_get_label(shown) : label);
    else
        g_signal_emit(self, signals[NOTICE], 0, error->message);
}

/* ---- Solving ---- */

static void start_run(LenzSession *self, LenzRun *run)
{
    /* The workspace exists by now, so this cannot fail. */
    g_autofree char *input = lenz_workspace_path(self->workspace, INPUT_FILE, NULL);
    lenz_cursor_set_run(self->cursor, run);
    announce_runs(self);
    lenz_run_start(run, input, self->options);
}

static void start_next(LenzSession *self)
{
    for (guint i = 0; i < self->runs->len; i++) {
        if (lenz_run_get_state(self->runs->pdata[i]) == LENZ_RUN_STATE_WAITING) {
            start_run(self, self->runs->pdata[i]);
            return;
        }
    }
}

bool lenz_session_can_resume(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    return shown && !lenz_session_is_busy(self) && lenz_run_can_resume(shown) &&
           !lenz_session_is_stale(self);
}

bool lenz_session_solve(LenzSession *self, LenzWorkerOptions options, GError **error)
{
    g_autofree char *private_folder = new_private_folder(self, error);
    if (!private_folder)
        return false;
    self->options = options;
    if (options.resume) {
        start_run(self, lenz_session_get_shown(self));
        return true;
    }
    g_autofree char *home = home_folder(self);
    drop_runs(self, false);
    add_run(self, lenz_run_new(lenz_session_get_project(self), home ? home : private_folder,
                               _("This run")));
    keep_recovery(self);
    start_next(self);
    return true;
}

bool lenz_session_compare(LenzSession *self, const char *aspect, LenzWorkerOptions options,
                          GError **error)
{
    g_autoptr(GPtrArray) variants =
        lenz_comparison_variants(lenz_session_get_project(self), aspect, error);
    g_autofree char *stem = variants ? new_private_folder(self, error) : NULL;
    if (!stem)
        return false;
    drop_runs(self, false);
    self->options = options;
    self->compared_text = g_strdup(lenz_document_get_text(self->document));
    for (guint i = 0; i < variants->len; i++) {
        const LenzVariant *variant = variants->pdata[i];
        g_autofree char *folder = g_strdup_printf("%s-%u", stem, i);
        add_run(self, lenz_run_new(variant->project, folder, variant->label));
    }
    start_next(self);
    return true;
}

void lenz_session_stop(LenzSession *self)
{
    for (guint i = self->runs->len; i-- > 0;) {
        LenzRun *run = self->runs->pdata[i];
        if (lenz_run_get_state(run) == LENZ_RUN_STATE_WAITING)
            drop_run(self, run);
        else
            lenz_run_stop(run);
    }
    announce_runs(self);
}

/* ---- Opening and saving ---- */

static void begin(LenzSession *self, const LenzProject *project, const char *path, const char *name)
{
    drop_runs(self, true);
    self->n_ever_kept = 0;
    g_clear_pointer(&self->example, lenz_example_unref);
    lenz_document_reset(self->document, project, path, name);
    announce_runs(self);
}

/* Takes over the run, which may be NULL. */
static void show_earlier_run(LenzSession *self, LenzRun *run)
{
    if (!run)
        return;
    add_run(self, run);
    lenz_cursor_set_run(self->cursor, run);
    announce_runs(self);
}

/* A project opens even if its results cannot. */
static void look_for_results(LenzSession *self, const char *folder)
{
    g_autoptr(GError) error = NULL;
    if (folder && lenz_result_is_folder(folder))
        show_earlier_run(self, lenz_run_open(folder, &error));
    if (error)
        g_signal_emit(self, signals[NOTICE], 0, error->message);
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
        g_signal_emit(self, signals[NOTICE], 0, adoption_error->message);
    look_for_results(self, recovery->results);
    lenz_document_mark_modified(self->document);
    return true;
}

bool lenz_session_save(LenzSession *self, const char *path, GError **error)
{
    if (!lenz_document_save(self->document, path, error))
        return false;
    keep_recovery(self);
    bring_results_home(self);
    return true;
}

const LenzExample *lenz_session_get_example(const LenzSession *self)
{
    const LenzRun *shown = lenz_session_get_shown(self);
    return self->example && shown && lenz_run_is_current(shown, self->example_text) ? self->example
                                                                                    : NULL;
}

/* ---- The object ---- */

LenzSession *lenz_session_new(void)
{
    return g_object_new(LENZ_TYPE_SESSION, NULL);
}

void lenz_session_close(LenzSession *self)
{
    if (!self->workspace)
        return;
    while (self->n_copying > 0)
        g_main_context_iteration(NULL, TRUE);
    drop_runs(self, true);
    g_clear_pointer(&self->workspace, lenz_workspace_free);
}

LenzDocument *lenz_session_get_document(const LenzSession *self)
{
    return self->document;
}

LenzChecker *lenz_session_get_checker(const LenzSession *self)
{
    return self->checker;
}

LenzCursor *lenz_session_get_cursor(const LenzSession *self)
{
    return self->cursor;
}

static void lenz_session_finalize(GObject *object)
{
    LenzSession *self = LENZ_SESSION(object);
    lenz_session_close(self);
    g_object_unref(self->cursor);
    g_object_unref(self->checker);
    g_object_unref(self->document);
    g_ptr_array_unref(self->runs);
    g_ptr_array_unref(self->kept);
    g_clear_pointer(&self->example, lenz_example_unref);
    g_free(self->example_text);
    G_OBJECT_CLASS(lenz_session_parent_class)->finalize(object);
}

static void lenz_session_class_init(LenzSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_session_finalize;
    signals[RUNS_CHANGED] = lenz_signal_new(class, "runs-changed");
    signals[PROGRESS] = lenz_signal_new(class, "progress");
    signals[ENDED] = lenz_signal_new_with(class, "ended", LENZ_TYPE_RUN);
    signals[NOTICE] = lenz_signal_new_with(class, "notice", G_TYPE_STRING);
}

static void lenz_session_init(LenzSession *self)
{
    self->document = lenz_document_new();
    self->checker = lenz_checker_new(self->document);
    self->cursor = lenz_cursor_new();
    self->workspace = lenz_workspace_new();
    self->runs = g_ptr_array_new_with_free_func(g_object_unref);
    self->kept = g_ptr_array_new();
    lenz_connect(self->document, "changed", on_document_changed, self);
}
