#include "app/application.h"

#include "app/dialogs.h"
#include "app/preferences.h"
#include "app/state/objects.h"
#include "app/state/settings.h"
#include "app/widgets.h"
#include "app/window/window.h"
#include "base/install.h"

#include <glib/gi18n-lib.h>

struct _LenzApplication {
    AdwApplication parent_instance;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(LenzApplication, lenz_application, ADW_TYPE_APPLICATION)

/* ui/help-overlay.ui lists these for the user. */
static const struct {
    const char *action;
    const char *keys[3];
} shortcuts[] = {
    {"win.new::project", {"<Control>n"}},
    {"app.new-window", {"<Control><Shift>n"}},
    {"win.open", {"<Control>o"}},
    {"win.import", {"<Control>i"}},
    {"win.gallery", {"<Alt>Home"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.export::html", {"<Control>e"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.solve", {"F5"}},
    {"win.step", {"F6"}},
    {"win.stop", {"<Shift>F5"}},
    {"win.move-step(-1)", {"<Alt>Left"}},
    {"win.move-step(1)", {"<Alt>Right"}},
    {"win.play", {"<Control>space"}},
    {"win.show-result", {"<Control>r"}},
    {"win.side-by-side", {"<Control>2"}},
    {"win.show-setup", {"F9"}},
    {"win.show-results", {"<Shift>F9"}},
    {"win.presentation", {"F11"}},
    {"app.preferences", {"<Control>comma"}},
    {"app.help", {"F1"}},
    {"window.close", {"<Control>w"}},
    {"app.quit", {"<Control>q"}},
};

static LenzWindow *present_new_window(GApplication *application)
{
    LenzWindow *window = lenz_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void on_new_window(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                          gpointer self)
{
    present_new_window(self);
}

static void on_preferences(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                           gpointer self)
{
    lenz_preferences_present(gtk_application_get_active_window(self),
                             LENZ_APPLICATION(self)->settings);
}

static void on_manual_shown(GObject *window, GAsyncResult *result, gpointer data)
{
    g_autofree char *path = data;
    if (gtk_show_uri_full_finish(GTK_WINDOW(window), result, NULL))
        return;
    g_autofree char *message =
        g_strdup_printf(_("No web browser could be started. The manual is the file “%s”."), path);
    lenz_show_error(GTK_WIDGET(window), _("Could Not Show the Manual"), message);
}

static void on_help(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                    gpointer self)
{
    GtkWindow *window = gtk_application_get_active_window(self);
    g_autoptr(GError) error = NULL;
    char *path = lenz_install_find_data("manual.html", &error);
    if (!path) {
        lenz_show_error(GTK_WIDGET(window), _("Could Not Show the Manual"), error->message);
        return;
    }
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    gtk_show_uri_full(window, uri, GDK_CURRENT_TIME, NULL, on_manual_shown, path);
}

static void on_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                     gpointer self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(LENZ_UI("about.ui"));
    GObject *about = gtk_builder_get_object(builder, "about");
    g_object_set(about, "version", LENZ_VERSION, "application-icon", LENZ_APP_ID, "transient-for",
                 gtk_application_get_active_window(self), NULL);
    gtk_window_present(GTK_WINDOW(about));
}

/* Each window asks about its own unsaved changes. */
static void on_quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                    gpointer self)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));
    for (GList *window = windows; window; window = window->next)
        gtk_window_close(window->data);
}

static void apply_style(LenzApplication *self)
{
    static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                             ADW_COLOR_SCHEME_FORCE_DARK};
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[g_settings_get_enum(self->settings, "style")]);
}

static void lenz_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {.name = "new-window", .activate = on_new_window},
        {.name = "preferences", .activate = on_preferences},
        {.name = "help", .activate = on_help},
        {.name = "about", .activate = on_about},
        {.name = "quit", .activate = on_quit},
    };
    LenzApplication *self = LENZ_APPLICATION(application);
    G_APPLICATION_CLASS(lenz_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(LENZ_APP_ID);
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(self), shortcuts[i].action,
                                              shortcuts[i].keys);
    self->settings = lenz_settings_new();
    lenz_connect(self->settings, "changed::style", apply_style, self);
    apply_style(self);
}

static void lenz_application_activate(GApplication *application)
{
    present_new_window(application);
}

static void lenz_application_open(GApplication *application, GFile **files, int n_files,
                                  const char *hint G_GNUC_UNUSED)
{
    for (int i = 0; i < n_files; i++)
        lenz_window_open(present_new_window(application), files[i]);
}

static int lenz_application_handle_local_options(GApplication *application G_GNUC_UNUSED,
                                                 GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("Lenz %s\n", LENZ_VERSION);
    return 0;
}

/* Where OpenGL runs on the processor, GTK's own OpenGL renderer spends over a second on compiling
 * shaders and then draws more slowly than Cairo. The 3D view uses OpenGL either way. */
static void choose_renderer(void)
{
    static const char *const devices[] = {"/dev/dri", "/dev/nvidiactl", "/dev/dxg"};
    bool has_graphics_card = false;
    for (gsize i = 0; i < G_N_ELEMENTS(devices); i++)
        has_graphics_card |= g_file_test(devices[i], G_FILE_TEST_EXISTS);
    if (!has_graphics_card || g_getenv("LIBGL_ALWAYS_SOFTWARE"))
        g_setenv("GSK_RENDERER", "cairo", FALSE);
}

LenzApplication *lenz_application_new(GApplicationFlags flags)
{
    choose_renderer();
    g_set_application_name("Lenz");
    return g_object_new(LENZ_TYPE_APPLICATION, "application-id", LENZ_APP_ID, "flags",
                        flags | G_APPLICATION_HANDLES_OPEN, NULL);
}

static void lenz_application_finalize(GObject *object)
{
    g_clear_object(&LENZ_APPLICATION(object)->settings);
    G_OBJECT_CLASS(lenz_application_parent_class)->finalize(object);
}

static void lenz_application_class_init(LenzApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_application_finalize;
    application_class->startup = lenz_application_startup;
    application_class->activate = lenz_application_activate;
    application_class->open = lenz_application_open;
    application_class->handle_local_options = lenz_application_handle_local_options;
}

static void lenz_application_init(LenzApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Opens each FILE, which is a project, a geometry file or a result folder."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
}
