#include "cli/control.h"

#include <errno.h>
#include <glib-unix.h>
#include <string.h>
#include <unistd.h>

static const int stop_signals[] = {SIGTERM, SIGINT, SIGHUP};

typedef struct {
    LenzControl *control;
    int number;
} Signal;

struct LenzControl {
    bool (*stop)(void *data);
    void *data;
    GMainContext *context;
    GThread *thread;
    gint is_closing;
    Signal signals[G_N_ELEMENTS(stop_signals)];
    GString *input; /* the line that has begun */
    GAsyncQueue *commands;
};

static void stop_by(const LenzControl *control, int number)
{
    if (!control->stop(control->data))
        return;
    signal(number, SIG_DFL);
    raise(number);
    _exit(128 + number);
}

static gboolean on_signal(void *data)
{
    const Signal *caught = data;
    stop_by(caught->control, caught->number);
    return G_SOURCE_CONTINUE;
}

static gboolean on_input(int descriptor, G_GNUC_UNUSED GIOCondition condition, void *data)
{
    LenzControl *control = data;
    char bytes[256];
    const ssize_t count = read(descriptor, bytes, sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return G_SOURCE_CONTINUE;
    if (count <= 0) {
        stop_by(control, SIGTERM);
        return G_SOURCE_REMOVE;
    }
    for (ssize_t i = 0; i < count; i++) {
        LenzCommand command;
        g_string_append_c(control->input, bytes[i]);
        if (bytes[i] != '\n')
            continue;
        if (lenz_command_parse(control->input->str, &command))
            g_async_queue_push(control->commands, g_memdup2(&command, sizeof command));
        g_string_truncate(control->input, 0);
    }
    return G_SOURCE_CONTINUE;
}

static void attach(const LenzControl *control, GSource *source, GSourceFunc callback, void *data)
{
    g_source_set_callback(source, callback, data, NULL);
    g_source_attach(source, control->context);
    g_source_unref(source);
}

static void *listen_until_closed(void *data)
{
    LenzControl *control = data;
    while (!g_atomic_int_get(&control->is_closing))
        g_main_context_iteration(control->context, TRUE);
    return NULL;
}

/* nohup asks for SIGHUP to be ignored, and must be obeyed. */
static bool is_ignored_hangup(int number)
{
    struct sigaction action;
    return number == SIGHUP && sigaction(number, NULL, &action) == 0 &&
           action.sa_handler == SIG_IGN;
}

LenzControl *lenz_control_new(bool reads_input, bool (*stop)(void *data), void *data)
{
    LenzControl *control = g_new0(LenzControl, 1);
    control->stop = stop;
    control->data = data;
    control->context = g_main_context_new();
    control->input = g_string_new(NULL);
    control->commands = g_async_queue_new_full(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(stop_signals); i++) {
        control->signals[i] = (Signal){control, stop_signals[i]};
        if (!is_ignored_hangup(stop_signals[i]))
            attach(control, g_unix_signal_source_new(stop_signals[i]), on_signal,
                   &control->signals[i]);
    }
    if (reads_input)
        attach(control, g_unix_fd_source_new(STDIN_FILENO, G_IO_IN | G_IO_HUP),
               G_SOURCE_FUNC(on_input), control);
    control->thread = g_thread_new("control", listen_until_closed, control);
    return control;
}

void lenz_control_free(LenzControl *control)
{
    g_atomic_int_set(&control->is_closing, TRUE);
    g_main_context_wakeup(control->context);
    g_thread_join(control->thread);
    g_main_context_unref(control->context);
    g_async_queue_unref(control->commands);
    g_string_free(control->input, TRUE);
    g_free(control);
}

LenzCommand lenz_control_wait(LenzControl *control)
{
    g_autofree LenzCommand *command = g_async_queue_pop(control->commands);
    return *command;
}
