#include "app/view/view.h"

#include "app/view/inspector.h"
#include "app/view/scene-source.h"
#include "app/view/view-actions.h"
#include "app/view/view-bar.h"

#include <glib/gi18n-lib.h>

#define PLACE_DISTANCE 0.8 /* from which a place is seen, in diagonals of the scene */
#define CELL_DISTANCE 25   /* and a cell, in its sizes */

struct _LenzView {
    AdwBin parent;
    LenzViewport *viewport;
    LenzInspector *inspector;
    GtkWidget *column;
    GtkLabel *hint;
    LenzViewState *state;
    LenzSceneSource *source;

    LenzView *partner; /* weak; shares the camera and the cut */
    bool copying;      /* from the partner */

    LenzSurvey *inspected; /* the survey whose cell the inspector shows, or NULL */
    int probe_points;      /* 1 or 2 while a probe is being placed */
    bool has_start;
    LenzVec3 probe_start;
};

G_DEFINE_FINAL_TYPE(LenzView, lenz_view, ADW_TYPE_BIN)

/* ---- Picking ---- */

static void dismiss(LenzView *self)
{
    self->probe_points = 0;
    g_clear_pointer(&self->inspected, lenz_survey_unref);
    gtk_widget_hide(GTK_WIDGET(self->inspector));
    gtk_widget_hide(GTK_WIDGET(self->hint));
    gtk_widget_set_cursor(GTK_WIDGET(self->viewport), NULL);
    lenz_viewport_set_sketch(self->viewport, NULL);
}

static void on_dismiss(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                       G_GNUC_UNUSED GVariant *parameter)
{
    dismiss(LENZ_VIEW(widget));
}

static gboolean on_key(LenzView *self, guint key)
{
    if (key != GDK_KEY_Escape || (!self->probe_points && !self->inspected))
        return GDK_EVENT_PROPAGATE;
    dismiss(self);
    return GDK_EVENT_STOP;
}

static void inspect(LenzView *self, LenzIndex cell, LenzVec3 point)
{
    const LenzMesh *mesh = self->state->survey->step->mesh;
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    for (int i = 0; i < 2 * mesh->shape->n_edges; i++)
        g_array_append_val(
            ends, mesh->points[lenz_mesh_cell(mesh, cell)[mesh->shape->edges[i / 2][i % 2]]]);
    dismiss(self);
    self->inspected = lenz_survey_ref(self->state->survey);
    lenz_viewport_set_sketch(self->viewport, ends);
    lenz_inspector_show_cell(self->inspector, self->state, cell, point);
}

/* On a body, else on the cut, else at the depth of the target; rounded to about a pixel. */
static LenzVec3 probe_point(const LenzView *self, double x, double y)
{
    const LenzShot *shot = lenz_viewport_get_shot(self->viewport);
    const LenzCut *cut = &self->state->display.cut;
    const double pixel = lenz_camera_pixel(&shot->camera, shot->screen),
                 quantum = pow(10, floor(log10(pixel)));
    LenzSceneHit hit;
    if (!lenz_viewport_pick(self->viewport, x, y, &hit) && self->state->survey && cut->active) {
        const LenzRay ray = lenz_camera_ray(&shot->camera, shot->screen, x, y);
        const double along =
            (cut->position - ray.origin.at[cut->axis]) / ray.direction.at[cut->axis];
        const LenzVec3 on_cut = lenz_vec3_add_scaled(ray.origin, along, ray.direction);
        if (lenz_box_contains(self->state->survey->domain, on_cut))
            hit.point = on_cut;
    }
    for (int d = 0; d < 3; d++)
        hit.point.at[d] = round(hit.point.at[d] / quantum) * quantum + 0.0;
    return hit.point;
}

static void place_probe_point(LenzView *self, LenzVec3 point)
{
    if (self->probe_points == 2 && !self->has_start) {
        self->has_start = true;
        self->probe_start = point;
        gtk_label_set_text(self->hint, _("Click where the line ends. Esc cancels."));
        return;
    }
    const LenzVec3 start = self->has_start ? self->probe_start : point;
    dismiss(self);
    g_signal_emit_by_name(self, "probe-placed", &start, &point);
}

static void on_hovered(LenzView *self, double x, double y)
{
    if (!self->probe_points || !self->has_start)
        return;
    const LenzVec3 ends[] = {self->probe_start, probe_point(self, x, y)};
    lenz_viewport_set_sketch(
        self->viewport, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(LenzVec3)), ends, 2));
}

