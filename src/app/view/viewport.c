#include "app/view/viewport.h"

#include "app/view/navigation.h"
#include "app/view/style.h"
#include "render/gl/painter.h"
#include "render/overlay.h"

#include <glib/gi18n-lib.h>

#define FLIGHT_MS 450
#define REST_MS 160         /* of stillness before the full detail is drawn */
#define ROUGH_PIXELS 500000 /* a processor draws a larger picture at half size while it moves */
#define REFIT_CHANGE 0.02   /* a scene that differs by less keeps the camera still */
#define LOST_CHANGE 3       /* and one that differs by more is fitted even after zooming */

struct _LenzViewport {
    GtkWidget parent;
    GtkGLArea *area;
    AdwStatusPage *apology;
    LenzPainter *painter;
    LenzScene *scene;
    LenzShot shot;
    GArray *sketch;

    bool fitted;
    LenzBox fitted_box;
    LenzCamera last_fit;
    AdwAnimation *flight;
    LenzCamera take_off, landing;
    guint rest_timer; /* runs while the picture moves */
    bool expects_scene;
};

G_DEFINE_FINAL_TYPE(LenzViewport, lenz_viewport, GTK_TYPE_WIDGET)

/* ---- Drawing ---- */

static void redraw(LenzViewport *self)
{
    gtk_gl_area_queue_render(self->area);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_rest(void *data)
{
    LenzViewport *self = data;
    if (self->expects_scene)
        return G_SOURCE_CONTINUE;
    self->rest_timer = 0;
    redraw(self);
    return G_SOURCE_REMOVE;
}

/* Its low priority keeps the timer from firing between two slow frames of one movement. */
static void restart_rest_timer(LenzViewport *self)
{
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    self->rest_timer = g_timeout_add_full(G_PRIORITY_LOW, REST_MS, on_rest, self, NULL);
}

static void redraw_moving(LenzViewport *self)
{
    if (self->painter && lenz_painter_is_software(self->painter))
        restart_rest_timer(self);
    redraw(self);
}

static void apologise(LenzViewport *self, const GError *error)
{
    g_autofree char *text = g_markup_printf_escaped(
        "%s\n\n<small>%s</small>",
        _("OpenGL is not available. Lenz can still solve, plot and export."), error->message);
    adw_status_page_set_description(self->apology, text);
    gtk_widget_show(GTK_WIDGET(self->apology));
}

/* GtkGLArea's own context insists on desktop OpenGL, which some displays lack. */
static GdkGLContext *on_create_context(LenzViewport *self)
{
    g_autoptr(GError) error = NULL;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context && gdk_gl_context_realize(context, &error))
        return g_steal_pointer(&context);
    gtk_gl_area_set_error(self->area, error);
    return NULL;
}

static void on_realize(LenzViewport *self)
{
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(self->area);
    const GError *no_context = gtk_gl_area_get_error(self->area);
    self->painter = no_context ? NULL : lenz_painter_new(&error);
    if (!self->painter)
        apologise(self, no_context ? no_context : error);
}

static void on_unrealize(LenzViewport *self)
{
    gtk_gl_area_make_current(self->area);
    g_clear_pointer(&self->painter, lenz_painter_free);
}

static gboolean on_render(LenzViewport *self)
{
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    const LenzTile tile = {0, 0, (int)self->shot.screen.width * scale,
                           (int)self->shot.screen.height * scale};
    const bool is_large = tile.width * tile.height > ROUGH_PIXELS;
    const LenzDetail detail = !self->rest_timer ? LENZ_DETAIL_FULL
                              : is_large        ? LENZ_DETAIL_ROUGH
                                                : LENZ_DETAIL_DRAFT;
    g_autoptr(GError) error = NULL;
    self->shot.pixel_scale = scale;
    if (!lenz_painter_draw(self->painter, self->scene, &self->shot, tile, detail, &error)) {
        g_clear_pointer(&self->painter, lenz_painter_free);
        apologise(self, error);
    }
    if (self->rest_timer)
        restart_rest_timer(self);
    return TRUE;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LenzViewport *self = LENZ_VIEWPORT(widget);
    if (gtk_widget_get_visible(GTK_WIDGET(self->apology))) {
        gtk_widget_snapshot_child(widget, GTK_WIDGET(self->apology), snapshot);
        return;
    }
    const LenzLook look = lenz_style_get_look(widget);
    if (look.dark != self->shot.look.dark)
        gtk_gl_area_queue_render(self->area);
    self->shot.look = look;
    if (!self->scene || !self->painter)
        return;
    gtk_widget_snapshot_child(widget, GTK_WIDGET(self->area), snapshot);

    const graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    if (self->sketch)
        lenz_overlay_draw_sketch(cr, self->sketch, &self->shot);
    if (gtk_widget_has_visible_focus(widget))
        lenz_overlay_draw_sight(cr, &self->shot);
    lenz_overlay_draw(cr, self->scene, &self->shot);
    cairo_destroy(cr);
}

