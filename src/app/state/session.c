/* The session's list of runs, and the order in which they are solved. */
#include "app/state/session-private.h"

#include "app/state/comparison.h"
#include "app/state/file-tree.h"
#include "app/state/objects.h"

#include <glib/gi18n-lib.h>

#define INPUT_FILE "input.lenz"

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

/* ---- The list of runs ---- */

void lenz_session_announce_runs(LenzSession *self)
{
    g_signal_emit(self, signals[RUNS_CHANGED], 0);
}

void lenz_session_notify(LenzSession *self, const char *message)
{
    g_signal_emit(self, signals[NOTICE], 0, message);
}

void lenz_session_announce_progress(LenzSession *self)
{
    g_signal_emit(self, signals[PROGRESS], 0);
}

bool lenz_session_is_kept(const LenzSession *self, const LenzRun *run)
{
    return g_ptr_array_find(self->kept, run, NULL);
}

LenzRun *lenz_session_get_own_run(const LenzSession *self)
{
    LenzRun *last = self->runs->len ? self->runs->pdata[self->runs->len - 1] : NULL;
    return self->compared_text || lenz_session_is_kept(self, last) ? NULL : last;
}

void lenz_session_keep_recovery(LenzSession *self)
{
    g_autoptr(GError) error = NULL;
    const LenzRun *run = lenz_session_get_own_run(self);
    const char *results = run ? lenz_run_get_folder(run) : NULL;
    if (self->workspace &&
        !lenz_workspace_keep_recovery(self->workspace, self->document, results, &error)) {
        g_prefix_error_literal(&error, _("Unsaved changes could not be recovered after a crash. "));
        lenz_session_notify(self, error->message);
    }
}

static void on_document_changed(LenzSession *self)
{
    lenz_session_keep_recovery(self);
    for (guint i = 0; i < self->runs->len; i++)
        lenz_run_compare_inputs(self->runs->pdata[i]);
}

static void on_run_ended(LenzSession *self, LenzRun *run)
{
    start_next(self);
    lenz_session_bring_results_home(self);
    g_signal_emit(self, signals[ENDED], 0, run);
}

void lenz_session_add_run(LenzSession *self, LenzRun *run)
{
    g_ptr_array_add(self->runs, run);
    lenz_connect(run, "updated", lenz_session_announce_runs, self);
    lenz_connect(run, "progress", lenz_session_announce_progress, self);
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

void lenz_session_drop_runs(LenzSession *self, bool even_kept)
{
    for (guint i = self->runs->len; i-- > 0;)
        if (even_kept || !lenz_session_is_kept(self, self->runs->pdata[i]))
            drop_run(self, self->runs->pdata[i]);
    g_clear_pointer(&self->compared_text, g_free);
}

void lenz_session_remove_run(LenzSession *self, LenzRun *run)
{
    drop_run(self, run);
    if (!lenz_session_get_shown(self) && self->runs->len > 0)
        lenz_cursor_set_run(self->cursor, self->runs->pdata[0]);
    lenz_session_announce_runs(self);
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
    if (shown && self->compared_text && !lenz_session_is_kept(self, shown))
        return !g_str_equal(self->compared_text, text);
    return shown && !lenz_run_is_current(shown, text);
}

/* ---- Solving ---- */

static void start_run(LenzSession *self, LenzRun *run)
{
    /* The workspace exists by now, so this cannot fail. */
    g_autofree char *input = lenz_workspace_path(self->workspace, INPUT_FILE, NULL);
    lenz_cursor_set_run(self->cursor, run);
    lenz_session_announce_runs(self);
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
    g_autofree char *private_folder = lenz_session_new_private_folder(self, error);
    if (!private_folder)
        return false;
    self->options = options;
    if (options.resume) {
        start_run(self, lenz_session_get_shown(self));
        return true;
    }
    g_autofree char *home = lenz_session_dup_home_folder(self);
    lenz_session_drop_runs(self, false);
    lenz_session_add_run(self, lenz_run_new(lenz_session_get_project(self),
                                            home ? home : private_folder, _("This run")));
    lenz_session_keep_recovery(self);
    start_next(self);
    return true;
}

bool lenz_session_compare(LenzSession *self, const char *aspect, LenzWorkerOptions options,
                          GError **error)
{
    g_autoptr(GPtrArray) variants =
        lenz_comparison_variants(lenz_session_get_project(self), aspect, error);
    g_autofree char *stem = variants ? lenz_session_new_private_folder(self, error) : NULL;
    if (!stem)
        return false;
    lenz_session_drop_runs(self, false);
    self->options = options;
    self->compared_text = g_strdup(lenz_document_get_text(self->document));
    for (guint i = 0; i < variants->len; i++) {
        const LenzVariant *variant = variants->pdata[i];
        g_autofree char *folder = g_strdup_printf("%s-%u", stem, i);
        lenz_session_add_run(self, lenz_run_new(variant->project, folder, variant->label));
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
    lenz_session_announce_runs(self);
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
    lenz_session_drop_runs(self, true);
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
