/*
 * The sources as functions of time. Source k is coil k of the problem. The last one is the
 * background: the applied field and the source field given by formulas.
 */
#pragma once

#include "model/waveform.h"

typedef struct {
    LenzWaveform *waveform;
    double scale; /* in A or V for a coil; for the background 1, or 0 if there is none */
} LenzScheduleSource;

typedef struct {
    int n_sources;
    LenzScheduleSource *sources;
    double end_time;
} LenzSchedule;

LenzSchedule *lenz_schedule_new(const LenzProject *project, GError **error);
void lenz_schedule_free(LenzSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSchedule, lenz_schedule_free)

/* Writes each source's value. Fails where a waveform is not finite. */
bool lenz_schedule_values(const LenzSchedule *schedule, double time, double *values,
                          GError **error);
void lenz_schedule_peaks(const LenzSchedule *schedule, double *values);

/* The first time after `time` on which a step must land, at the latest the end. */
double lenz_schedule_next_corner(const LenzSchedule *schedule, double time);

/* Whether the value of some source jumps at `time`, and whether its value or its slope does, as
 * seen by steps of about the length `step`. */
bool lenz_schedule_jumps_at(const LenzSchedule *schedule, double time);
bool lenz_schedule_bends_at(const LenzSchedule *schedule, double time, double step);

/* How far a source strays from a straight line during a step, as a root mean square. */
typedef struct {
    double value; /* as a share of its peak */
    double slope; /* in its own unit per second */
} LenzScheduleDeviation;

LenzScheduleDeviation lenz_schedule_deviation(const LenzSchedule *schedule, int source, double time,
                                              double step);
