/* The style, the direction and the place of the cut. */
#include "app/view/view-bar.h"

#include "app/view/cutting.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

#define SHOWN_PLACES 300 /* the entry tells at least this many positions of the slider apart */

G_DECLARE_FINAL_TYPE(LenzCutBar, lenz_cut_bar, LENZ, CUT_BAR, LenzViewBar)

struct _LenzCutBar {
    LenzViewBar parent;
    GtkDropDown *style;
    GtkMenuButton *direction;
    GtkAdjustment *place; /* from 0 to 1 over the span of the cut */
    GtkEditable *entry;
    GtkWidget *flip;
};

G_DEFINE_FINAL_TYPE(LenzCutBar, lenz_cut_bar, LENZ_TYPE_VIEW_BAR)

static void on_style_chosen(LenzCutBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    state->display.cut.style = gtk_drop_down_get_selected(self->style);
    lenz_cutting_recover(state);
    lenz_cutting_announce(state);
}

static void on_moved(LenzCutBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    const LenzScale span = lenz_cutting_get_span(state);
    lenz_cutting_move(state, lenz_scale_value(&span, gtk_adjustment_get_value(self->place)));
}

static void show_fault(LenzCutBar *self, const GError *error)
{
    lenz_widget_set_class(GTK_WIDGET(self->entry), "error", error != NULL);
    lenz_widget_set_tooltip(GTK_WIDGET(self->entry), error ? error->message : NULL);
}

static void on_typed(LenzCutBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    g_autoptr(GError) error = NULL;
    double position;
    if (lenz_quantity_parse(gtk_editable_get_text(self->entry), "m", lenz_unit_metres(state->unit),
                            &position, &error))
        lenz_cutting_move(state, position);
    show_fault(self, error);
}

static void on_flipped(LenzCutBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    state->display.cut.keep_upper ^= true;
    lenz_cutting_announce(state);
}

static void show_place(LenzCutBar *self, const LenzViewState *state)
{
    const LenzScale span = lenz_cutting_get_span(state);
    const double position = state->display.cut.position, unit = lenz_unit_metres(state->unit);
    const double quantum = pow(10, floor(log10((span.max - span.min) / unit / SHOWN_PLACES)));
    g_autofree char *text = g_strdup_printf(
        "%g %s", round(position / unit / quantum) * quantum + 0.0, lenz_unit_symbol(state->unit));
    gtk_adjustment_set_value(self->place, lenz_scale_place(&span, position));
    gtk_editable_set_text(self->entry, text);
    show_fault(self, NULL);
}

/* Two views have one cut, and neither has room for all of its controls. */
static void share_out_controls(LenzCutBar *self, const LenzViewState *state)
{
    const bool has_lists = state->role != LENZ_VIEW_FOLLOWS;
    const bool has_details = state->role != LENZ_VIEW_LEADS;
    gtk_widget_set_visible(GTK_WIDGET(self->style), has_lists && state->survey);
    gtk_widget_set_visible(GTK_WIDGET(self->direction), has_lists);
    gtk_widget_set_visible(GTK_WIDGET(self->entry), has_details);
    gtk_widget_set_visible(self->flip, has_details);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state, LenzViewChange changes)
{
    static const char *const axes[] = {"x", "y", "z"};
    LenzCutBar *self = LENZ_CUT_BAR(bar);
    const LenzCut *cut = &state->display.cut;
    const bool was_visible = gtk_widget_get_visible(GTK_WIDGET(self));
    gtk_widget_set_visible(GTK_WIDGET(self), cut->active);
    share_out_controls(self, state);
    /* A new step must not overwrite what is being typed. */
    if (was_visible && !(changes & (LENZ_CHANGED_CUT | LENZ_CHANGED_DISPLAY)))
        return;
    const int axis = lenz_cut_axis(cut);
    gtk_drop_down_set_selected(self->style, cut->style);
    /* Translators: a cut that lies across none of the axes. Keep it short. */
    gtk_menu_button_set_label(self->direction,
                              axis == LENZ_CUT_OBLIQUE ? _("Oblique") : axes[axis]);
    lenz_widget_name(GTK_WIDGET(self->direction), _("Direction of the Cut"));
    show_place(self, state);
}

static void lenz_cut_bar_class_init(LenzCutBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/cut-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzCutBar, direction);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, place);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, entry);
    gtk_widget_class_bind_template_child(widget, LenzCutBar, flip);
    gtk_widget_class_bind_template_callback(widget, on_moved);
    gtk_widget_class_bind_template_callback(widget, on_typed);
    gtk_widget_class_bind_template_callback(widget, on_flipped);
}

static void lenz_cut_bar_init(LenzCutBar *self)
{
    const char *const styles[] = {_("Flat cut"), _("Whole cells"), _("Slice"), NULL};
    gtk_widget_init_template(GTK_WIDGET(self));
    self->style =
        lenz_view_bar_prepend_list(self, _("Style of the Cut"), G_CALLBACK(on_style_chosen));
    lenz_drop_down_set_labels(self->style, styles);
}
