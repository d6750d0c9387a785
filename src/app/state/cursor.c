#include "app/state/cursor.h"

#include "app/state/objects.h"

/* Which contents of the folder a load is for. */
typedef struct {
    guint run_number;
    int index;
    guint revision;
} Version;

typedef struct {
    Version version;
    char *folder;
    LenzSummary *summary;
} Request;

struct _LenzCursor {
    GObject parent_instance;
    LenzRun *run;
    guint run_number; /* counts the runs, so that a late load of an earlier one is dropped */
    int index;
    bool follows, is_loading;
    LenzStep *step;
    int loaded_index;
    Version requested;
};

G_DEFINE_FINAL_TYPE(LenzCursor, lenz_cursor, G_TYPE_OBJECT)

enum {
    MOVED,
    LOADED,
    FAILED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void load(LenzCursor *self);

static void request_free(gpointer data)
{
    Request *request = data;
    g_free(request->folder);
    lenz_summary_unref(request->summary);
    g_free(request);
}

/* Takes over the step. */
static void set_step(LenzCursor *self, LenzStep *step, int index)
{
    g_clear_pointer(&self->step, lenz_step_unref);
    self->step = step;
    self->loaded_index = index;
    g_signal_emit(self, signals[LOADED], 0);
}

static void load_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable G_GNUC_UNUSED)
{
    const Request *request = data;
    GError *error = NULL;
    LenzStep *step =
        lenz_result_load_step(request->folder, request->summary, request->version.index, &error);
    if (step)
        g_task_return_pointer(task, step, (GDestroyNotify)lenz_step_unref);
    else
        g_task_return_error(task, error);
}

static void on_loaded(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    LenzCursor *self = LENZ_CURSOR(source);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzStep) step = g_task_propagate_pointer(G_TASK(result), &error);
    self->is_loading = false;
    if (self->requested.run_number == self->run_number) {
        /* A working transient thins out its frames, and its next summary says which are left. */
        if (step)
            set_step(self, g_steal_pointer(&step), self->requested.index);
        else if (!lenz_run_get_worker(self->run))
            g_signal_emit(self, signals[FAILED], 0, error->message);
    }
    load(self);
}

static void load(LenzCursor *self)
{
    if (self->is_loading || self->index < 0)
        return;
    LenzSummary *summary = lenz_run_get_summary(self->run);
    const int stored = lenz_result_nearest_stored(summary, self->index);
    const Version wanted = {self->run_number, stored, lenz_run_get_revision(self->run, stored)};
    if (stored < 0 ||
        (wanted.run_number == self->requested.run_number && wanted.index == self->requested.index &&
         wanted.revision == self->requested.revision))
        return;

    Request *request = g_new(Request, 1);
    *request =
        (Request){wanted, g_strdup(lenz_run_get_folder(self->run)), lenz_summary_ref(summary)};
    self->requested = wanted;
    self->is_loading = true;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_loaded, NULL);
    g_task_set_task_data(task, request, request_free);
    g_task_run_in_thread(task, load_in_thread);
}

static int last_index(const LenzCursor *self)
{
    return self->run ? lenz_run_count_steps(self->run) - 1 : -1;
}

static void update(LenzCursor *self)
{
    self->index = self->follows ? last_index(self) : MIN(self->index, last_index(self));
    load(self);
    g_signal_emit(self, signals[MOVED], 0);
}

LenzCursor *lenz_cursor_new(void)
{
    return g_object_new(LENZ_TYPE_CURSOR, NULL);
}

void lenz_cursor_set_run(LenzCursor *self, LenzRun *run)
{
    if (run == self->run)
        return;
    if (self->run)
        g_signal_handlers_disconnect_by_data(self->run, self);
    g_set_object(&self->run, run);
    if (run)
        lenz_connect(run, "updated", update, self);
    self->run_number++;
    self->follows = true;
    self->index = -1;
    set_step(self, NULL, -1);
    update(self);
}

LenzRun *lenz_cursor_get_run(const LenzCursor *self)
{
    return self->run;
}

void lenz_cursor_move(LenzCursor *self, int index)
{
    index = MIN(MAX(index, 0), last_index(self));
    if (index == self->index)
        return;
    self->index = index;
    self->follows = index == last_index(self);
    update(self);
}

int lenz_cursor_get_index(const LenzCursor *self)
{
    return self->index;
}

const LenzStepSummary *lenz_cursor_get_summary(const LenzCursor *self)
{
    if (self->index < 0 || self->index > last_index(self))
        return NULL;
    return lenz_summary_step(lenz_run_get_summary(self->run), self->index);
}

LenzStep *lenz_cursor_get_step(const LenzCursor *self)
{
    return self->step;
}

int lenz_cursor_get_loaded_index(const LenzCursor *self)
{
    return self->loaded_index;
}

bool lenz_cursor_is_loading(const LenzCursor *self)
{
    return self->is_loading;
}

static void lenz_cursor_finalize(GObject *object)
{
    LenzCursor *self = LENZ_CURSOR(object);
    g_clear_object(&self->run);
    g_clear_pointer(&self->step, lenz_step_unref);
    G_OBJECT_CLASS(lenz_cursor_parent_class)->finalize(object);
}

static void lenz_cursor_class_init(LenzCursorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_cursor_finalize;
    signals[MOVED] = lenz_signal_new(class, "moved");
    signals[LOADED] = lenz_signal_new(class, "loaded");
    signals[FAILED] = lenz_signal_new_with(class, "failed", G_TYPE_STRING);
}

static void lenz_cursor_init(LenzCursor *self)
{
    self->index = self->loaded_index = -1;
}
