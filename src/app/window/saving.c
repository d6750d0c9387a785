/* Saving, and asking before unsaved changes are lost. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "app/state/objects.h"
#include "app/state/settings.h"

#include <glib/gi18n-lib.h>

static void carry_on(LenzWindow *self)
{
    const LenzWindowTask task = self->next_task;
    g_autofree char *argument = g_steal_pointer(&self->next_argument);
    self->next_task = NULL;
    if (task)
        task(self, argument);
}

static void save_to(LenzWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!lenz_session_save(self->session, path, &error)) {
        lenz_show_error(GTK_WIDGET(self), _("Could Not Save"), error->message);
        return;
    }
    lenz_settings_add_recent(self->settings,
                             lenz_document_get_path(lenz_window_get_document(self)));
    carry_on(self);
}

/* The chooser asked about replacing the name as typed, and about no other. */
static void on_place_chosen(GtkWidget *self, const char *path, gpointer data G_GNUC_UNUSED)
{
    g_autofree char *with_ending = g_strconcat(path, ".lenz", NULL);
    const bool adds_ending = !g_str_has_suffix(path, ".lenz") &&
                             !g_file_test(path, G_FILE_TEST_EXISTS) &&
                             !g_file_test(with_ending, G_FILE_TEST_EXISTS);
    save_to(LENZ_WINDOW(self), adds_ending ? with_ending : path);
}

static void save(LenzWindow *self, bool asks)
{
    const LenzDocument *document = lenz_window_get_document(self);
    const char *path = lenz_document_get_path(document);
    g_autofree char *name = g_strconcat(lenz_document_get_name(document), ".lenz", NULL);
    if (path && !asks)
        save_to(self, path);
    else
        lenz_ask_where_to_save(GTK_WIDGET(self), _("Save the Project"), name, path, on_place_chosen,
                               NULL);
}

static void on_answer(LenzWindow *self, const char *response)
{
    if (g_str_equal(response, "save"))
        save(self, false);
    else if (g_str_equal(response, "discard"))
        carry_on(self);
}

/* Every question has the answers "cancel" and "discard". */
static AdwMessageDialog *question_new(LenzWindow *self, const char *heading, const char *body,
                                      const char *discard_label)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", discard_label,
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_close_response(dialog, "cancel");
    lenz_connect(dialog, "response", on_answer, self);
    return dialog;
}

static void ask_about_changes(LenzWindow *self)
{
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that are lost unless you save them."),
                        lenz_document_get_name(lenz_window_get_document(self)));
    AdwMessageDialog *dialog = question_new(self, _("Save Changes?"), body, _("_Discard"));
    adw_message_dialog_add_response(dialog, "save", _("_Save"));
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_about_solve(LenzWindow *self)
{
    const char *body = lenz_document_get_path(lenz_window_get_document(self))
                           ? _("The finished steps of the project are kept.")
                           : _("This project is not saved, so its results will be lost.");
    gtk_window_present(GTK_WINDOW(question_new(self, _("Stop Solving?"), body, _("_Stop"))));
}

void lenz_window_confirm_leaving(LenzWindow *self, LenzWindowTask task, const char *argument)
{
    const LenzRun *active = lenz_session_get_active(self->session);
    lenz_setup_panel_flush(self->setup);
    self->next_task = task;
    lenz_set_string(&self->next_argument, argument);
    if (lenz_document_is_modified(lenz_window_get_document(self)))
        ask_about_changes(self);
    else if (active && !lenz_run_is_stepwise(active))
        ask_about_solve(self);
    else
        carry_on(self);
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

static void save_by_itself(LenzWindow *self, bool asks)
{
    self->next_task = NULL;
    if (lenz_setup_panel_flush(self->setup))
        save(self, asks);
    else
        lenz_window_toast(self, _("Mend the marked entry before saving"));
}

LENZ_WINDOW_ACTION(on_save)
{
    save_by_itself(self, false);
}

LENZ_WINDOW_ACTION(on_save_as)
{
    save_by_itself(self, true);
}

void lenz_window_init_saving(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
}
