#include "app/results/timeline.h"

#include "app/results/step-text.h"
#include "app/state/objects.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

/* Playing takes about this long, within the limits on one frame. */
#define PLAY_MS 8000
#define SHORTEST_FRAME_MS 40
#define LONGEST_FRAME_MS 700

struct _LenzTimeline {
    GtkBox parent_instance;
    GtkButton *play;
    GtkRange *slider;
    GtkLabel *caption;

    LenzCursor *cursor;
    LenzBusyFunc is_busy;
    gpointer busy_data;
    guint play_source;
    bool is_showing;
};

G_DEFINE_FINAL_TYPE(LenzTimeline, lenz_timeline, GTK_TYPE_BOX)

enum {
    TOUCHED,
    CHANGED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static int count_steps(const LenzTimeline *self)
{
    const LenzRun *run = lenz_cursor_get_run(self->cursor);
    return run ? lenz_run_count_steps(run) : 0;
}

/* The next step that has a picture, or else the last. */
static int next_frame(const LenzTimeline *self)
{
    const LenzSummary *summary = lenz_run_get_summary(lenz_cursor_get_run(self->cursor));
    int index = lenz_cursor_get_index(self->cursor) + 1;
    while (index < count_steps(self) - 1 && !lenz_summary_step(summary, index)->file)
        index++;
    return index;
}

static gboolean advance(gpointer data)
{
    LenzTimeline *self = data;
    if (lenz_cursor_get_index(self->cursor) >= count_steps(self) - 1)
        lenz_timeline_play(self, false);
    else if (!lenz_cursor_is_loading(self->cursor) && !self->is_busy(self->busy_data))
        lenz_cursor_move(self->cursor, next_frame(self));
    return G_SOURCE_CONTINUE;
}

void lenz_timeline_play(LenzTimeline *self, bool play)
{
    const int n_steps = count_steps(self);
    play &= n_steps > 1;
    if (play == lenz_timeline_is_playing(self))
        return;
    g_clear_handle_id(&self->play_source, g_source_remove);
    if (play) {
        if (lenz_cursor_get_index(self->cursor) == n_steps - 1)
            lenz_cursor_move(self->cursor, 0);
        self->play_source = g_timeout_add(
            CLAMP(PLAY_MS / n_steps, SHORTEST_FRAME_MS, LONGEST_FRAME_MS), advance, self);
    }
    gtk_button_set_icon_name(self->play, play ? "media-playback-pause-symbolic"
                                              : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->play), play ? _("Pause") : _("Play the Steps"));
    g_signal_emit(self, signals[CHANGED], 0);
}

bool lenz_timeline_is_playing(const LenzTimeline *self)
{
    return self->play_source != 0;
}

/* The caption names the step in the picture, which for a transient may be a little earlier. */
static void show_position(LenzTimeline *self)
{
    const LenzRun *run = lenz_cursor_get_run(self->cursor);
    const int index =
        lenz_cursor_get_summary(self->cursor) ? lenz_cursor_get_index(self->cursor) : -1;
    const int stored =
        index < 0 ? -1 : lenz_result_nearest_stored(lenz_run_get_summary(run), index);
    g_autofree char *caption = stored < 0 ? NULL : lenz_step_caption(run, stored);
    gtk_label_set_text(self->caption, caption ? caption : "");
    self->is_showing = true;
    gtk_range_set_range(self->slider, 0, MAX(count_steps(self) - 1, 1));
    gtk_range_set_value(self->slider, count_steps(self) == 1 ? 1 : index);
    self->is_showing = false;
    gtk_widget_set_sensitive(GTK_WIDGET(self->slider), count_steps(self) > 1);
}

static void on_slid(LenzTimeline *self)
{
    if (self->is_showing)
        return;
    lenz_timeline_play(self, false);
    lenz_cursor_move(self->cursor, (int)lround(gtk_range_get_value(self->slider)));
    g_signal_emit(self, signals[TOUCHED], 0);
}

void lenz_timeline_attach(LenzTimeline *self, LenzCursor *cursor, LenzBusyFunc is_busy,
                          gpointer data)
{
    self->cursor = g_object_ref(cursor);
    self->is_busy = is_busy;
    self->busy_data = data;
    lenz_connect(cursor, "moved", show_position, self);
    lenz_connect(self->slider, "value-changed", on_slid, self);
    show_position(self);
}

static void lenz_timeline_dispose(GObject *object)
{
    LenzTimeline *self = LENZ_TIMELINE(object);
    g_clear_handle_id(&self->play_source, g_source_remove);
    g_clear_object(&self->cursor);
    G_OBJECT_CLASS(lenz_timeline_parent_class)->dispose(object);
}

static void lenz_timeline_class_init(LenzTimelineClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = lenz_timeline_dispose;
    signals[TOUCHED] = lenz_signal_new(class, "touched");
    signals[CHANGED] = lenz_signal_new(class, "changed");
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/timeline.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzTimeline, play);
    gtk_widget_class_bind_template_child(widget_class, LenzTimeline, slider);
    gtk_widget_class_bind_template_child(widget_class, LenzTimeline, caption);
}

static void lenz_timeline_init(LenzTimeline *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
