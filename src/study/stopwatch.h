#pragma once

#include <glib.h>

typedef struct {
    gint64 start;
} LenzStopwatch;

static inline LenzStopwatch lenz_stopwatch_start(void)
{
    return (LenzStopwatch){g_get_monotonic_time()};
}

/* The wall-clock seconds since the start or the last lap. */
static inline double lenz_stopwatch_lap(LenzStopwatch *watch)
{
    const gint64 start = watch->start;
    watch->start = g_get_monotonic_time();
    return (double)(watch->start - start) / G_USEC_PER_SEC;
}
