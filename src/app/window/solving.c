/* Starting and stopping runs. */
#include "app/window/private.h"

#include "app/state/objects.h"

#include <glib/gi18n-lib.h>

/* If the project cannot be solved, this goes to the entry at fault. */
static bool prepare(LenzWindow *self)
{
    lenz_window_set_banner(self, NULL);
    if (!lenz_setup_panel_flush(self->setup)) {
        lenz_window_set_banner(self, _("Mend the marked entry, or press Escape in it, and then "
                                       "solve again."));
        return false;
    }
    const char *key;
    const char *fault = lenz_document_get_fault(lenz_window_get_document(self), &key);
    if (!fault)
        return true;
    lenz_window_set_banner(self, fault);
    lenz_setup_panel_reveal(self->setup, key);
    return false;
}

static LenzWorkerOptions usual_options(const LenzWindow *self)
{
    return (LenzWorkerOptions){.threads = g_settings_get_int(self->settings, "threads")};
}

/* A paused run is told to go on; otherwise a new one starts. */
static void solve(LenzWindow *self, LenzCommandKind command)
{
    LenzRun *paused = lenz_session_get_active(self->session);
    if (paused) {
        lenz_run_send(paused, (LenzCommand){.kind = command});
        return;
    }
    g_autoptr(GError) error = NULL;
    LenzWorkerOptions options = usual_options(self);
    options.pause = command == LENZ_COMMAND_NEXT;
    if (prepare(self) && !lenz_session_solve(self->session, options, &error))
        lenz_window_set_banner(self, error->message);
}

LENZ_WINDOW_ACTION(on_solve)
{
    solve(self, LENZ_COMMAND_RUN);
}

LENZ_WINDOW_ACTION(on_step)
{
    solve(self, LENZ_COMMAND_NEXT);
}

LENZ_WINDOW_ACTION(on_resume)
{
    g_autoptr(GError) error = NULL;
    LenzWorkerOptions options = usual_options(self);
    options.resume = true;
    lenz_session_solve(self->session, options, &error);
    lenz_window_set_banner(self, error ? error->message : NULL);
}

LENZ_WINDOW_ACTION(on_compare)
{
    g_autoptr(GError) error = NULL;
    if (prepare(self) && !lenz_session_compare(self->session, g_variant_get_string(parameter, NULL),
                                               usual_options(self), &error))
        lenz_window_set_banner(self, error->message);
}

LENZ_WINDOW_ACTION(on_keep)
{
    lenz_session_keep(self->session);
    lenz_window_toast(self, _("The next runs will be plotted beside this one"));
}

LENZ_WINDOW_ACTION(on_stop)
{
    lenz_session_stop(self->session);
}

static void on_ended(LenzWindow *self, const LenzRun *run)
{
    if (lenz_run_get_failure(run))
        lenz_window_set_banner(self, lenz_run_get_failure(run));
}

void lenz_window_init_solving(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "solve", .activate = on_solve},
        {.name = "step", .activate = on_step},
        {.name = "resume", .activate = on_resume},
        {.name = "compare", .activate = on_compare, .parameter_type = "s"},
        {.name = "keep", .activate = on_keep},
        {.name = "stop", .activate = on_stop},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    lenz_connect(self->session, "ended", on_ended, self);
}
