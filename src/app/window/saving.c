/* Keeps the document and its file in step. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "app/state/objects.h"
#include "app/state/settings.h"

#include <glib/gi18n-lib.h>

static void save_to(LenzWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    lenz_window_set_banner(self, NULL);
    if (!lenz_session_save(self->session, path, &error)) {
        lenz_show_error(GTK_WIDGET(self), _("Could Not Save"), error->message);
        return;
    }
    lenz_settings_add_recent(self->settings,
                             lenz_document_get_path(lenz_window_get_document(self)));
    lenz_window_go_on_leaving(self);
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

static void on_overwrite_answer(LenzWindow *self, const char *response)
{
    if (g_str_equal(response, "discard"))
        save_to(self, lenz_document_get_path(lenz_window_get_document(self)));
    else if (g_str_equal(response, "save-as"))
        lenz_window_save(self, true);
}

static void ask_about_overwriting(LenzWindow *self)
{
    const LenzQuestion question = {_("Replace the File?"),
                                   _("Another program has changed the project’s file since it was "
                                     "opened. Saving replaces those changes."),
                                   _("_Replace"), "save-as", _("Save _As…")};
    lenz_connect(lenz_ask_before_loss(GTK_WIDGET(self), &question), "response", on_overwrite_answer,
                 self);
}

void lenz_window_save(LenzWindow *self, bool asks)
{
    const LenzDocument *document = lenz_window_get_document(self);
    const char *path = lenz_document_get_path(document);
    g_autofree char *name = g_strconcat(lenz_document_get_name(document), ".lenz", NULL);
    if (!path || asks)
        lenz_ask_where_to_save(GTK_WIDGET(self), _("Save the Project"), name, path, on_place_chosen,
                               NULL);
    else if (lenz_document_file_has_changed(document))
        ask_about_overwriting(self);
    else
        save_to(self, path);
}

/* With edits of its own the window keeps them, and saving asks. */
static void on_file_changed(LenzWindow *self, LenzDocument *document)
{
    if (self->is_closed || !lenz_setup_panel_flush(self->setup) ||
        lenz_document_is_modified(document))
        return;
    g_autoptr(GError) error = NULL;
    if (lenz_document_reload(document, &error))
        lenz_window_toast(self, _("The file has changed, and was read again"));
    lenz_window_set_banner(self, error ? error->message : NULL);
}

static void save_by_itself(LenzWindow *self, bool asks)
{
    self->next_task = NULL;
    if (lenz_setup_panel_flush(self->setup))
        lenz_window_save(self, asks);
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
    lenz_connect(lenz_window_get_document(self), "file-changed", on_file_changed, self);
}
