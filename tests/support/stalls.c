#include "support/stalls.h"

#include <time.h>

/* The main loop by one clock, in seconds. */
typedef struct {
    clockid_t clock;
    double awake_since, painting_since, painted;
    double longest_stall, longest_frame;
} Watch;

/* GLib gives a poll function no data of its own. */
static Watch wall = {.clock = CLOCK_MONOTONIC}, processor = {.clock = CLOCK_THREAD_CPUTIME_ID};

static double now(const Watch *watch)
{
    struct timespec time;
    clock_gettime(watch->clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void wake(Watch *watch)
{
    watch->awake_since = now(watch);
    watch->painted = 0;
}

static void fall_asleep(Watch *watch)
{
    const double stall = now(watch) - watch->awake_since - watch->painted;
    watch->longest_stall = MAX(watch->longest_stall, stall);
}

static void end_painting(Watch *watch)
{
    if (watch->painting_since == 0)
        return;
    watch->painted = now(watch) - watch->painting_since;
    watch->longest_frame = MAX(watch->longest_frame, watch->painted);
    watch->painting_since = 0;
}

static void restart(Watch *watch)
{
    watch->longest_stall = watch->longest_frame = 0;
    wake(watch);
}

static int watching_poll(GPollFD *descriptors, guint count, int timeout)
{
    fall_asleep(&wall);
    fall_asleep(&processor);
    const int ready = g_poll(descriptors, count, timeout);
    wake(&wall);
    wake(&processor);
    return ready;
}

static void before_painting(void)
{
    wall.painting_since = now(&wall);
    processor.painting_since = now(&processor);
}

static void after_painting(void)
{
    end_painting(&wall);
    end_painting(&processor);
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
    const Stalls worst = {wall.longest_stall, wall.longest_frame, processor.longest_stall};
    restart(&wall);
    restart(&processor);
    return worst;
}
