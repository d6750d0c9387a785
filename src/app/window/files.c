/* Beginning with something else: new projects, examples, files, folders and dropped files. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "app/state/additions.h"
#include "app/state/objects.h"
#include "app/state/settings.h"

#include <glib/gi18n-lib.h>

typedef enum {
    HOLDS_PROJECT,
    HOLDS_RESULTS,
    HOLDS_GEOMETRY,
} Contents;

/* What cannot be read counts as a project, whose reader says why. */
static Contents contents_of(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    if (g_file_test(path, G_FILE_TEST_IS_DIR) || g_str_equal(name, LENZ_RESULT_SUMMARY))
        return HOLDS_RESULTS;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
        g_regex_match_simple("\\.(lenz|json)$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return HOLDS_PROJECT;
    return HOLDS_GEOMETRY;
}

static void report_opening(LenzWindow *self, const GError *error)
{
    if (error)
        lenz_show_error(GTK_WIDGET(self), _("Could Not Open"), error->message);
}

static void open_path(LenzWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    const Contents contents = contents_of(path);
    if (contents == HOLDS_GEOMETRY) {
        lenz_window_import(self, path, true);
        return;
    }
    g_autofree char *folder =
        g_file_test(path, G_FILE_TEST_IS_DIR) ? g_strdup(path) : g_path_get_dirname(path);
    if (contents == HOLDS_RESULTS ? lenz_session_open_results(self->session, folder, &error)
                                  : lenz_session_open_project(self->session, path, &error))
        lenz_settings_add_recent(self->settings, contents == HOLDS_RESULTS ? folder : path);
    report_opening(self, error);
}

static void open_example(LenzWindow *self, const char *id)
{
    g_autoptr(GError) error = NULL;
    const LenzExample *example = lenz_examples_find(lenz_gallery_get_examples(self->gallery), id);
    if (example)
        lenz_session_open_example(self->session, example, &error);
    report_opening(self, error);
}

static void open_new(LenzWindow *self, const char *kind)
{
    g_autoptr(LenzProject) project =
        g_str_equal(kind, "model") ? lenz_starter_model_problem() : lenz_starter_project();
    lenz_session_open_new(self->session, project, _("Untitled"));
    if (project->physics.type == LENZ_PHYSICS_MODEL)
        lenz_setup_panel_reveal(self->setup, "physics.chi");
}

static void recover(LenzWindow *self, const char *folder)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzRecovery) recovery = lenz_recovery_load(folder);
    if (recovery)
        lenz_session_recover(self->session, recovery, &error);
    else
        lenz_window_toast(self, _("Another window has recovered this project already"));
    report_opening(self, error);
}

void lenz_window_open(LenzWindow *self, GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    const char *path = g_file_peek_path(file);
    lenz_window_confirm_leaving(self, open_path, path ? path : uri);
}

static void on_chosen_to_open(GtkWidget *self, const char *path, gpointer data G_GNUC_UNUSED)
{
    lenz_window_confirm_leaving(LENZ_WINDOW(self), open_path, path);
}

/* Geometry joins the project that is in sight. */
static void add_or_open(GtkWidget *widget, const char *path, gpointer data G_GNUC_UNUSED)
{
    LenzWindow *self = LENZ_WINDOW(widget);
    if (gtk_widget_get_visible(self->work_end) && contents_of(path) == HOLDS_GEOMETRY)
        lenz_window_import(self, path, false);
    else
        lenz_window_confirm_leaving(self, open_path, path);
}

static gboolean on_drop(LenzWindow *self, const GValue *value)
{
    g_autoptr(GSList) files = gdk_file_list_get_files(g_value_get_boxed(value));
    for (const GSList *file = files; file; file = file->next) {
        const char *path = g_file_peek_path(file->data);
        if (path)
            add_or_open(GTK_WIDGET(self), path, NULL);
        else
            lenz_window_open(self, file->data);
    }
    return files != NULL;
}

LENZ_WINDOW_ACTION(on_new)
{
    lenz_window_confirm_leaving(self, open_new, g_variant_get_string(parameter, NULL));
}

LENZ_WINDOW_ACTION(on_open)
{
    lenz_ask_for_file(GTK_WIDGET(self), _("Open"), LENZ_FILE_ANY, on_chosen_to_open, NULL);
}

LENZ_WINDOW_ACTION(on_open_results)
{
    lenz_ask_for_file(GTK_WIDGET(self), _("Open a Result Folder"), LENZ_FILE_FOLDER,
                      on_chosen_to_open, NULL);
}

LENZ_WINDOW_ACTION(on_import)
{
    lenz_ask_for_file(GTK_WIDGET(self), _("Add Bodies From a File"), LENZ_FILE_GEOMETRY,
                      add_or_open, NULL);
}

LENZ_WINDOW_ACTION(on_open_path)
{
    lenz_window_confirm_leaving(self, open_path, g_variant_get_bytestring(parameter));
}

LENZ_WINDOW_ACTION(on_open_example)
{
    lenz_window_confirm_leaving(self, open_example, g_variant_get_string(parameter, NULL));
}

LENZ_WINDOW_ACTION(on_recover)
{
    lenz_window_confirm_leaving(self, recover, g_variant_get_bytestring(parameter));
}

static void list_recent_files(LenzWindow *self)
{
    g_auto(GStrv) paths = lenz_settings_dup_recent(self->settings);
    g_menu_remove_all(self->recent_menu);
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target_value(item, "win.open-path",
                                                g_variant_new_bytestring(*path));
        g_menu_append_item(self->recent_menu, item);
    }
}

void lenz_window_init_files(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "new", .activate = on_new, .parameter_type = "s"},
        {.name = "open", .activate = on_open},
        {.name = "open-results", .activate = on_open_results},
        {.name = "import", .activate = on_import},
        {.name = "open-path", .activate = on_open_path, .parameter_type = "ay"},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
        {.name = "recover", .activate = on_recover, .parameter_type = "ay"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);

    /* In the capture phase, so that an entry does not take a file for text. */
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    gtk_event_controller_set_name(GTK_EVENT_CONTROLLER(target), "files");
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    lenz_connect(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self->pages), GTK_EVENT_CONTROLLER(target));

    lenz_connect(self->settings, "changed::recent-files", list_recent_files, self);
    list_recent_files(self);
}
