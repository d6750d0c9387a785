/* The style, the axis and the place of the cut. */
#include "app/view/view-bar.h"

G_DECLARE_FINAL_TYPE(LenzCutBar, lenz_cut_bar, LENZ, CUT_BAR, LenzViewBar)

struct _LenzCutBar {
    LenzViewBar parent;
    GtkDropDown *style, *axis;
    GtkAdjustment *place; /* from 0 to 1 over the range of the cut */
    GtkEditable *entry;
};

G_DEFINE_FINAL_TYPE(LenzCutBar, lenz_cut_bar, LENZ_TYPE_VIEW_BAR)

static LenzScale get_range(const LenzViewState *state)
{
    const LenzBox box = lenz_display_cut_range(&state->display, state->survey);
    return (LenzScale){box.min.at[state->display.cut.axis], box.max.at[state->display.cut.axis],
                       false};
}

static LenzViewState *edit(LenzCutBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    return state && state->survey ? state : NULL;
}

static void announce(LenzViewState *state)
{
    lenz_view_state_changed(state, LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT);
}

static void on_chosen(LenzCutBar *self)
{
    LenzViewState *state = edit(self);
    if (!state)
        return;
    const int axis = (int)gtk_drop_down_get_selected(self->axis);
    state->display.cut.style = gtk_drop_down_get_selected(self->style);
    if (axis != state->display.cut.axis)
        lenz_cut_place(&state->display.cut, axis, state->survey, &state->camera);
    announce(state);
}

static void on_moved(LenzCutBar *self)
{
    LenzViewState *state = edit(self);
    if (!state)
        return;
    const LenzScale range = get_range(state);
    state->display.cut.position = lenz_scale_value(&range, gtk_adjustment_get_value(self->place));
    announce(state);
}

static void on_typed(LenzCutBar *self)
{
    LenzViewState *state = edit(self);
    double position;
    if (!state)
        return;
    if (!lenz_quantity_parse(gtk_editable_get_text(self->entry), "m", lenz_unit_metres(state->unit),
                             &position, NULL)) {
        gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
        return;
    }
    const LenzBox domain = state->survey->domain;
    const int axis = state->display.cut.axis;
    state->display.cut.position = CLAMP(position, domain.min.at[axis], domain.max.at[axis]);
    announce(state);
}

static void on_flipped(LenzCutBar *self)
{
    LenzViewState *state = edit(self);
    if (!state)
        return;
    state->display.cut.keep_upper ^= true;
    announce(state);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state, LenzViewChange changes)
{
    LenzCutBar *self = LENZ_CUT_BAR(bar);
    const LenzCut *cut = &state->display.cut;
    const bool was_visible = gtk_widget_get_visible(GTK_WIDGET(self));
    gtk_widget_set_visible(GTK_WIDGET(self), state->survey && cut->active);
    if (!state->survey || (was_visible && !(changes & (LENZ_CHANGED_CUT | LENZ_CHANGED_DISPLAY))))
        return;
    const LenzScale range = get_range(state);
    gtk_drop_down_set_selected(self->style, cut->style);
    gtk_drop_down_set_selected(self->axis, cut->axis);
    gtk_adjustment_set_value(self->place, lenz_scale_place(&range, cut->position));

    const double unit = lenz_unit_metres(state->unit);
    const double quantum = pow(10, floor(log10((range.max - range.min) / unit / 300)));
    g_autofree char *text =
        g_strdup_printf("%g %s", round(cut->position / unit / quantum) * quantum + 0.0,
                        lenz_unit_symbol(state->unit));
    gtk_editable_set_text(self->entry, text);
    gtk_widget_remove_css_class(GTK_WIDGET(self->entry), "error");
}

static void lenz_cut_bar_class_init(LenzCutBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/cut-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzCutBar, style);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, axis);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, place);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, entry);
    gtk_widget_class_bind_template_callback(widget, on_chosen);
    gtk_widget_class_bind_template_callback(widget, on_moved);
    gtk_widget_class_bind_template_callback(widget, on_typed);
    gtk_widget_class_bind_template_callback(widget, on_flipped);
}

static void lenz_cut_bar_init(LenzCutBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
