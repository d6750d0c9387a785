#include "study/transient/drive.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

/* Times that differ by less than this share of the run are the same. */
#define TIME_RESOLUTION 1e-12

static bool add_source(LenzDrive *drive, const LenzProject *project, int body, double scale,
                       GError **error)
{
    LenzWaveform *waveform = lenz_waveform_new(project, body, error);
    if (waveform)
        drive->sources[drive->n_sources++] = (LenzDriveSource){waveform, scale};
    return waveform != NULL;
}

LenzDrive *lenz_drive_new(const LenzProject *project, GError **error)
{
    const LenzPhysics *physics = &project->physics;
    g_autoptr(LenzDrive) drive = g_new0(LenzDrive, 1);
    drive->sources = g_new0(LenzDriveSource, project->body_count + 1);
    drive->end_time = physics->end_time;
    for (int body = 0; body < project->body_count; body++) {
        const LenzCoil *coil = &project->bodies[body].coil;
        const double scale = lenz_coil_is_voltage_driven(coil) ? coil->voltage : coil->current;
        if (coil->present && !add_source(drive, project, body, scale, error))
            return NULL;
    }
    const bool has_background =
        lenz_vec3_norm(physics->applied_field) > 0 || physics->source_field[0];
    return add_source(drive, project, -1, has_background, error) ? g_steal_pointer(&drive) : NULL;
}

void lenz_drive_free(LenzDrive *drive)
{
    for (int k = 0; k < drive->n_sources; k++)
        lenz_waveform_free(drive->sources[k].waveform);
    g_free(drive->sources);
    g_free(drive);
}

static double value_of(const LenzDriveSource *source, double time)
{
    return source->scale == 0 ? 0 : source->scale * lenz_waveform_value(source->waveform, time);
}

static double peak_of(const LenzDriveSource *source)
{
    return source->scale * lenz_waveform_peak(source->waveform);
}

bool lenz_drive_values(const LenzDrive *drive, double time, double *values, GError **error)
{
    for (int k = 0; k < drive->n_sources; k++) {
        values[k] = value_of(&drive->sources[k], time);
        if (!isfinite(values[k])) {
            g_set_error(error, LENZ_ERROR, LENZ_ERROR_INPUT,
                        _("A waveform has no finite value at t = %g s. Check its formula."), time);
            return false;
        }
    }
    return true;
}

void lenz_drive_peaks(const LenzDrive *drive, double *values)
{
    for (int k = 0; k < drive->n_sources; k++)
        values[k] = peak_of(&drive->sources[k]);
}

double lenz_drive_next_corner(const LenzDrive *drive, double time)
{
    const double resolution = TIME_RESOLUTION * drive->end_time;
    double corner = drive->end_time;
    for (int k = 0; k < drive->n_sources; k++) {
        const LenzDriveSource *source = &drive->sources[k];
        if (source->scale != 0)
            corner = fmin(corner, lenz_waveform_next_corner(source->waveform, time + resolution));
    }
    return corner > drive->end_time - resolution ? drive->end_time : corner;
}

bool lenz_drive_jumps_at(const LenzDrive *drive, double time)
{
    for (int k = 0; k < drive->n_sources; k++)
        if (drive->sources[k].scale != 0 &&
            lenz_waveform_jumps_at(drive->sources[k].waveform, time))
            return true;
    return false;
}

bool lenz_drive_bends_at(const LenzDrive *drive, double time, double step)
{
    /* Over so short a span, the second difference of a smooth waveform is far below the bar. */
    const double share = 1e-4, span = share * step;
    for (int k = 0; k < drive->n_sources && time > span; k++) {
        const LenzDriveSource *source = &drive->sources[k];
        const double bend = value_of(source, time - span) - 2 * value_of(source, time) +
                            value_of(source, time + span);
        if (fabs(bend) > 1e-3 * share * fabs(peak_of(source)))
            return true;
    }
    return time <= span;
}

LenzDriveDeviation lenz_drive_deviation(const LenzDrive *drive, int source, double time,
                                        double step)
{
    enum {
        N_PIECES = 16
    };
    const LenzDriveSource *driven = &drive->sources[source];
    const double peak = fabs(peak_of(driven));
    if (peak == 0)
        return (LenzDriveDeviation){0};
    /* Just after the start, so that a jump there does not count. */
    const double first = value_of(driven, time + 1e-9 * step);
    const double rise = value_of(driven, time + (1 - 1e-9) * step) - first;
    double values = 0, slopes = 0, before = 0;
    for (int piece = 1; piece <= N_PIECES; piece++) {
        const double share = (double)piece / N_PIECES;
        const double off =
            piece < N_PIECES ? value_of(driven, time + share * step) - first - share * rise : 0;
        values += off * off;
        slopes += pow((off - before) * N_PIECES / step, 2);
        before = off;
    }
    return (LenzDriveDeviation){sqrt(values / N_PIECES) / peak, sqrt(slopes / N_PIECES)};
}
