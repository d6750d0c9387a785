/* Asks before a window closes or opens something else, if work would be lost by that. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "app/state/objects.h"

#include <glib/gi18n-lib.h>

static void carry_on(LenzWindow *self)
{
    const LenzWindowTask task = self->next_task;
    g_autofree char *argument = g_steal_pointer(&self->next_argument);
    self->next_task = NULL;
    if (task)
        task(self, argument);
}

static void on_answer(LenzWindow *self, const char *response)
{
    if (g_str_equal(response, "discard"))
        carry_on(self);
    else if (g_str_equal(response, "cancel"))
        self->next_task = NULL;
    else
        lenz_window_save(self, g_str_equal(response, "save-as"));
}

static void ask(LenzWindow *self, const LenzQuestion *question)
{
    lenz_connect(lenz_ask_before_loss(GTK_WIDGET(self), question), "response", on_answer, self);
}

static void ask_about_changes(LenzWindow *self)
{
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that are lost unless you save them."),
                        lenz_document_get_name(lenz_window_get_document(self)));
    ask(self, &(LenzQuestion){_("Save Changes?"), body, _("_Discard"), "save", _("_Save")});
}

static void ask_about_solve(LenzWindow *self, const LenzRun *active)
{
    const char *body = lenz_session_holds_only_copy(self->session, active)
                           ? _("The results of this run are not saved, and will be lost.")
                           : _("The finished steps of the project are kept.");
    ask(self, &(LenzQuestion){_("Stop Solving?"), body, .discard_label = _("_Stop")});
}

static void ask_about_results(LenzWindow *self)
{
    ask(self,
        &(LenzQuestion){
            _("Save the Results?"),
            _("The results are lost unless you save the project where they can lie beside it."),
            _("_Discard"), "save-as", _("Save _As…")});
}

void lenz_window_go_on_leaving(LenzWindow *self)
{
    self->waits_for_copy = self->next_task && lenz_session_is_copying(self->session);
    if (!self->next_task || self->waits_for_copy)
        return;
    const LenzRun *active = lenz_session_get_active(self->session);
    if (lenz_document_is_modified(lenz_window_get_document(self)))
        ask_about_changes(self);
    else if (active && !lenz_run_is_stepwise(active))
        ask_about_solve(self, active);
    else if (!active && lenz_session_has_results_to_lose(self->session))
        ask_about_results(self);
    else
        carry_on(self);
}

void lenz_window_confirm_leaving(LenzWindow *self, LenzWindowTask task, const char *argument)
{
    lenz_setup_panel_flush(self->setup);
    self->next_task = task;
    lenz_set_string(&self->next_argument, argument);
    lenz_window_go_on_leaving(self);
}

static void on_runs_changed(LenzWindow *self)
{
    if (self->waits_for_copy)
        lenz_window_go_on_leaving(self);
}

static void destroy(LenzWindow *self, const char *argument G_GNUC_UNUSED)
{
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(self->settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(self->settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_close_request(LenzWindow *self)
{
    lenz_window_confirm_leaving(self, destroy, NULL);
    return GDK_EVENT_STOP;
}

void lenz_window_init_leaving(LenzWindow *self)
{
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    g_signal_connect_object(self->session, "runs-changed", G_CALLBACK(on_runs_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
