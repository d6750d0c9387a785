/* The 3D view under a real pointer and keyboard, which xdotool works. The window has no frame and
 * lies in the corner of the screen, so its coordinates are those of the screen. */
#include "render/measure.h"
#include "render/sample-steps.h"
#include "render/stage.h"

#include "app/view/inspector.h"
#include "app/view/view-bar.h"
#include "app/view/viewport.h"

#define LAST_KEY "F12" /* follows all other input, to tell that it has arrived */
#define MAX_TABS 20

/* The L-shaped domain, whose notch the camera faces. */
typedef struct {
    GtkWindow *window;
    LenzView *view;
    LenzViewport *viewport;
    const LenzShot *shot;
    bool has_arrived;
} Fixture;

typedef struct {
    double x, y;
} Pixel;

static const LenzVec3 on_top = {{0.3, 0.35, 1}};

static gboolean on_key(Fixture *fixture, guint key)
{
    fixture->has_arrived |= key == gdk_keyval_from_name(LAST_KEY);
    return GDK_EVENT_PROPAGATE;
}

/* Runs commands of xdotool, and waits for what they cause. */
static G_GNUC_PRINTF(2, 3) void send_input(Fixture *fixture, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *commands = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strdup_printf("xdotool %s key " LAST_KEY, commands);
    int status = 0;
    fixture->has_arrived = false;
    g_assert_true(g_spawn_command_line_sync(line, NULL, NULL, &status, NULL));
    g_assert_true(g_spawn_check_wait_status(status, NULL));
    while (!fixture->has_arrived)
        g_main_context_iteration(NULL, TRUE);
    stage_settle(fixture->view);
}

static void point_within(Fixture *fixture, void *widget, Pixel pixel)
{
    const int scale = gtk_widget_get_scale_factor(widget);
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(fixture->window), pixel.x, pixel.y,
                                     &pixel.x, &pixel.y);
    send_input(fixture, "mousemove %.0f %.0f", scale * pixel.x, scale * pixel.y);
}

static Pixel pixel_of(const Fixture *fixture, LenzVec3 point)
{
    Pixel pixel;
    g_assert_true(lenz_camera_project(&fixture->shot->camera, fixture->shot->screen, point,
                                      &pixel.x, &pixel.y));
    return pixel;
}

static void point_at(Fixture *fixture, LenzVec3 point)
{
    point_within(fixture, fixture->viewport, pixel_of(fixture, point));
}

/* The pointer moves by whole pixels. */
static void assert_seen_at(const Fixture *fixture, LenzVec3 point, double x, double y)
{
    const Pixel pixel = pixel_of(fixture, point);
    g_assert_cmpfloat(hypot(pixel.x - x, pixel.y - y), <, 1);
}

static void assert_looks_from(const Fixture *fixture, LenzVec3 direction)
{
    const LenzVec3 back = lenz_camera_axes(&fixture->shot->camera).back;
    g_assert_cmpfloat(lenz_vec3_distance(back, direction), <, 1e-9);
}

static void drag(Fixture *fixture, int button, int dx, int dy)
{
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(fixture->view));
    point_within(fixture, fixture->viewport, (Pixel){200, 150});
    send_input(fixture, "mousedown %d mousemove_relative -- %d %d", button, scale * dx, scale * dy);
    send_input(fixture, "mouseup %d", button);
}

static double shown_volume(const Fixture *fixture)
{
    return measure(lenz_viewport_get_scene(fixture->viewport)).volume;
}

static void set_up(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    fixture->view = LENZ_VIEW(lenz_view_new());
    fixture->window = stage_open(GTK_WIDGET(fixture->view), 520, 360);
    fixture->viewport = stage_find(fixture->view, LENZ_TYPE_VIEWPORT, 0);
    fixture->shot = lenz_viewport_get_shot(fixture->viewport);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), fixture);
    gtk_widget_add_controller(GTK_WIDGET(fixture->window), keys);

    g_autoptr(LenzStep) step = test_step_new((TestStep){.boxes = 4, .notched = true});
    lenz_view_show_step(fixture->view, step, NULL);
    stage_settle(fixture->view);
    /* With no window manager, keys go to the window under the pointer. */
    point_within(fixture, fixture->viewport, (Pixel){5, 5});
}

