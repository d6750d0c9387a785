#include "app/view/picker.h"

#include "app/state/objects.h"
#include "app/view/inspector.h"

#include <glib/gi18n-lib.h>

struct _LenzPicker {
    AdwBin parent;
    LenzViewport *viewport;
    LenzInspector *inspector;
    GtkLabel *hint;
    LenzViewState *state;

    LenzSurvey *inspected; /* the survey whose cell the inspector shows, or NULL */
    int probe_points;      /* 1 or 2 while a probe is being placed */
    bool has_start;
    LenzVec3 probe_start;
};

G_DEFINE_FINAL_TYPE(LenzPicker, lenz_picker, ADW_TYPE_BIN)

bool lenz_picker_dismiss(LenzPicker *self)
{
    const bool was_busy = self->probe_points || self->inspected;
    self->probe_points = 0;
    g_clear_pointer(&self->inspected, lenz_survey_unref);
    gtk_widget_hide(GTK_WIDGET(self->inspector));
    gtk_widget_hide(GTK_WIDGET(self->hint));
    gtk_widget_set_cursor(GTK_WIDGET(self->viewport), NULL);
    lenz_viewport_set_sketch(self->viewport, NULL);
    return was_busy;
}

static void on_dismiss(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                       G_GNUC_UNUSED GVariant *parameter)
{
    LenzPicker *self = LENZ_PICKER(widget);
    lenz_picker_dismiss(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->viewport));
}

void lenz_picker_inspect(LenzPicker *self, LenzIndex cell, LenzVec3 point)
{
    const LenzMesh *mesh = self->state->survey->step->mesh;
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    for (int i = 0; i < 2 * mesh->shape->n_edges; i++)
        g_array_append_val(
            ends, mesh->points[lenz_mesh_cell(mesh, cell)[mesh->shape->edges[i / 2][i % 2]]]);
    lenz_picker_dismiss(self);
    self->inspected = lenz_survey_ref(self->state->survey);
    lenz_viewport_set_sketch(self->viewport, ends);
    lenz_inspector_show_cell(self->inspector, self->state, cell, point);
}

/* On a body, else on the cut, else at the depth of the target; rounded to about a pixel. */
static LenzVec3 probe_point(const LenzPicker *self, double x, double y)
{
    const LenzShot *shot = lenz_viewport_get_shot(self->viewport);
    const LenzCut *cut = &self->state->display.cut;
    const double pixel = lenz_camera_pixel(&shot->camera, shot->screen),
                 quantum = pow(10, floor(log10(pixel)));
    LenzSceneHit hit;
    if (!lenz_viewport_pick(self->viewport, x, y, &hit) && cut->active) {
        const LenzRay ray = lenz_camera_ray(&shot->camera, shot->screen, x, y);
        const double along = (cut->position - lenz_vec3_dot(ray.origin, cut->across)) /
                             lenz_vec3_dot(ray.direction, cut->across);
        const LenzVec3 on_cut = lenz_vec3_add_scaled(ray.origin, along, ray.direction);
        const LenzScene *scene = lenz_viewport_get_scene(self->viewport);
        if (scene && lenz_box_contains(scene->extent, on_cut))
            hit.point = on_cut;
    }
    for (int d = 0; d < 3; d++)
        hit.point.at[d] = round(hit.point.at[d] / quantum) * quantum + 0.0;
    return hit.point;
}

static void place_probe_point(LenzPicker *self, LenzVec3 point)
{
    if (self->probe_points == 2 && !self->has_start) {
        self->has_start = true;
        self->probe_start = point;
        gtk_label_set_text(self->hint, _("Click where the line ends. Esc cancels."));
        return;
    }
    const LenzVec3 start = self->has_start ? self->probe_start : point;
    lenz_picker_dismiss(self);
    g_signal_emit_by_name(self, "probe-placed", &start, &point);
}

static void on_hovered(LenzPicker *self, double x, double y)
{
    if (!self->probe_points || !self->has_start)
        return;
    const LenzVec3 ends[] = {self->probe_start, probe_point(self, x, y)};
    lenz_viewport_set_sketch(
        self->viewport, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(LenzVec3)), ends, 2));
}

static void on_clicked(LenzPicker *self, double x, double y)
{
    if (self->probe_points) {
        place_probe_point(self, probe_point(self, x, y));
        return;
    }
    LenzSceneHit hit;
    lenz_viewport_pick(self->viewport, x, y, &hit);
    if (hit.cell != LENZ_NONE)
        lenz_picker_inspect(self, hit.cell, hit.point);
    else
        lenz_picker_dismiss(self);
    g_signal_emit_by_name(self, "body-picked", MAX(hit.region - 1, -1));
}

void lenz_picker_place_probe(LenzPicker *self, bool line)
{
    lenz_picker_dismiss(self);
    self->probe_points = line ? 2 : 1;
    self->has_start = false;
    gtk_label_set_text(self->hint, line ? _("Click where the line starts. Esc cancels.")
                                        : _("Click where the probe goes. Esc cancels."));
    gtk_widget_show(GTK_WIDGET(self->hint));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->viewport), "crosshair");
    gtk_widget_grab_focus(GTK_WIDGET(self->viewport));
}

static void on_changed(LenzPicker *self)
{
    if (self->inspected && self->inspected != self->state->survey)
        lenz_picker_dismiss(self);
}

void lenz_picker_set_state(LenzPicker *self, LenzViewState *state)
{
    self->state = g_object_ref(state);
    lenz_connect(state, "changed", on_changed, self);
}

LenzViewport *lenz_picker_get_viewport(LenzPicker *self)
{
    return self->viewport;
}

static void dispose(GObject *object)
{
    LenzPicker *self = LENZ_PICKER(object);
    g_clear_pointer(&self->inspected, lenz_survey_unref);
    g_clear_object(&self->state);
    G_OBJECT_CLASS(lenz_picker_parent_class)->dispose(object);
}

static void lenz_picker_class_init(LenzPickerClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    lenz_signal_new_with(class, "body-picked", G_TYPE_INT);
    g_signal_new("probe-placed", LENZ_TYPE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    g_type_ensure(LENZ_TYPE_VIEWPORT);
    g_type_ensure(LENZ_TYPE_INSPECTOR);
    gtk_widget_class_install_action(widget, "picking.dismiss", NULL, on_dismiss);
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/picker.ui");
    gtk_widget_class_bind_template_child(widget, LenzPicker, viewport);
    gtk_widget_class_bind_template_child(widget, LenzPicker, inspector);
    gtk_widget_class_bind_template_child(widget, LenzPicker, hint);
    gtk_widget_class_bind_template_callback(widget, on_clicked);
    gtk_widget_class_bind_template_callback(widget, on_hovered);
}

static void lenz_picker_init(LenzPicker *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
