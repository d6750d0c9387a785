/* The marking slider, over a histogram of the estimate. */
#include "app/view/view-bar.h"

#include "app/view/plot-view.h"
#include "estimate/marking.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(LenzMarkingBar, lenz_marking_bar, LENZ, MARKING_BAR, LenzViewBar)

struct _LenzMarkingBar {
    LenzViewBar parent;
    LenzPlotView *histogram;
    GtkLabel *strategy, *count;
    GtkAdjustment *theta;
};

G_DEFINE_FINAL_TYPE(LenzMarkingBar, lenz_marking_bar, LENZ_TYPE_VIEW_BAR)

static void on_moved(LenzMarkingBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    state->display.theta = gtk_adjustment_get_value(self->theta);
    lenz_view_state_changed(state, LENZ_CHANGED_DISPLAY | LENZ_CHANGED_MARKING);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state,
                          G_GNUC_UNUSED LenzViewChange changes)
{
    const char *const strategies[] = {
        [LENZ_MARKING_BULK] = _("Bulk, θ"),
        [LENZ_MARKING_AVERAGE] = _("Average, θ"),
        [LENZ_MARKING_MAXIMUM] = _("Maximum, θ"),
    };
    LenzMarkingBar *self = LENZ_MARKING_BAR(bar);
    const LenzDisplay *display = &state->display;
    gtk_widget_set_visible(GTK_WIDGET(self), state->histogram != NULL);
    if (state->histogram != lenz_plot_view_get_plot(self->histogram))
        lenz_plot_view_set_plot(self->histogram, state->histogram);
    if (!state->histogram)
        return;
    gtk_label_set_text(self->count, state->histogram->note);
    gtk_label_set_text(self->strategy, strategies[display->marking]);
    const double theta =
        display->theta > 0 ? display->theta : lenz_marking_default_theta(display->marking);
    gtk_adjustment_set_upper(self->theta, fmax(theta, gtk_adjustment_get_upper(self->theta)));
    gtk_adjustment_set_value(self->theta, theta);
}

static void lenz_marking_bar_class_init(LenzMarkingBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    g_type_ensure(LENZ_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/marking-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzMarkingBar, histogram);
    gtk_widget_class_bind_template_child(widget, LenzMarkingBar, strategy);
    gtk_widget_class_bind_template_child(widget, LenzMarkingBar, count);
    gtk_widget_class_bind_template_child(widget, LenzMarkingBar, theta);
    gtk_widget_class_bind_template_callback(widget, on_moved);
}

static void lenz_marking_bar_init(LenzMarkingBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_plot_view_make_compact(self->histogram);
}
