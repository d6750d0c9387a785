#include "window/driver.h"

#include "app/application.h"
#include "app/state/file-tree.h"

#define PATIENCE_SECONDS 120

/* ---- The application ---- */

void drive_init(int *argc, char ***argv)
{
    /* A process that a test starts shares the folder. */
    g_autofree char *home = g_getenv("LENZ_TEST_HOME") ? g_strdup(g_getenv("LENZ_TEST_HOME"))
                                                       : g_dir_make_tmp("lenz-home-XXXXXX", NULL);
    const char *backend = g_getenv("LENZ_TEST_BACKEND");
    const char *const environment[][2] = {
        {"LENZ_TEST_HOME", home},
        {"XDG_STATE_HOME", home},
        {"XDG_DATA_HOME", home},
        {"XDG_CONFIG_HOME", home},
        {"GSETTINGS_BACKEND", "memory"},
        {"GDK_BACKEND", backend ? backend : "x11"},
        {"GTK_A11Y", "test"},
        {"GIO_USE_VFS", "local"},
        {"GIO_USE_VOLUME_MONITOR", "unix"},
        {"LC_ALL", "C.UTF-8"},
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(environment); i++)
        g_setenv(environment[i][0], environment[i][1], TRUE);
    g_test_init(argc, argv, NULL);
    g_assert_true(g_application_register(
        G_APPLICATION(lenz_application_new(G_APPLICATION_NON_UNIQUE)), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-recent-files-enabled", FALSE, NULL);
}

int drive_run(void)
{
    const int status = g_test_run();
    lenz_file_tree_remove(g_get_user_state_dir());
    return status;
}

LenzWindow *drive_open_window(void)
{
    LenzWindow *window = lenz_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_window_present(GTK_WINDOW(window));
    drive_draw(window);
    return window;
}

void drive_close_window(LenzWindow *window)
{
    gpointer alive = window;
    g_object_add_weak_pointer(G_OBJECT(window), &alive);
    gtk_window_destroy(GTK_WINDOW(window));
    drive_until(!alive);
}

typedef struct {
    void (*run)(LenzWindow *window);
} WindowTest;

static void run_in_window(gconstpointer test)
{
    LenzWindow *window = drive_open_window();
    ((const WindowTest *)test)->run(window);
    drive_close_window(window);
}

void drive_add(const char *path, void (*test)(LenzWindow *window))
{
    const WindowTest data = {test};
    g_test_add_data_func_full(path, g_memdup2(&data, sizeof data), run_in_window, g_free);
}

/* ---- Waiting ---- */

void drive_turn(gint64 since, const char *waiting_for)
{
    if (g_get_monotonic_time() - since > PATIENCE_SECONDS * G_TIME_SPAN_SECOND)
        g_error("Waited in vain for %s", waiting_for);
    /* Idle time passes in the main loop's poll, as it does in the program. */
    g_autoptr(GSource) alarm = g_timeout_source_new(3);
    g_source_set_dummy_callback(alarm);
    g_source_attach(alarm, NULL);
    g_main_context_iteration(NULL, TRUE);
    g_source_destroy(alarm);
}

void drive_draw(gpointer widget)
{
    drive_until(gtk_widget_get_mapped(widget));
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    const gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_PAINT);
    drive_until(gdk_frame_clock_get_frame_counter(clock) > frame);
}

static bool is_at_rest(LenzWindow *window)
{
    const LenzRun *active = lenz_session_get_active(drive_session(window));
    if (active ? lenz_run_get_state(active) != LENZ_RUN_STATE_PAUSED
               : lenz_session_is_busy(drive_session(window)))
        return false;
    if (lenz_checker_is_busy(lenz_session_get_checker(drive_session(window))) ||
        lenz_cursor_is_loading(drive_cursor(window)))
        return false;
    g_autoptr(GPtrArray) views = drive_find_all(window, LENZ_TYPE_VIEW);
    for (guint i = 0; i < views->len; i++)
        if (lenz_view_is_busy(views->pdata[i]))
            return false;
    return true;
}

void drive_settle(LenzWindow *window)
{
    do {
        drive_until(is_at_rest(window));
        drive_draw(window);
    } while (!is_at_rest(window));
}

/* ---- Finding widgets ---- */

static void collect(GtkWidget *widget, GType type, GPtrArray *found)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        g_ptr_array_add(found, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        collect(child, type, found);
}

GPtrArray *drive_find_all(gpointer root, GType type)
{
    GPtrArray *found = g_ptr_array_new();
    collect(root, type, found);
    return found;
}

gpointer drive_find(gpointer root, GType type)
{
    g_autoptr(GPtrArray) found = drive_find_all(root, type);
    return found->len ? found->pdata[0] : NULL;
}

GtkWidget *drive_find_text(gpointer root, const char *text)
{
    g_autoptr(GPtrArray) labels = drive_find_all(root, GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++)
        if (strstr(gtk_label_get_text(labels->pdata[i]), text))
            return labels->pdata[i];
    return NULL;
}

static GtkWidget *find_button(gpointer root, const char *text)
{
    g_autoptr(GPtrArray) labels = drive_find_all(root, GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++) {
        GtkWidget *button = gtk_widget_get_ancestor(labels->pdata[i], GTK_TYPE_BUTTON);
        if (button && gtk_widget_is_sensitive(button) &&
            g_str_equal(gtk_label_get_text(labels->pdata[i]), text))
            return button;
    }
    return NULL;
}

static gpointer find_dialog(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *window = windows; window; window = window->next)
        if (G_TYPE_CHECK_INSTANCE_TYPE(window->data, type) && gtk_widget_get_mapped(window->data))
            return window->data;
    return NULL;
}