static void on_clicked(LenzView *self, double x, double y)
{
    if (self->probe_points) {
        place_probe_point(self, probe_point(self, x, y));
        return;
    }
    LenzSceneHit hit;
    lenz_viewport_pick(self->viewport, x, y, &hit);
    if (hit.cell != LENZ_NONE)
        inspect(self, hit.cell, hit.point);
    else
        dismiss(self);
    const int body = MAX(hit.region - 1, -1);
    lenz_view_select_body(self, body);
    g_signal_emit_by_name(self, "body-picked", body);
}

/* ---- Two views ---- */

static void share_camera(LenzView *self)
{
    LenzView *partner = self->partner;
    self->state->camera = lenz_viewport_get_shot(self->viewport)->camera;
    if (!partner || self->copying)
        return;
    partner->copying = true;
    lenz_viewport_move_to(partner->viewport, &self->state->camera);
    partner->copying = false;
}

static void share_cut(LenzView *self)
{
    LenzView *partner = self->partner;
    if (!partner || self->copying)
        return;
    partner->copying = true;
    partner->state->display.cut = self->state->display.cut;
    partner->state->display.air = self->state->display.air;
    lenz_view_state_changed(partner->state, LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT);
    partner->copying = false;
}

static void part(LenzView *self)
{
    LenzView *const pair[] = {self, self->partner};
    for (int i = 0; i < 2 && pair[1]; i++) {
        lenz_scene_source_set_follows(pair[i]->source, false);
        pair[i]->partner = NULL;
    }
}

void lenz_view_follow(LenzView *self, LenzView *leader)
{
    part(self);
    if (!leader)
        return;
    part(leader);
    self->partner = leader;
    leader->partner = self;
    lenz_scene_source_set_follows(self->source, true);
    share_camera(leader);
    share_cut(leader);
}

/* ---- Requests ---- */

static void on_changed(LenzView *self, LenzViewChange changes)
{
    const LenzViewState *state = self->state;
    const bool instant = state->instant && lenz_view_state_has_phase(state);
    lenz_viewport_set_edges(self->viewport, state->edges);
    lenz_viewport_set_phase(self->viewport, instant, instant ? state->phase : 0);
    if (self->inspected && self->inspected != state->survey)
        dismiss(self);
    if (changes & LENZ_CHANGED_CUT)
        share_cut(self);
    if (changes & LENZ_CHANGED_MARKING)
        g_signal_emit_by_name(self, "marking-changed", state->display.theta);
    if (changes & LENZ_CHANGED_SCENE)
        g_signal_emit_by_name(self, "scene-shown");
}

void lenz_view_reset(LenzView *self)
{
    const LenzCamera camera = lenz_camera_default();
    dismiss(self);
    lenz_scene_source_reset(self->source);
    lenz_view_state_reset(self->state);
    lenz_view_select_body(self, -1);
    if (!self->partner)
        lenz_viewport_fit(self->viewport, &camera, false);
}

void lenz_view_show_model(LenzView *self, const LenzProject *project, LenzGeometryCache *cache)
{
    lenz_scene_source_show_model(self->source, project, cache);
}

void lenz_view_set_findings(LenzView *self, const GPtrArray *findings)
{
    lenz_scene_source_set_findings(self->source, findings);
}

void lenz_view_show_step(LenzView *self, LenzStep *step, const LenzProject *project)
{
    lenz_scene_source_show_step(self->source, step, project);
}

void lenz_view_select_body(LenzView *self, int body)
{
    lenz_viewport_set_selected_region(self->viewport, body < 0 ? LENZ_NO_REGION : body + 1);
}

void lenz_view_set_colouring(LenzView *self, const char *name)
{
    lenz_view_state_set_colouring(self->state, name, LENZ_ASPECT_MAGNITUDE);
}

void lenz_view_set_marking(LenzView *self, LenzMarkingChoice marking, double theta)
{
    LenzDisplay *display = &self->state->display;
    if (marking == display->marking && theta == display->theta)
        return;
    display->marking = marking;
    display->theta = theta;
    lenz_view_state_changed(self->state, LENZ_CHANGED_DISPLAY);
}

/* Comes no farther away than it is. */
static void fly_near(LenzView *self, LenzVec3 place, double distance)
{
    LenzCamera camera = self->state->camera;
    camera.target = place;
    camera.distance = fmin(camera.distance, distance);
    lenz_viewport_fly_to(self->viewport, &camera);
}

