/* How many of the worst cells are shown. */
#include "app/view/view-bar.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(LenzWorstBar, lenz_worst_bar, LENZ, WORST_BAR, LenzViewBar)

struct _LenzWorstBar {
    LenzViewBar parent;
    GtkLabel *label;
    GtkAdjustment *exponent; /* of the share, to the base 10 */
};

G_DEFINE_FINAL_TYPE(LenzWorstBar, lenz_worst_bar, LENZ_TYPE_VIEW_BAR)

static void on_moved(LenzWorstBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    state->display.worst_share = pow(10, gtk_adjustment_get_value(self->exponent));
    lenz_view_state_changed(state, LENZ_CHANGED_DISPLAY);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state,
                          G_GNUC_UNUSED LenzViewChange changes)
{
    LenzWorstBar *self = LENZ_WORST_BAR(bar);
    const LenzColoursKind kind = lenz_view_state_get_kind(state);
    g_autofree char *text =
        g_strdup_printf(_("The worst %.2g %% of the cells"), 100 * state->display.worst_share);
    gtk_widget_set_visible(GTK_WIDGET(self), state->survey && state->display.isolate &&
                                                 kind != LENZ_COLOURS_MARKED &&
                                                 kind != LENZ_COLOURS_WRONG);
    gtk_label_set_text(self->label, text);
    gtk_adjustment_set_value(self->exponent, log10(state->display.worst_share));
}

static void lenz_worst_bar_class_init(LenzWorstBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/worst-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzWorstBar, label);
    gtk_widget_class_bind_template_child(widget, LenzWorstBar, exponent);
    gtk_widget_class_bind_template_callback(widget, on_moved);
}

static void lenz_worst_bar_init(LenzWorstBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
