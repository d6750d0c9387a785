#include "app/view/navigation.h"

#define RADIANS_PER_PIXEL 0.008
#define DRAG_THRESHOLD 4 /* pixels; a shorter drag is a click */
#define KEY_PIXELS 24
#define ZOOM_STEP 1.2
#define CLOSEST 1e-4 /* distances, in diagonals of the scene */
#define FARTHEST 100

typedef struct {
    LenzViewport *viewport;
    double x, y;        /* of the pointer */
    LenzCamera grabbed; /* at the start of a gesture */
    bool pans, moved;
} Navigation;

static LenzCamera get_camera(const Navigation *navigation)
{
    return lenz_viewport_get_shot(navigation->viewport)->camera;
}

static LenzScreen get_screen(const Navigation *navigation)
{
    return lenz_viewport_get_shot(navigation->viewport)->screen;
}

static void drag(const Navigation *navigation, LenzCamera camera, bool pans, double dx, double dy)
{
    if (pans)
        lenz_camera_pan(&camera, get_screen(navigation), dx, dy);
    else
        lenz_camera_orbit(&camera, -dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL);
    lenz_viewport_move_to(navigation->viewport, &camera);
}

static void zoom(LenzViewport *viewport, LenzCamera camera, double factor, LenzVec3 anchor)
{
    const LenzScene *scene = lenz_viewport_get_scene(viewport);
    if (!scene)
        return;
    const double distance =
        CLAMP(camera.distance / factor, CLOSEST * lenz_box_diagonal(scene->focus),
              FARTHEST * lenz_box_diagonal(scene->extent));
    lenz_camera_zoom(&camera, camera.distance / distance, anchor);
    lenz_viewport_move_to(viewport, &camera);
}

static void on_drag_begin(GtkGestureSingle *gesture, double x, double y, Navigation *navigation)
{
    const GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    navigation->grabbed = get_camera(navigation);
    navigation->pans = gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY ||
                       held & GDK_SHIFT_MASK;
    navigation->moved = false;
    navigation->x = x;
    navigation->y = y;
    gtk_widget_grab_focus(GTK_WIDGET(navigation->viewport));
}

static void on_drag_update(Navigation *navigation, double dx, double dy)
{
    navigation->moved |= hypot(dx, dy) > DRAG_THRESHOLD;
    if (navigation->moved)
        drag(navigation, navigation->grabbed, navigation->pans, dx, dy);
}

/* A double click makes the point the centre of the orbit. */
static void on_released(Navigation *navigation, int n_press, double x, double y)
{
    LenzSceneHit hit;
    if (navigation->moved)
        return;
    if (n_press == 1) {
        g_signal_emit_by_name(navigation->viewport, "clicked", x, y);
    } else if (lenz_viewport_pick(navigation->viewport, x, y, &hit)) {
        LenzCamera camera = get_camera(navigation);
        camera.target = hit.point;
        camera.distance /= 2;
        lenz_viewport_fly_to(navigation->viewport, &camera);
    }
}

static void on_motion(Navigation *navigation, double x, double y)
{
    navigation->x = x;
    navigation->y = y;
    g_signal_emit_by_name(navigation->viewport, "hovered", x, y);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, G_GNUC_UNUSED double dx, double dy,
                          Navigation *navigation)
{
    const bool by_notches =
        gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    LenzSceneHit hit;
    lenz_viewport_pick(navigation->viewport, navigation->x, navigation->y, &hit);
    zoom(navigation->viewport, get_camera(navigation),
         pow(ZOOM_STEP, by_notches ? -dy : -dy / KEY_PIXELS), hit.point);
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(Navigation *navigation)
{
    navigation->grabbed = get_camera(navigation);
    navigation->moved = true;
}

static void on_pinch(Navigation *navigation, double factor)
{
    zoom(navigation->viewport, navigation->grabbed, factor, navigation->grabbed.target);
}

void lenz_navigation_zoom(LenzViewport *viewport, int steps)
{
    const LenzCamera camera = *lenz_viewport_get_aim(viewport);
    zoom(viewport, camera, pow(ZOOM_STEP, steps), camera.target);
}

static gboolean on_key(Navigation *navigation, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType held)
{
    const int dx = (key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
                   (key == GDK_KEY_Left || key == GDK_KEY_KP_Left);
    const int dy = (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) -
                   (key == GDK_KEY_Up || key == GDK_KEY_KP_Up);
    const LenzScreen screen = get_screen(navigation);
    if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (dx || dy)
        drag(navigation, *lenz_viewport_get_aim(navigation->viewport), held & GDK_SHIFT_MASK,
             dx * KEY_PIXELS, dy * KEY_PIXELS);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        g_signal_emit_by_name(navigation->viewport, "clicked", screen.width / 2, screen.height / 2);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void lenz_navigation_attach(LenzViewport *viewport)
{
    Navigation *navigation = g_new0(Navigation, 1);
    navigation->viewport = viewport;
    g_object_set_data_full(G_OBJECT(viewport), "lenz-navigation", navigation, g_free);

    GtkGesture *dragging = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(dragging), 0);
    g_signal_connect(dragging, "drag-begin", G_CALLBACK(on_drag_begin), navigation);
    g_signal_connect_swapped(dragging, "drag-update", G_CALLBACK(on_drag_update), navigation);
    GtkGesture *clicking = gtk_gesture_click_new();
    g_signal_connect_swapped(clicking, "released", G_CALLBACK(on_released), navigation);
    GtkGesture *pinching = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinching, "begin", G_CALLBACK(on_pinch_begin), navigation);
    g_signal_connect_swapped(pinching, "scale-changed", G_CALLBACK(on_pinch), navigation);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), navigation);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), navigation);
    GtkEventController *scrolling =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect(scrolling, "scroll", G_CALLBACK(on_scroll), navigation);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), navigation);

    void *const controllers[] = {dragging, clicking, pinching, motion, scrolling, keys};
    for (size_t i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(GTK_WIDGET(viewport), controllers[i]);
}
