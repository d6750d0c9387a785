#include "geometry/helper.h"

#include "base/error.h"
#include "base/install.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <signal.h>
#include <unistd.h>

static char *last_line(GBytes *output)
{
    gsize size;
    const char *data = g_bytes_get_data(output, &size);
    g_autofree char *text = g_strchomp(g_utf8_make_valid(size > 0 ? data : "", (gssize)size));
    const char *line = strrchr(text, '\n');
    return g_strdup(line ? line + 1 : text);
}

static void explain_failure(GSubprocess *process, const char *program, int cpu_seconds,
                            GBytes *complaint, GError **error)
{
    g_autofree char *cause = last_line(complaint);
    if (g_subprocess_get_if_exited(process))
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MESHING, _("%s reports: %s"), program, cause);
    else if (g_subprocess_get_term_sig(process) == SIGXCPU ||
             g_subprocess_get_term_sig(process) == SIGALRM)
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MESHING,
                    _("%s did not finish within %d seconds."), program, cpu_seconds);
    else
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MESHING, _("%s ended abnormally (%s)."), program,
                    g_strsignal(g_subprocess_get_term_sig(process)));
}

/* The request goes in a file, since a pipe to a helper that has ended would end this process. */
static GSubprocess *start(const char *program, GVariant *request, int cpu_seconds, GError **error)
{
    g_autofree char *path = lenz_install_find_program(program, error);
    if (!path)
        return NULL;
    const int input =
        lenz_memory_file_new(g_variant_get_data(request), g_variant_get_size(request));
    if (input < 0) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM, "%s: %s", program, g_strerror(errno));
        return NULL;
    }
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_take_stdin_fd(launcher, input);
    g_autofree char *parent = g_strdup_printf("%d", (int)getpid());
    g_autofree char *limit = g_strdup_printf("%d", cpu_seconds);
    return g_subprocess_launcher_spawn(launcher, error, path, parent, limit, NULL);
}

GVariant *lenz_helper_call(const char *program, GVariant *request, const char *reply_type,
                           int cpu_seconds, GCancellable *cancellable, GError **error)
{
    g_autoptr(GVariant) owned = g_variant_ref_sink(request);
    g_autoptr(GSubprocess) process = start(program, owned, cpu_seconds, error);
    if (!process)
        return NULL;

    g_autoptr(GBytes) output = NULL;
    g_autoptr(GBytes) complaint = NULL;
    if (!g_subprocess_communicate(process, NULL, cancellable, &output, &complaint, error)) {
        g_subprocess_force_exit(process);
        return NULL;
    }
    if (!g_subprocess_get_successful(process)) {
        explain_failure(process, program, cpu_seconds, complaint, error);
        return NULL;
    }
    return g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(reply_type), output, FALSE));
}
