#include "app/view/inspector.h"

#include <glib/gi18n-lib.h>

#define DIGITS 3

struct _LenzInspector {
    GtkBox parent;
    GtkLabel *title;
    GtkGrid *grid;
    int n_rows;
};

G_DEFINE_FINAL_TYPE(LenzInspector, lenz_inspector, GTK_TYPE_BOX)

static void add_row(LenzInspector *self, const char *name, double value, const char *unit,
                    bool is_part)
{
    g_autofree char *text = lenz_scale_format(value, unit, DIGITS);
    GtkWidget *name_label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand",
                                         TRUE, "margin-start", is_part ? 10 : 0, NULL);
    GtkWidget *value_label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(name_label, "dim-label");
    gtk_widget_add_css_class(value_label, "numeric");
    gtk_grid_attach(self->grid, name_label, 0, self->n_rows, 1, 1);
    gtk_grid_attach(self->grid, value_label, 1, self->n_rows++, 1, 1);
}

static void add_array(LenzInspector *self, const LenzStep *step, const char *name, LenzIndex cell)
{
    const float *values = lenz_step_find_array(step, name);
    g_autofree char *label = lenz_colouring_label(name);
    if (values)
        add_row(self, label, values[cell], "", g_str_has_prefix(name, LENZ_ARRAY_PART_PREFIX));
}

static void add_field(LenzInspector *self, const LenzViewState *state, LenzIndex cell,
                      LenzVec3 point)
{
    const LenzStep *step = state->survey->step;
    const LenzStepField *field = lenz_colouring_field(step, lenz_view_state_get_colouring(state));
    if (!field)
        return;
    const LenzCellMap map = lenz_mesh_cell_map(step->mesh, cell);
    const LenzVec3 reference = lenz_cell_map_reference(&map, point);
    g_autofree char *name = g_strdup_printf("|%s|", lenz_field_symbol(field->name));
    add_row(self, name, sqrt(lenz_phasor3_norm2(lenz_step_evaluate(step, field, cell, reference))),
            field->unit, false);
    if (lenz_view_state_get_kind(state) == LENZ_COLOURS_LOSS)
        add_row(self, _("Loss density"), lenz_step_loss_density(step, field, cell, reference),
                "W/m³", false);
}

void lenz_inspector_show_cell(LenzInspector *self, const LenzViewState *state, LenzIndex cell,
                              LenzVec3 point)
{
    const LenzStep *step = state->survey->step;
    for (; self->n_rows > 0; self->n_rows--)
        gtk_grid_remove_row(self->grid, 0);
    g_autofree char *title = g_strdup_printf(
        _("Cell in “%s”"), lenz_region_label(state->survey, step->mesh->regions[cell]));
    gtk_label_set_text(self->title, step->mesh->regions[cell] > 0 ? title : _("Cell"));

    add_row(self, _("Cell size"), lenz_mesh_cell_longest_edge(step->mesh, cell), "m", false);
    add_array(self, step, LENZ_ARRAY_ESTIMATE, cell);
    for (int i = 0; i < step->n_arrays; i++) {
        if (g_str_has_prefix(step->arrays[i].name, LENZ_ARRAY_PART_PREFIX))
            add_array(self, step, step->arrays[i].name, cell);
    }
    add_array(self, step, LENZ_ARRAY_ERROR, cell);
    const float *estimates = lenz_step_find_array(step, LENZ_ARRAY_ESTIMATE);
    const float *errors = lenz_step_find_array(step, LENZ_ARRAY_ERROR);
    if (estimates && errors && errors[cell] > 0)
        add_row(self, _("Effectivity"), estimates[cell] / errors[cell], "", false);
    add_field(self, state, cell, point);
    gtk_widget_show(GTK_WIDGET(self));
}

static void lenz_inspector_class_init(LenzInspectorClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/inspector.ui");
    gtk_widget_class_bind_template_child(widget, LenzInspector, title);
    gtk_widget_class_bind_template_child(widget, LenzInspector, grid);
}

static void lenz_inspector_init(LenzInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