void lenz_view_fly_to(LenzView *self, LenzVec3 place)
{
    const LenzScene *scene = lenz_viewport_get_scene(self->viewport);
    if (scene)
        fly_near(self, place, PLACE_DISTANCE * lenz_box_diagonal(scene->focus));
}

LenzSurvey *lenz_view_get_survey(LenzView *self)
{
    return self->state->survey;
}

void lenz_view_show_cell(LenzView *self, LenzIndex cell)
{
    g_return_if_fail(self->state->survey && cell >= 0 &&
                     cell < self->state->survey->step->mesh->n_cells);
    const LenzMesh *mesh = self->state->survey->step->mesh;
    const LenzVec3 centroid = lenz_mesh_cell_centroid(mesh, cell);
    inspect(self, cell, centroid);
    fly_near(self, centroid, CELL_DISTANCE * lenz_mesh_cell_longest_edge(mesh, cell));
}

void lenz_view_place_probe(LenzView *self, bool line)
{
    dismiss(self);
    self->probe_points = line ? 2 : 1;
    self->has_start = false;
    gtk_label_set_text(self->hint, line ? _("Click where the line starts. Esc cancels.")
                                        : _("Click where the probe goes. Esc cancels."));
    gtk_widget_show(GTK_WIDGET(self->hint));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->viewport), "crosshair");
    gtk_widget_grab_focus(GTK_WIDGET(self->viewport));
}

void lenz_view_save_picture(LenzView *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "view.save-picture", NULL);
}

bool lenz_view_is_busy(LenzView *self)
{
    return lenz_scene_source_is_busy(self->source);
}

/* ---- The widget ---- */

static void dispose(GObject *object)
{
    LenzView *self = LENZ_VIEW(object);
    if (self->source) {
        part(self);
        g_object_run_dispose(G_OBJECT(self->source));
        g_signal_handlers_disconnect_by_data(self->viewport, self);
    }
    g_clear_object(&self->source);
    g_clear_pointer(&self->inspected, lenz_survey_unref);
    G_OBJECT_CLASS(lenz_view_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_object_unref(LENZ_VIEW(object)->state);
    G_OBJECT_CLASS(lenz_view_parent_class)->finalize(object);
}

static void lenz_view_class_init(LenzViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("body-picked", LENZ_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_INT);
    g_signal_new("probe-placed", LENZ_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    g_signal_new("marking-changed", LENZ_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_DOUBLE);
    g_signal_new("scene-shown", LENZ_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);

    const GType parts[] = {LENZ_TYPE_VIEWPORT,         LENZ_TYPE_INSPECTOR,
                           lenz_colour_bar_get_type(), lenz_cut_bar_get_type(),
                           lenz_swing_bar_get_type(),  lenz_worst_bar_get_type(),
                           lenz_marking_bar_get_type()};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    gtk_widget_class_install_action(widget, "picking.dismiss", NULL, on_dismiss);
    gtk_widget_class_set_css_name(widget, "view3d");
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/view.ui");
    gtk_widget_class_bind_template_child(widget, LenzView, column);
    gtk_widget_class_bind_template_child(widget, LenzView, viewport);
    gtk_widget_class_bind_template_child(widget, LenzView, inspector);
    gtk_widget_class_bind_template_child(widget, LenzView, hint);
    gtk_widget_class_bind_template_callback(widget, on_clicked);
    gtk_widget_class_bind_template_callback(widget, on_hovered);
    gtk_widget_class_bind_template_callback(widget, on_key);
    gtk_widget_class_bind_template_callback(widget, share_camera);
}

static void follow_dark_style(LenzView *self)
{
    if (adw_style_manager_get_dark(adw_style_manager_get_default()))
        gtk_widget_add_css_class(GTK_WIDGET(self), "dark");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self), "dark");
}

static void lenz_view_init(LenzView *self)
{
    self->state = lenz_view_state_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    self->source = lenz_scene_source_new(self->state, self->viewport);
    lenz_view_actions_install(GTK_WIDGET(self), self->state, self->viewport);
    for (GtkWidget *child = gtk_widget_get_first_child(self->column); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (LENZ_IS_VIEW_BAR(child))
            lenz_view_bar_set_state(LENZ_VIEW_BAR(child), self->state);
    }
    g_signal_connect_object(self->state, "changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_dark_style), self, G_CONNECT_SWAPPED);
    follow_dark_style(self);
}

GtkWidget *lenz_view_new(void)
{
    return g_object_new(LENZ_TYPE_VIEW, NULL);
}