gpointer drive_dialog(GType type)
{
    drive_until(find_dialog(type));
    drive_draw(find_dialog(type));
    return find_dialog(type);
}

void drive_close_message(const char *first, const char *second)
{
    GtkWidget *dialog = drive_dialog(ADW_TYPE_MESSAGE_DIALOG);
    g_assert_nonnull(drive_find_text(dialog, first));
    g_assert_nonnull(drive_find_text(dialog, second));
    drive_click(dialog, "Close");
}

void drive_assert_banner(LenzWindow *window, const char *text)
{
    drive_until(drive_find(window, GTK_TYPE_INFO_BAR));
    g_assert_nonnull(drive_find_text(drive_find(window, GTK_TYPE_INFO_BAR), text));
}

/* ---- Acting ---- */

void drive_click(gpointer root, const char *label)
{
    drive_until(find_button(root, label));
    g_signal_emit_by_name(find_button(root, label), "clicked");
}

void drive_act(LenzWindow *window, const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(detailed_action, &name, &target, NULL));
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), name));
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

LenzForm *drive_row(LenzWindow *window, const char *key)
{
    drive_until(drive_find(window, LENZ_TYPE_SETUP_PANEL));
    LenzForm *row = lenz_setup_panel_reveal(drive_find(window, LENZ_TYPE_SETUP_PANEL), key);
    g_assert_nonnull(row);
    g_assert_cmpstr(lenz_form_get_key(row), ==, key);
    return row;
}

void drive_type(LenzWindow *window, const char *key, const char *text)
{
    g_autoptr(GPtrArray) entries = drive_find_all(drive_row(window, key), GTK_TYPE_ENTRY);
    g_auto(GStrv) parts = g_strsplit(text, "|", -1);
    g_assert_cmpuint(entries->len, ==, g_strv_length(parts));
    for (guint i = 0; i < entries->len; i++)
        gtk_editable_set_text(entries->pdata[i], parts[i]);
    g_signal_emit_by_name(entries->pdata[0], "activate");
}

void drive_choose(LenzWindow *window, const char *key, const char *label)
{
    LenzForm *row = drive_row(window, key);
    GtkDropDown *list = drive_find(row, GTK_TYPE_DROP_DOWN);
    GtkStringList *labels = GTK_STRING_LIST(gtk_drop_down_get_model(list));
    guint place = 0;
    for (const char *text; (text = gtk_string_list_get_string(labels, place)); place++)
        if (g_str_equal(text, label))
            break;
    g_assert_nonnull(gtk_string_list_get_string(labels, place));
    gtk_drop_down_set_selected(list, place);
    g_assert_null(lenz_form_flush(row));
}

static bool has_chosen(GtkFileChooser *chooser, const char *path)
{
    g_autoptr(GFile) file = gtk_file_chooser_get_file(chooser);
    return file && g_strcmp0(g_file_peek_path(file), path) == 0;
}

static void accept_once_chosen(GtkFileChooser *chooser, const char *path)
{
    drive_until(has_chosen(chooser, path));
    drive_draw(chooser);
    gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    drive_until(!find_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG));
}

