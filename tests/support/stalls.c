#include "support/stalls.h"

/* In µs. GLib gives a poll function no data of its own. */
static struct {
    gint64 awake_since, painting_since, painted;
    gint64 longest_stall, longest_frame;
} watch;

static int watching_poll(GPollFD *descriptors, guint count, int timeout)
{
    if (watch.awake_since)
        watch.longest_stall =
            MAX(watch.longest_stall, g_get_monotonic_time() - watch.awake_since - watch.painted);
    const int ready = g_poll(descriptors, count, timeout);
    watch.awake_since = g_get_monotonic_time();
    watch.painted = 0;
    return ready;
}

static void before_painting(void)
{
    watch.painting_since = g_get_monotonic_time();
}

static void after_painting(void)
{
    if (!watch.painting_since)
        return;
    watch.painted = g_get_monotonic_time() - watch.painting_since;
    watch.longest_frame = MAX(watch.longest_frame, watch.painted);
    watch.painting_since = 0;
}

void stalls_watch(GtkWindow *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect(clock, "before-paint", G_CALLBACK(before_painting), NULL);
    g_signal_connect_after(clock, "layout", G_CALLBACK(before_painting), NULL);
    g_signal_connect(clock, "after-paint", G_CALLBACK(after_painting), NULL);
    g_main_context_set_poll_func(NULL, watching_poll);
    stalls_take();
}

Stalls stalls_take(void)
{
    const Stalls worst = {1e-6 * (double)watch.longest_stall, 1e-6 * (double)watch.longest_frame};
    watch.awake_since = watch.longest_stall = watch.longest_frame = 0;
    return worst;
}