static void tear_down(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    gtk_window_destroy(fixture->window);
}

/* The near side of the model follows the pointer. */
static void test_orbit(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const LenzCamera before = fixture->shot->camera;
    const LenzVec3 near = lenz_vec3_add_scaled(before.target, 0.5, lenz_camera_axes(&before).back);
    const Pixel middle = pixel_of(fixture, near);
    drag(fixture, GDK_BUTTON_PRIMARY, 60, -40);
    g_assert_cmpfloat(pixel_of(fixture, near).x, >, middle.x + 10);
    g_assert_cmpfloat(pixel_of(fixture, near).y, <, middle.y - 10);
    assert_seen_at(fixture, before.target, middle.x, middle.y);
    g_assert_cmpfloat(fixture->shot->camera.distance, ==, before.distance);
    g_assert_null(stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0));
}

static void test_pan(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const LenzVec3 target = fixture->shot->camera.target;
    const Pixel middle = pixel_of(fixture, target);
    drag(fixture, GDK_BUTTON_MIDDLE, 30, 0);
    drag(fixture, GDK_BUTTON_SECONDARY, 0, 20);
    send_input(fixture, "keydown Shift_L");
    drag(fixture, GDK_BUTTON_PRIMARY, -70, 15);
    send_input(fixture, "keyup Shift_L");
    assert_seen_at(fixture, target, middle.x - 40, middle.y + 35);
}

static void test_wheel(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const double distance = fixture->shot->camera.distance;
    const Pixel pointer = pixel_of(fixture, on_top);
    point_at(fixture, on_top);
    send_input(fixture, "click 4 click 4");
    g_assert_cmpfloat(fixture->shot->camera.distance, <, 0.8 * distance);
    assert_seen_at(fixture, on_top, pointer.x, pointer.y);
    send_input(fixture, "click 5 click 5");
    lenz_assert_close(fixture->shot->camera.distance, distance, 1e-9);
}

static bool inspector_says(const Fixture *fixture, const char *text)
{
    GtkWidget *inspector = stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0);
    GtkLabel *label;
    for (int i = 0; inspector && (label = stage_find(inspector, GTK_TYPE_LABEL, i)); i++) {
        if (g_str_equal(gtk_label_get_text(label), text))
            return true;
    }
    return false;
}

/* The cell there has its centroid at x = 5/16 and y = 3/8, and so the errors 1.3125 and 1.375. */
static void test_click(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    point_at(fixture, lenz_vec3(1.0 / 3, 5.0 / 12, 1));
    send_input(fixture, "click 1");
    g_assert_true(inspector_says(fixture, "1.31"));
    g_assert_true(inspector_says(fixture, "1.38"));
    send_input(fixture, "key Escape");
    g_assert_null(stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0));
    send_input(fixture, "key Return");
    g_assert_true(inspector_says(fixture, "Estimated error"));
}

static void test_double_click(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    point_at(fixture, on_top);
    send_input(fixture, "click 1 click 1");
    g_assert_cmpfloat(lenz_vec3_distance(fixture->shot->camera.target, on_top), <, 0.02);

    /* A cut that faces the camera now passes through that point. */
    send_input(fixture, "key c");
    gtk_drop_down_set_selected(
        stage_find(stage_find(fixture->view, lenz_cut_bar_get_type(), 0), GTK_TYPE_DROP_DOWN, 0),
        LENZ_CUT_FLAT);
    stage_settle(fixture->view);
    LenzSceneHit hit;
    const LenzCamera *camera = &fixture->shot->camera;
    const Pixel middle = pixel_of(fixture, camera->target);
    g_assert_true(lenz_viewport_pick(fixture->viewport, middle.x - 20, middle.y + 20, &hit));
    g_assert_cmpfloat_with_epsilon(
        lenz_vec3_dot(lenz_vec3_sub(hit.point, camera->target), lenz_camera_axes(camera).back), 0,
        1e-6);
}

