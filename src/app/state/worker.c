#include "app/state/worker.h"

#include "app/state/objects.h"
#include "base/install.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <sys/resource.h>

#define STOP_GRACE_MS 1000
#define NICENESS 10 /* on top of the window's own */

struct _LenzWorker {
    GObject parent_instance;
    GSubprocess *process;
    int n_open;       /* of the two streams and the process: all must end before "exited" */
    char *last_words; /* the last line of standard error */
    char *failure;    /* from the last event */
    bool has_finished, was_stopped;
};

G_DEFINE_FINAL_TYPE(LenzWorker, lenz_worker, G_TYPE_OBJECT)

enum {
    EVENT,
    EXITED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static char *describe_end(const LenzWorker *self)
{
    if (self->was_stopped)
        return NULL;
    if (self->has_finished)
        return g_strdup(self->failure);
    if (!g_subprocess_get_if_signaled(self->process)) {
        if (self->last_words)
            return g_strdup(self->last_words);
        return g_strdup_printf(_("The solver ended unexpectedly with status %d."),
                               g_subprocess_get_exit_status(self->process));
    }
    const int number = g_subprocess_get_term_sig(self->process);
    if (number == SIGKILL)
        return g_strdup(_("The solver was killed, perhaps because memory ran out. The project and "
                          "the finished steps are kept."));
    return g_strdup_printf(
        _("The solver crashed (%s). The project and the finished steps are kept."),
        g_strsignal(number));
}

/* Consumes a reference. */
static void close_one(LenzWorker *self)
{
    if (--self->n_open == 0) {
        g_autofree char *failure = describe_end(self);
        g_signal_emit(self, signals[EXITED], 0, failure);
    }
    g_object_unref(self);
}

static void take_event(LenzWorker *self, const char *line)
{
    g_auto(LenzEvent) event = {0};
    if (!lenz_event_parse(line, &event))
        return;
    if (event.kind == LENZ_EVENT_FINISHED) {
        self->has_finished = true;
        lenz_set_string(&self->failure, event.message);
    }
    g_signal_emit(self, signals[EVENT], 0, &event);
}

static void on_line(GObject *source, GAsyncResult *result, gpointer data)
{
    LenzWorker *self = data;
    GDataInputStream *lines = G_DATA_INPUT_STREAM(source);
    g_autofree char *bytes = g_data_input_stream_read_line_finish(lines, result, NULL, NULL);
    if (!bytes) {
        close_one(self);
        return;
    }
    g_autofree char *line = g_utf8_make_valid(bytes, -1);
    if (g_filter_input_stream_get_base_stream(G_FILTER_INPUT_STREAM(lines)) ==
        g_subprocess_get_stdout_pipe(self->process))
        take_event(self, line);
    else if (*line)
        lenz_set_string(&self->last_words, line);
    g_data_input_stream_read_line_async(lines, G_PRIORITY_DEFAULT, NULL, on_line, self);
}

static void read_lines(LenzWorker *self, GInputStream *pipe)
{
    g_autoptr(GDataInputStream) lines = g_data_input_stream_new(pipe);
    self->n_open++;
    g_data_input_stream_read_line_async(lines, G_PRIORITY_DEFAULT, NULL, on_line,
                                        g_object_ref(self));
}

static void on_process_ended(GObject *process, GAsyncResult *result, gpointer self)
{
    g_subprocess_wait_finish(G_SUBPROCESS(process), result, NULL);
    close_one(self);
}

static GStrv command_line(const char *program, const char *project_path, const char *folder,
                          LenzWorkerOptions options)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, program, "solve", project_path, "--out", folder, "--worker",
                            NULL);
    if (options.pause)
        g_strv_builder_add(words, "--pause");
    if (options.resume)
        g_strv_builder_add(words, "--resume");
    if (options.threads > 0) {
        g_autofree char *count = g_strdup_printf("%d", options.threads);
        g_strv_builder_add_many(words, "--threads", count, NULL);
    }
    return g_strv_builder_end(words);
}

LenzWorker *lenz_worker_start(const char *project_path, const char *folder,
                              LenzWorkerOptions options, GError **error)
{
    g_autofree char *program = lenz_install_find_program("lenz-cli", error);
    if (!program)
        return NULL;
    g_auto(GStrv) words = command_line(program, project_path, folder, options);
    GSubprocess *process =
        g_subprocess_newv((const char *const *)words,
                          G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                              G_SUBPROCESS_FLAGS_STDERR_PIPE,
                          error);
    if (!process)
        return NULL;

    LenzWorker *self = g_object_new(LENZ_TYPE_WORKER, NULL);
    self->process = process;
    /* The solver takes every core, and the window must not wait its turn. Threads that the worker
     * starts from now on inherit this. */
    const int pid = lenz_worker_get_pid(self);
    if (pid > 0)
        setpriority(PRIO_PROCESS, (id_t)pid, getpriority(PRIO_PROCESS, 0) + NICENESS);
    read_lines(self, g_subprocess_get_stdout_pipe(process));
    read_lines(self, g_subprocess_get_stderr_pipe(process));
    self->n_open++;
    g_subprocess_wait_async(process, NULL, on_process_ended, g_object_ref(self));
    return self;
}

void lenz_worker_send(LenzWorker *self, LenzCommand command)
{
    /* A write fails only when the worker has died, which "exited" reports. */
    g_autofree char *line = lenz_command_to_line(command);
    g_output_stream_write_all(g_subprocess_get_stdin_pipe(self->process), line, strlen(line), NULL,
                              NULL, NULL);
}

static gboolean kill_process(gpointer process)
{
    g_subprocess_force_exit(process);
    return G_SOURCE_REMOVE;
}

void lenz_worker_stop(LenzWorker *self)
{
    if (self->was_stopped)
        return;
    self->was_stopped = true;
    g_subprocess_send_signal(self->process, SIGTERM);
    g_timeout_add_full(G_PRIORITY_DEFAULT, STOP_GRACE_MS, kill_process, g_object_ref(self->process),
                       g_object_unref);
}

int lenz_worker_get_pid(const LenzWorker *self)
{
    const char *text = g_subprocess_get_identifier(self->process);
    return text ? (int)g_ascii_strtoll(text, NULL, 10) : 0;
}

static void lenz_worker_finalize(GObject *object)
{
    LenzWorker *self = LENZ_WORKER(object);
    g_object_unref(self->process);
    g_free(self->last_words);
    g_free(self->failure);
    G_OBJECT_CLASS(lenz_worker_parent_class)->finalize(object);
}

static void lenz_worker_class_init(LenzWorkerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_worker_finalize;
    signals[EVENT] = lenz_signal_new_with(class, "event", G_TYPE_POINTER);
    signals[EXITED] = lenz_signal_new_with(class, "exited", G_TYPE_STRING);
}

static void lenz_worker_init(LenzWorker *self G_GNUC_UNUSED)
{
    /* Writing to a worker that has just died must not end the window. */
    signal(SIGPIPE, SIG_IGN);
}