void drive_pick_file(const char *path)
{
    GtkFileChooser *chooser = drive_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG);
    g_autofree char *plain = g_canonicalize_filename(path, NULL);
    g_signal_emit_by_name(drive_find(chooser, GTK_TYPE_FILE_CHOOSER_WIDGET), "location-popup",
                          plain);
    accept_once_chosen(chooser, plain);
}

void drive_name_file(const char *path)
{
    GtkFileChooser *chooser = drive_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG);
    gtk_file_chooser_set_current_name(chooser, path);
    accept_once_chosen(chooser, path);
}

void drive_open(LenzWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    lenz_window_open(window, file);
}

void drive_drop(LenzWindow *window, const char *path)
{
    GtkWidget *pages = drive_find(drive_find(window, ADW_TYPE_TOAST_OVERLAY), GTK_TYPE_STACK);
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(pages);
    g_autoptr(GObject) target = g_list_model_get_item(controllers, 0);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_auto(GValue) files = G_VALUE_INIT;
    g_value_init(&files, GDK_TYPE_FILE_LIST);
    g_value_take_boxed(&files, gdk_file_list_new_from_array(&file, 1));
    gboolean is_taken = FALSE;
    g_signal_emit_by_name(target, "drop", &files, 0.0, 0.0, &is_taken);
    g_assert_true(is_taken);
}

const LenzSummary *drive_solve(LenzWindow *window)
{
    drive_act(window, "solve");
    g_assert_nonnull(lenz_session_get_active(drive_session(window)));
    drive_settle(window);
    const LenzRun *run = lenz_session_get_shown(drive_session(window));
    g_assert_cmpstr(lenz_run_get_failure(run), ==, NULL);
    return lenz_run_get_summary(run);
}

/* ---- Pictures ---- */

GdkTexture *drive_picture(gpointer widget)
{
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(widget);
    gtk_widget_queue_draw(widget);
    drive_draw(widget);
    drive_draw(widget);
    const graphene_rect_t area =
        GRAPHENE_RECT_INIT(0, 0, gdk_paintable_get_intrinsic_width(paintable),
                           gdk_paintable_get_intrinsic_height(paintable));
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gdk_paintable_snapshot(paintable, snapshot, area.size.width, area.size.height);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_assert_nonnull(node);
    return gsk_renderer_render_texture(gtk_native_get_renderer(gtk_widget_get_native(widget)), node,
                                       &area);
}

/* Blue, green, red and alpha. */
static GBytes *pixels_of(GdkTexture *picture)
{
    const gsize stride = 4 * (gsize)gdk_texture_get_width(picture);
    const gsize size = stride * gdk_texture_get_height(picture);
    guchar *pixels = g_malloc(size);
    gdk_texture_download(picture, pixels, stride);
    return g_bytes_new_take(pixels, size);
}

static double mean_over(GdkTexture *picture, double (*measure)(int least, int most))
{
    g_autoptr(GBytes) bytes = pixels_of(picture);
    gsize size;
    const guchar *pixels = g_bytes_get_data(bytes, &size);
    double sum = 0;
    for (const guchar *p = pixels; p < pixels + size; p += 4)
        sum += measure(MIN(p[0], MIN(p[1], p[2])), MAX(p[0], MAX(p[1], p[2])));
    return 4 * sum / (double)size;
}

static double is_coloured(int least, int most)
{
    return most - least > 40;
}

static double lightness(int least, int most)
{
    return (least + most) / 510.0;
}

double drive_coloured_share(GdkTexture *picture)
{
    return mean_over(picture, is_coloured);
}

double drive_brightness(GdkTexture *picture)
{
    return mean_over(picture, lightness);
}

bool drive_pictures_differ(GdkTexture *a, GdkTexture *b)
{
    g_autoptr(GBytes) first = pixels_of(a), second = pixels_of(b);
    return !g_bytes_equal(first, second);
}

void drive_screenshot(gpointer widget, const char *name)
{
    const char *folder = g_getenv("LENZ_SCREENSHOTS");
    if (!folder)
        return;
    if (LENZ_IS_WINDOW(widget))
        drive_settle(widget);
    drive_draw(widget);
    g_autoptr(GdkTexture) picture = drive_picture(widget);
    g_autofree char *path = g_strconcat(folder, "/", name, ".png", NULL);
    g_assert_true(gdk_texture_save_to_png(picture, path));
}
