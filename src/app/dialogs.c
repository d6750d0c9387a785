#include "app/dialogs.h"

#include "geometry/formats/import.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GtkWidget *owner; /* a weak pointer */
    LenzFileChosen chosen;
    gpointer data;
} FileRequest;

static GtkWindow *window_of(GtkWidget *owner)
{
    return GTK_WINDOW(gtk_widget_get_root(owner));
}

static void on_answer(GtkNativeDialog *dialog, int response, gpointer data)
{
    g_autofree FileRequest *request = data;
    GtkWidget *owner = request->owner;
    g_clear_weak_pointer(&request->owner);
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));
    g_object_unref(dialog);
    if (response != GTK_RESPONSE_ACCEPT || !file || !owner || !window_of(owner))
        return;
    if (g_file_peek_path(file))
        request->chosen(owner, g_file_peek_path(file), request->data);
    else
        lenz_show_error(owner, _("Not a Local File"),
                        _("Lenz works with files on this computer or on a mounted drive."));
}

static GtkFileChooser *chooser_new(GtkWidget *owner, const char *title, GtkFileChooserAction action,
                                   LenzFileChosen chosen, gpointer data)
{
    FileRequest *request = g_new(FileRequest, 1);
    *request = (FileRequest){.chosen = chosen, .data = data};
    g_set_weak_pointer(&request->owner, owner);
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(title, window_of(owner), action, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer), request);
    return GTK_FILE_CHOOSER(dialog);
}

static GtkFileFilter *filter_new(LenzFileKind kind)
{
    static const char *const table_extensions[] = {"csv", "tsv", "txt", "dat", NULL};
    static const char *const names[] = {
        [LENZ_FILE_ANY] = N_("Projects, geometry and meshes"),
        [LENZ_FILE_GEOMETRY] = N_("Geometry and meshes"),
        [LENZ_FILE_TABLE] = N_("Tables"),
    };
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _(names[kind]));
    if (kind == LENZ_FILE_ANY)
        gtk_file_filter_add_suffix(filter, "lenz");
    const char *const *ending = kind == LENZ_FILE_TABLE ? table_extensions : lenz_import_extensions;
    for (; *ending; ending++)
        gtk_file_filter_add_suffix(filter, *ending);
    return filter;
}

void lenz_ask_for_file(GtkWidget *owner, const char *title, LenzFileKind kind,
                       LenzFileChosen chosen, gpointer data)
{
    const bool is_folder = kind == LENZ_FILE_FOLDER;
    GtkFileChooser *chooser = chooser_new(owner, title,
                                          is_folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                                    : GTK_FILE_CHOOSER_ACTION_OPEN,
                                          chosen, data);
    if (!is_folder) {
        g_autoptr(GtkFileFilter) usual = filter_new(kind);
        g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
        gtk_file_filter_set_name(all, _("All files"));
        gtk_file_filter_add_pattern(all, "*");
        gtk_file_chooser_add_filter(chooser, usual);
        gtk_file_chooser_add_filter(chooser, all);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lenz_ask_where_to_save(GtkWidget *owner, const char *title, const char *name,
                            const char *beside, LenzFileChosen chosen, gpointer data)
{
    GtkFileChooser *chooser = chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen, data);
    if (beside) {
        g_autofree char *path = g_path_get_dirname(beside);
        g_autoptr(GFile) folder = g_file_new_for_path(path);
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lenz_show_error(GtkWidget *owner, const char *heading, const char *message)
{
    g_autofree char *text = g_utf8_make_valid(message, -1);
    GtkWidget *dialog = adw_message_dialog_new(window_of(owner), heading, text);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

AdwMessageDialog *lenz_ask_before_loss(GtkWidget *owner, const LenzQuestion *question)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(window_of(owner), question->heading, question->body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard",
                                     question->discard_label, NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_close_response(dialog, "cancel");
    if (question->remedy) {
        adw_message_dialog_add_response(dialog, question->remedy, question->remedy_label);
        adw_message_dialog_set_response_appearance(dialog, question->remedy,
                                                   ADW_RESPONSE_SUGGESTED);
        adw_message_dialog_set_default_response(dialog, question->remedy);
    }
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}
