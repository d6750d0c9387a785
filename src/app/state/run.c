#include "app/state/run.h"

#include "app/state/objects.h"
#include "model/inputs.h"

#include <glib/gi18n-lib.h>

#define FOLLOW_SECONDS 1

struct _LenzRun {
    GObject parent_instance;
    LenzProject *project;
    char *text, *folder, *label, *failure;
    LenzRunState state;
    LenzWorker *worker;
    bool is_stepwise;
    LenzEvent progress;
    LenzSummary *summary;
    GArray *revisions; /* of guint, for each step */

    /* Until the worker has written a step, the folder may still hold an earlier run. */
    bool owns_folder;
    bool is_reading, must_read_again, is_ending;
    guint follow_source;

    char *input_stamp; /* of the project's other files when they were last compared */
    guint n_comparisons;
    bool inputs_differ;
};

G_DEFINE_FINAL_TYPE(LenzRun, lenz_run, G_TYPE_OBJECT)

enum {
    PROGRESS,
    UPDATED,
    ENDED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void read_summary(LenzRun *self);

static void set_state(LenzRun *self, LenzRunState state)
{
    self->state = state;
    g_signal_emit(self, signals[PROGRESS], 0);
}

static void end(LenzRun *self)
{
    self->is_ending = self->is_stepwise = false;
    g_clear_object(&self->worker);
    set_state(self, LENZ_RUN_STATE_ENDED);
    g_signal_emit(self, signals[ENDED], 0);
}

static gboolean follow(gpointer data)
{
    LenzRun *self = data;
    self->follow_source = 0;
    read_summary(self);
    return G_SOURCE_REMOVE;
}

static void compare_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer folder,
                              GCancellable *cancellable G_GNUC_UNUSED)
{
    g_task_return_boolean(task, lenz_result_inputs_differ(folder));
}

static void on_compared(GObject *source, GAsyncResult *result, gpointer number)
{
    LenzRun *self = LENZ_RUN(source);
    const bool differ = g_task_propagate_boolean(G_TASK(result), NULL);
    if (GPOINTER_TO_UINT(number) != self->n_comparisons || differ == self->inputs_differ)
        return;
    self->inputs_differ = differ;
    g_signal_emit(self, signals[UPDATED], 0);
}

void lenz_run_compare_inputs(LenzRun *self)
{
    g_autofree char *stamp = lenz_project_stamp_inputs(self->project);
    if (!self->summary || !*stamp || g_strcmp0(stamp, self->input_stamp) == 0)
        return;
    lenz_set_string(&self->input_stamp, stamp);
    g_autoptr(GTask) task =
        g_task_new(self, NULL, on_compared, GUINT_TO_POINTER(++self->n_comparisons));
    g_task_set_task_data(task, g_strdup(self->folder), g_free);
    g_task_run_in_thread(task, compare_in_thread);
}

/* Takes over the summary. */
static void adopt_summary(LenzRun *self, LenzSummary *summary)
{
    g_clear_pointer(&self->summary, lenz_summary_unref);
    self->summary = summary;
    lenz_run_compare_inputs(self);
    if (!self->worker && summary->status == LENZ_STATUS_RUNNING && !self->follow_source)
        self->follow_source = g_timeout_add_seconds(FOLLOW_SECONDS, follow, self);
    g_signal_emit(self, signals[UPDATED], 0);
}

static void read_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer folder,
                           GCancellable *cancellable G_GNUC_UNUSED)
{
    GError *error = NULL;
    LenzSummary *summary = lenz_result_load_summary(folder, &error);
    if (summary)
        g_task_return_pointer(task, summary, (GDestroyNotify)lenz_summary_unref);
    else
        g_task_return_error(task, error);
}

static void on_summary_read(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    LenzRun *self = LENZ_RUN(source);
    g_autoptr(GError) error = NULL;
    LenzSummary *summary = g_task_propagate_pointer(G_TASK(result), &error);
    self->is_reading = false;
    if (summary)
        adopt_summary(self, summary);
    else if (self->is_ending && !self->failure)
        self->failure = g_strdup(error->message);

    if (self->must_read_again)
        read_summary(self);
    else if (self->is_ending)
        end(self);
}

/* Steps that come faster than they can be read share one reading. */
static void read_summary(LenzRun *self)
{
    self->must_read_again = self->is_reading;
    if (self->is_reading)
        return;
    self->is_reading = true;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_summary_read, NULL);
    g_task_set_task_data(task, g_strdup(self->folder), g_free);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_event(LenzRun *self, const LenzEvent *event)
{
    if (event->kind == LENZ_EVENT_STEP && event->step >= 0) {
        if ((guint)event->step >= self->revisions->len)
            g_array_set_size(self->revisions, event->step + 1);
        g_array_index(self->revisions, guint, event->step)++;
        self->owns_folder = true;
        read_summary(self);
    } else if (event->kind == LENZ_EVENT_PHASE || event->kind == LENZ_EVENT_PAUSED) {
        lenz_event_clear(&self->progress);
        self->is_stepwise |= event->kind == LENZ_EVENT_PAUSED;
        self->progress = *event;
        self->progress.message = g_strdup(event->message);
        set_state(self, event->kind == LENZ_EVENT_PAUSED ? LENZ_RUN_STATE_PAUSED
                                                         : LENZ_RUN_STATE_WORKING);
    }
}

