/* Plays a harmonic field through its period, or holds it at a phase. */
#include "app/view/view-bar.h"

#define PERIOD_SECONDS 4.0

G_DECLARE_FINAL_TYPE(LenzSwingBar, lenz_swing_bar, LENZ, SWING_BAR, LenzViewBar)

struct _LenzSwingBar {
    LenzViewBar parent;
    GtkToggleButton *play;
    GtkAdjustment *degrees;
    guint ticker;
    gint64 last_tick; /* 0 before the first */
};

G_DEFINE_FINAL_TYPE(LenzSwingBar, lenz_swing_bar, LENZ_TYPE_VIEW_BAR)

/* Field lines take too long to follow each frame, and are traced where the phase comes to rest. */
static void set_phase(LenzSwingBar *self, double phase)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    if (!state)
        return;
    state->phase = state->display.phase = phase;
    const bool retrace = state->display.field_lines && !self->ticker;
    lenz_view_state_changed(state, LENZ_CHANGED_SHOT | (retrace ? LENZ_CHANGED_DISPLAY : 0));
}

static double get_phase(const LenzSwingBar *self)
{
    return gtk_adjustment_get_value(self->degrees) * G_PI / 180;
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED void *data)
{
    LenzSwingBar *self = LENZ_SWING_BAR(widget);
    const gint64 now = gdk_frame_clock_get_frame_time(clock);
    const double seconds = self->last_tick ? 1e-6 * (double)(now - self->last_tick) : 0;
    self->last_tick = now;
    set_phase(self, fmod(get_phase(self) + 2 * G_PI * seconds / PERIOD_SECONDS, 2 * G_PI));
    return G_SOURCE_CONTINUE;
}

static void on_moved(LenzSwingBar *self)
{
    set_phase(self, get_phase(self));
}

static void on_toggled(LenzSwingBar *self)
{
    const bool plays = gtk_toggle_button_get_active(self->play);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), plays ? "media-playback-pause-symbolic"
                                                           : "media-playback-start-symbolic");
    if (self->ticker)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->ticker);
    self->ticker = plays ? gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL) : 0;
    self->last_tick = 0;
    on_moved(self);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state,
                          G_GNUC_UNUSED LenzViewChange changes)
{
    LenzSwingBar *self = LENZ_SWING_BAR(bar);
    const bool visible = state->instant && lenz_view_state_has_phase(state);
    if (visible != gtk_widget_get_visible(GTK_WIDGET(self)))
        gtk_toggle_button_set_active(self->play, visible);
    gtk_widget_set_visible(GTK_WIDGET(self), visible);
    gtk_adjustment_set_value(self->degrees, state->phase * 180 / G_PI);
}

static void lenz_swing_bar_class_init(LenzSwingBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/swing-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzSwingBar, play);
    gtk_widget_class_bind_template_child(widget, LenzSwingBar, degrees);
    gtk_widget_class_bind_template_callback(widget, on_moved);
    gtk_widget_class_bind_template_callback(widget, on_toggled);
}

static void lenz_swing_bar_init(LenzSwingBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