/* ---- The camera ---- */

static void set_camera(LenzViewport *self, LenzCamera camera)
{
    self->shot.camera = camera;
    redraw_moving(self);
    g_signal_emit_by_name(self, "camera-changed");
}

static void stop_flight(LenzViewport *self)
{
    if (adw_animation_get_state(self->flight) == ADW_ANIMATION_PLAYING)
        adw_animation_pause(self->flight);
}

static void on_flight(double share, void *data)
{
    LenzViewport *self = data;
    set_camera(self, lenz_camera_between(&self->take_off, &self->landing, share));
}

void lenz_viewport_move_to(LenzViewport *self, const LenzCamera *camera)
{
    stop_flight(self);
    self->fitted = false;
    set_camera(self, *camera);
}

static void start_flight(LenzViewport *self, const LenzCamera *camera)
{
    self->take_off = self->shot.camera;
    self->landing = *camera;
    adw_animation_play(self->flight);
}

void lenz_viewport_fly_to(LenzViewport *self, const LenzCamera *camera)
{
    self->fitted = false;
    start_flight(self, camera);
}

void lenz_viewport_fit(LenzViewport *self, const LenzCamera *camera, bool fly)
{
    LenzCamera fitted = *camera;
    if (self->scene) {
        self->fitted_box = self->scene->focus;
        lenz_camera_fit(&fitted, &self->scene->hull, self->shot.screen);
    }
    self->fitted = true;
    self->last_fit = fitted;
    stop_flight(self);
    if (fly)
        start_flight(self, &fitted);
    else
        set_camera(self, fitted);
}

bool lenz_viewport_is_fitted(LenzViewport *self)
{
    return self->fitted;
}

bool lenz_viewport_is_centred(LenzViewport *self)
{
    const LenzVec3 target = lenz_viewport_get_aim(self)->target;
    return self->fitted || lenz_vec3_distance(target, self->last_fit.target) <
                               1e-9 * lenz_box_diagonal(self->fitted_box);
}

const LenzCamera *lenz_viewport_get_aim(LenzViewport *self)
{
    return adw_animation_get_state(self->flight) == ADW_ANIMATION_PLAYING ? &self->landing
                                                                          : &self->shot.camera;
}

void lenz_viewport_set_scene(LenzViewport *self, LenzScene *scene)
{
    const LenzBox old = self->fitted_box, new = scene->focus;
    const double change =
        (lenz_vec3_distance(old.min, new.min) + lenz_vec3_distance(old.max, new.max)) /
        fmin(lenz_box_diagonal(old), lenz_box_diagonal(new));
    const bool is_first = !self->scene;
    lenz_scene_unref(self->scene);
    self->scene = lenz_scene_ref(scene);
    if (is_first ? self->fitted : change > (self->fitted ? REFIT_CHANGE : LOST_CHANGE))
        lenz_viewport_fit(self, lenz_viewport_get_aim(self), false);
    else if (!self->fitted)
        self->fitted_box = new;
    if (scene->draft->len > 0)
        redraw_moving(self);
    else
        redraw(self);
}

bool lenz_viewport_pick(LenzViewport *self, double x, double y, LenzSceneHit *hit)
{
    const LenzRay ray = lenz_camera_ray(&self->shot.camera, self->shot.screen, x, y);
    *hit = (LenzSceneHit){lenz_camera_point_at_target(&self->shot.camera, ray), LENZ_NO_REGION,
                          LENZ_NONE};
    return self->scene && lenz_scene_pick(self->scene, ray, hit);
}