static void on_exited(LenzRun *self, const char *failure)
{
    lenz_set_string(&self->failure, failure);
    self->is_ending = true;
    /* A run that ends may add to every step its error against the finest. */
    for (guint i = 0; i < self->revisions->len; i++)
        g_array_index(self->revisions, guint, i)++;
    if (self->owns_folder)
        read_summary(self);
    else
        end(self);
}

LenzRun *lenz_run_new(const LenzProject *project, const char *folder, const char *label)
{
    LenzRun *self = g_object_new(LENZ_TYPE_RUN, NULL);
    self->project = lenz_project_copy(project);
    self->text = lenz_project_to_text(project, NULL);
    self->folder = g_strdup(folder);
    self->label = g_strdup(label);
    return self;
}

LenzRun *lenz_run_open(const char *folder, GError **error)
{
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, error);
    if (!summary)
        return NULL;
    g_autofree char *path = g_build_filename(folder, LENZ_RESULT_PROJECT, NULL);
    g_autoptr(LenzProject) project = lenz_project_load(path, error);
    if (!project)
        return NULL;
    LenzRun *self = lenz_run_new(project, folder, _("This run"));
    self->state = LENZ_RUN_STATE_ENDED;
    self->owns_folder = true;
    adopt_summary(self, g_steal_pointer(&summary));
    return self;
}

void lenz_run_start(LenzRun *self, const char *input_path, LenzWorkerOptions options)
{
    g_return_if_fail(!self->worker);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->failure, g_free);
    lenz_event_clear(&self->progress);
    self->progress = (LenzEvent){.phase = LENZ_PHASE_MESH};
    if (lenz_project_save(self->project, input_path, &error))
        self->worker = lenz_worker_start(input_path, self->folder, options, &error);
    if (!self->worker) {
        self->failure = g_strdup(error->message);
        end(self);
        return;
    }
    lenz_connect(self->worker, "event", on_event, self);
    lenz_connect(self->worker, "exited", on_exited, self);
    set_state(self, LENZ_RUN_STATE_WORKING);
}

void lenz_run_stop(LenzRun *self)
{
    if (self->worker)
        lenz_worker_stop(self->worker);
}

LenzWorker *lenz_run_get_worker(const LenzRun *self)
{
    return self->worker;
}

void lenz_run_send(LenzRun *self, LenzCommand command)
{
    g_return_if_fail(self->state == LENZ_RUN_STATE_PAUSED);
    lenz_worker_send(self->worker, command);
    self->is_stepwise = command.kind != LENZ_COMMAND_RUN;
    if (command.kind != LENZ_COMMAND_THETA)
        set_state(self, LENZ_RUN_STATE_WORKING);
}

LenzRunState lenz_run_get_state(const LenzRun *self)
{
    return self->state;
}

bool lenz_run_is_stepwise(const LenzRun *self)
{
    return self->is_stepwise;
}

const LenzEvent *lenz_run_get_progress(const LenzRun *self)
{
    return &self->progress;
}

LenzSummary *lenz_run_get_summary(const LenzRun *self)
{
    return self->summary;
}

int lenz_run_count_steps(const LenzRun *self)
{
    return self->summary ? (int)self->summary->steps->len : 0;
}

guint lenz_run_get_revision(const LenzRun *self, int step)
{
    return (guint)step < self->revisions->len ? g_array_index(self->revisions, guint, step) : 0;
}

const char *lenz_run_get_failure(const LenzRun *self)
{
    if (self->failure || self->worker || !self->summary)
        return self->failure;
    return self->summary->status == LENZ_STATUS_FAILED ? self->summary->message : NULL;
}

bool lenz_run_can_resume(const LenzRun *self)
{
    return self->state == LENZ_RUN_STATE_ENDED && lenz_run_count_steps(self) > 0 &&
           self->summary->kind != LENZ_RUN_ADAPTIVE &&
           (self->summary->status == LENZ_STATUS_CANCELLED ||
            self->summary->status == LENZ_STATUS_FAILED);
}

const LenzProject *lenz_run_get_project(const LenzRun *self)
{
    return self->project;
}

bool lenz_run_is_current(const LenzRun *self, const char *project_text)
{
    return g_str_equal(self->text, project_text) && !self->inputs_differ;
}

const char *lenz_run_get_folder(const LenzRun *self)
{
    return self->folder;
}

const char *lenz_run_get_label(const LenzRun *self)
{
    return self->label;
}

void lenz_run_relocate(LenzRun *self, const char *folder, const char *label)
{
    lenz_set_string(&self->folder, folder);
    if (label)
        lenz_set_string(&self->label, label);
}

static void lenz_run_finalize(GObject *object)
{
    LenzRun *self = LENZ_RUN(object);
    lenz_run_stop(self);
    g_clear_object(&self->worker);
    g_clear_handle_id(&self->follow_source, g_source_remove);
    g_clear_pointer(&self->summary, lenz_summary_unref);
    lenz_project_free(self->project);
    lenz_event_clear(&self->progress);
    g_array_unref(self->revisions);
    g_free(self->text);
    g_free(self->folder);
    g_free(self->label);
    g_free(self->failure);
    g_free(self->input_stamp);
    G_OBJECT_CLASS(lenz_run_parent_class)->finalize(object);
}

static void lenz_run_class_init(LenzRunClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_run_finalize;
    signals[PROGRESS] = lenz_signal_new(class, "progress");
    signals[UPDATED] = lenz_signal_new(class, "updated");
    signals[ENDED] = lenz_signal_new(class, "ended");
}

static void lenz_run_init(LenzRun *self)
{
    self->revisions = g_array_new(FALSE, TRUE, sizeof(guint));
}
