#include "app/view/view.h"

#include "app/state/objects.h"
#include "app/view/picker.h"
#include "app/view/scene-source.h"
#include "app/view/view-actions.h"
#include "app/view/view-bar.h"
#include "app/widgets.h"

#define PLACE_DISTANCE 0.8 /* from which a place is seen, in diagonals of the scene */
#define CELL_DISTANCE 25   /* and a cell, in its sizes */

struct _LenzView {
    AdwBin parent;
    GtkWidget *column;
    LenzPicker *picker;
    LenzViewport *viewport; /* the picker's */
    LenzViewState *state;
    LenzSceneSource *source;

    LenzView *partner; /* weak; shares the camera and the cut */
    bool copying;      /* from the partner */
};

G_DEFINE_FINAL_TYPE(LenzView, lenz_view, ADW_TYPE_BIN)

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
    partner->state->cut_is_chosen = self->state->cut_is_chosen;
    partner->state->display.air = self->state->display.air;
    lenz_view_state_changed(partner->state, LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT);
    partner->copying = false;
}

static void set_partner(LenzView *self, LenzView *partner, LenzViewRole role)
{
    self->partner = partner;
    self->state->role = role;
    lenz_view_state_changed(self->state, LENZ_CHANGED_ROLE);
}

static void part(LenzView *self)
{
    if (!self->partner)
        return;
    set_partner(self->partner, NULL, LENZ_VIEW_ALONE);
    set_partner(self, NULL, LENZ_VIEW_ALONE);
}

void lenz_view_follow(LenzView *self, LenzView *leader)
{
    part(self);
    if (!leader)
        return;
    part(leader);
    set_partner(self, leader, LENZ_VIEW_FOLLOWS);
    set_partner(leader, self, LENZ_VIEW_LEADS);
    self->state->home = leader->state->home;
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
    if (changes & LENZ_CHANGED_CUT)
        share_cut(self);
    if (changes & LENZ_CHANGED_MARKING)
        g_signal_emit_by_name(self, "marking-changed", state->display.theta);
    if (changes & LENZ_CHANGED_SCENE)
        g_signal_emit_by_name(self, "scene-shown");
}

void lenz_view_reset(LenzView *self)
{
    lenz_picker_dismiss(self->picker);
    lenz_scene_source_reset(self->source);
    lenz_view_state_reset(self->state);
    lenz_view_state_changed(self->state, LENZ_CHANGED_CUT);
    lenz_view_select_body(self, -1);
    if (!self->partner)
        lenz_viewport_fit(self->viewport, &self->state->home, false);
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
    lenz_picker_inspect(self->picker, cell, centroid);
    fly_near(self, centroid, CELL_DISTANCE * lenz_mesh_cell_longest_edge(mesh, cell));
}

void lenz_view_place_probe(LenzView *self, bool line)
{
    lenz_picker_place_probe(self->picker, line);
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

static void on_body_picked(LenzView *self, int body)
{
    lenz_view_select_body(self, body);
    g_signal_emit_by_name(self, "body-picked", body);
}

static void on_probe_placed(LenzView *self, const LenzVec3 *from, const LenzVec3 *to)
{
    g_signal_emit_by_name(self, "probe-placed", from, to);
}

static gboolean on_escape(GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments,
                          G_GNUC_UNUSED void *data)
{
    return lenz_picker_dismiss(LENZ_VIEW(widget)->picker);
}

static void dispose(GObject *object)
{
    LenzView *self = LENZ_VIEW(object);
    if (self->source) {
        part(self);
        g_object_run_dispose(G_OBJECT(self->source));
        g_signal_handlers_disconnect_by_data(self->viewport, self);
    }
    g_clear_object(&self->source);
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
    lenz_signal_new_with(class, "body-picked", G_TYPE_INT);
    g_signal_new("probe-placed", LENZ_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    lenz_signal_new_with(class, "marking-changed", G_TYPE_DOUBLE);
    lenz_signal_new(class, "scene-shown");

    const GType parts[] = {LENZ_TYPE_PICKER,          lenz_colour_bar_get_type(),
                           lenz_cut_bar_get_type(),   lenz_swing_bar_get_type(),
                           lenz_worst_bar_get_type(), lenz_marking_bar_get_type()};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    gtk_widget_class_set_css_name(widget, "view3d");
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/view.ui");
    gtk_widget_class_bind_template_child(widget, LenzView, column);
    gtk_widget_class_bind_template_child(widget, LenzView, picker);
    gtk_widget_class_bind_template_callback(widget, on_body_picked);
    gtk_widget_class_bind_template_callback(widget, on_probe_placed);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, on_escape, NULL);
    lenz_view_actions_bind_keys(widget);
}

static void follow_dark_style(LenzView *self)
{
    lenz_widget_set_class(GTK_WIDGET(self), "dark",
                          adw_style_manager_get_dark(adw_style_manager_get_default()));
}

static void lenz_view_init(LenzView *self)
{
    self->state = lenz_view_state_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    self->viewport = lenz_picker_get_viewport(self->picker);
    lenz_picker_set_state(self->picker, self->state);
    self->source = lenz_scene_source_new(self->state, self->viewport);
    lenz_view_actions_install(GTK_WIDGET(self), self->state, self->viewport);
    for (GtkWidget *child = gtk_widget_get_first_child(self->column); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (LENZ_IS_VIEW_BAR(child))
            lenz_view_bar_set_state(LENZ_VIEW_BAR(child), self->state);
    }
    lenz_connect(self->viewport, "camera-changed", share_camera, self);
    lenz_connect(self->state, "changed", on_changed, self);
    lenz_connect(adw_style_manager_get_default(), "notify::dark", follow_dark_style, self);
    follow_dark_style(self);
}

GtkWidget *lenz_view_new(void)
{
    return g_object_new(LENZ_TYPE_VIEW, NULL);
}