static void test_camera_keys(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const LenzCamera first = fixture->shot->camera;
    const LenzCamera *camera = &fixture->shot->camera;
    const Pixel middle = pixel_of(fixture, first.target);
    send_input(fixture, "click 1 key Right Down");
    g_assert_true(camera->yaw < first.yaw && camera->pitch > first.pitch);
    send_input(fixture, "key Left Up shift+Right plus");
    assert_looks_from(fixture, lenz_camera_axes(&first).back);
    g_assert_cmpfloat(pixel_of(fixture, first.target).x, >, middle.x + 10);
    g_assert_cmpfloat(camera->distance, <, first.distance);
    send_input(fixture, "key f");
    lenz_assert_close(camera->distance, first.distance, 1e-9);

    /* They work after a click on one of the view's buttons too, and under Caps Lock. */
    point_within(fixture, stage_find_action(fixture->view, "view.fit"), (Pixel){5, 5});
    send_input(fixture, "click 1 key x");
    assert_looks_from(fixture, lenz_vec3(1, 0, 0));
    send_input(fixture, "key x");
    assert_looks_from(fixture, lenz_vec3(-1, 0, 0));
    send_input(fixture, "key Caps_Lock z Caps_Lock");
    assert_looks_from(fixture, lenz_vec3(0, 0, 1));
    send_input(fixture, "key Home minus");
    assert_looks_from(fixture, lenz_camera_axes(&first).back);
    g_assert_cmpfloat(camera->distance, >, first.distance);
}

static void tab_to(Fixture *fixture, GtkWidget *control)
{
    for (int i = 0; i < MAX_TABS; i++) {
        GtkWidget *focus = gtk_window_get_focus(fixture->window);
        if (focus && (focus == control || gtk_widget_is_ancestor(focus, control)))
            return;
        send_input(fixture, "key Tab");
    }
    g_assert_not_reached();
}

/* The notch takes a quarter of the cube: half of what lies above y = 1/2. */
static void test_cut_by_keyboard(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    tab_to(fixture, stage_find_action(fixture->view, "view.cut"));
    send_input(fixture, "key Return key z");
    GtkWidget *bar = stage_find(fixture->view, lenz_cut_bar_get_type(), 0);
    lenz_assert_close(shown_volume(fixture), 0.5, 1e-6);
    send_input(fixture, "key c");
    lenz_assert_close(shown_volume(fixture), 0.375, 1e-6);

    tab_to(fixture, GTK_WIDGET(fixture->viewport));
    tab_to(fixture, stage_find(bar, GTK_TYPE_DROP_DOWN, 0));
    tab_to(fixture, stage_find(bar, GTK_TYPE_MENU_BUTTON, 0));
    tab_to(fixture, stage_find(bar, GTK_TYPE_SCALE, 0));
    send_input(fixture, "key End");
    lenz_assert_close(shown_volume(fixture), 0.75, 1e-6);

    /* In the entry, c is a letter and no command. */
    send_input(fixture, "key Tab 2 5 c m Return");
    lenz_assert_close(shown_volume(fixture), 0.75 * 0.25, 1e-6);
    send_input(fixture, "key Tab Return");
    lenz_assert_close(shown_volume(fixture), 0.75 * 0.75, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    stage_init();
    /* However busy the machine is, two clicks on one spot are a double click. */
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 60000, NULL);
    g_test_add("/input/orbit", Fixture, NULL, set_up, test_orbit, tear_down);
    g_test_add("/input/pan", Fixture, NULL, set_up, test_pan, tear_down);
    g_test_add("/input/wheel", Fixture, NULL, set_up, test_wheel, tear_down);
    g_test_add("/input/click", Fixture, NULL, set_up, test_click, tear_down);
    g_test_add("/input/double-click", Fixture, NULL, set_up, test_double_click, tear_down);
    g_test_add("/input/camera-keys", Fixture, NULL, set_up, test_camera_keys, tear_down);
    g_test_add("/input/cut-by-keyboard", Fixture, NULL, set_up, test_cut_by_keyboard, tear_down);
    return g_test_run();
}