/* ---- The rest of the shot ---- */

LenzScene *lenz_viewport_get_scene(LenzViewport *self)
{
    return self->scene;
}

void lenz_viewport_expect_scene(LenzViewport *self, bool expected)
{
    self->expects_scene = expected;
}

const LenzShot *lenz_viewport_get_shot(LenzViewport *self)
{
    return &self->shot;
}

void lenz_viewport_set_edges(LenzViewport *self, bool edges)
{
    if (edges != self->shot.edges)
        redraw(self);
    self->shot.edges = edges;
}

void lenz_viewport_set_selected_region(LenzViewport *self, int region)
{
    if (region != self->shot.selected_region)
        redraw(self);
    self->shot.selected_region = region;
}

void lenz_viewport_set_phase(LenzViewport *self, bool instant, double phase)
{
    if (instant != self->shot.instant || phase != self->shot.phase)
        redraw_moving(self);
    self->shot.instant = instant;
    self->shot.phase = phase;
}

void lenz_viewport_set_sketch(LenzViewport *self, GArray *ends)
{
    g_clear_pointer(&self->sketch, g_array_unref);
    self->sketch = ends;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* ---- The widget ---- */

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LenzViewport *self = LENZ_VIEWPORT(widget);
    gtk_widget_allocate(GTK_WIDGET(self->area), width, height, baseline, NULL);
    if (gtk_widget_get_visible(GTK_WIDGET(self->apology))) {
        int least_width, least_height;
        gtk_widget_measure(GTK_WIDGET(self->apology), GTK_ORIENTATION_HORIZONTAL, -1, &least_width,
                           NULL, NULL, NULL);
        gtk_widget_measure(GTK_WIDGET(self->apology), GTK_ORIENTATION_VERTICAL, -1, &least_height,
                           NULL, NULL, NULL);
        gtk_widget_allocate(GTK_WIDGET(self->apology), MAX(width, least_width),
                            MAX(height, least_height), baseline, NULL);
    }
    if (width == self->shot.screen.width && height == self->shot.screen.height)
        return;
    self->shot.screen = (LenzScreen){MAX(width, 1), MAX(height, 1)};
    /* A camera that was only turned still means to show everything. */
    const LenzCamera *aim = lenz_viewport_get_aim(self);
    if (self->fitted ||
        (lenz_viewport_is_centred(self) && aim->distance == self->last_fit.distance))
        lenz_viewport_fit(self, aim, false);
    else
        redraw_moving(self);
}

static void dispose(GObject *object)
{
    LenzViewport *self = LENZ_VIEWPORT(object);
    g_clear_object(&self->flight);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    g_clear_pointer(&self->scene, lenz_scene_unref);
    g_clear_pointer(&self->sketch, g_array_unref);
    gtk_widget_dispose_template(GTK_WIDGET(self), LENZ_TYPE_VIEWPORT);
    G_OBJECT_CLASS(lenz_viewport_parent_class)->dispose(object);
}

static void lenz_viewport_class_init(LenzViewportClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->snapshot = snapshot;
    widget->size_allocate = size_allocate;
    g_signal_new("camera-changed", LENZ_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("clicked", LENZ_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    g_signal_new("hovered", LENZ_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    gtk_widget_class_set_css_name(widget, "picture3d");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/viewport.ui");
    gtk_widget_class_bind_template_child(widget, LenzViewport, area);
    gtk_widget_class_bind_template_child(widget, LenzViewport, apology);
    gtk_widget_class_bind_template_callback(widget, on_create_context);
    gtk_widget_class_bind_template_callback(widget, on_realize);
    gtk_widget_class_bind_template_callback(widget, on_unrealize);
    gtk_widget_class_bind_template_callback(widget, on_render);
}

static void lenz_viewport_init(LenzViewport *self)
{
    self->shot = lenz_shot_default();
    self->fitted = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_style_adopt(GTK_WIDGET(self));
    self->flight =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, FLIGHT_MS,
                                adw_callback_animation_target_new(on_flight, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->flight), ADW_EASE_IN_OUT_CUBIC);
    lenz_navigation_attach(self);
}
