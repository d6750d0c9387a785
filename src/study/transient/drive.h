/*
 * The sources as functions of time. Source k is coil k of the problem. The last one is the
 * background: the applied field and the source field given by formulas.
 */
#pragma once

#include "model/waveform.h"

typedef struct {
    LenzWaveform *waveform;
    double scale; /* in A or V for a coil; for the background 1, or 0 if there is none */
} LenzDriveSource;

typedef struct {
    int n_sources;
    LenzDriveSource *sources;
    double end_time;
} LenzDrive;

LenzDrive *lenz_drive_new(const LenzProject *project, GError **error);
void lenz_drive_free(LenzDrive *drive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzDrive, lenz_drive_free)

/* Writes each source's value. Fails where a waveform is not finite. */
bool lenz_drive_values(const LenzDrive *drive, double time, double *values, GError **error);
void lenz_drive_peaks(const LenzDrive *drive, double *values);

/* The first time after `time` on which a step must land, at the latest the end. */
double lenz_drive_next_corner(const LenzDrive *drive, double time);

/* Whether the value of some source jumps at `time`, and whether its value or its slope does, as
 * seen by steps of about the length `step`. */
bool lenz_drive_jumps_at(const LenzDrive *drive, double time);
bool lenz_drive_bends_at(const LenzDrive *drive, double time, double step);

/* How far a source strays from a straight line during a step, as a root mean square. */
typedef struct {
    double value; /* as a share of its peak */
    double slope; /* in its own unit per second */
} LenzDriveDeviation;

LenzDriveDeviation lenz_drive_deviation(const LenzDrive *drive, int source, double time,
                                        double step);
