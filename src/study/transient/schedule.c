#include "study/transient/schedule.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

/* Times that differ by less than this share of the run are the same. */
#define TIME_RESOLUTION 1e-12

static bool add_source(LenzSchedule *schedule, const LenzProject *project, int body, double scale,
                       GError **error)
{
    LenzWaveform *waveform = lenz_waveform_new(project, body, error);
    if (waveform)
        schedule->sources[schedule->n_sources++] = (LenzScheduleSource){waveform, scale};
    return waveform != NULL;
}

LenzSchedule *lenz_schedule_new(const LenzProject *project, GError **error)
{
    const LenzPhysics *physics = &project->physics;
    g_autoptr(LenzSchedule) schedule = g_new0(LenzSchedule, 1);
    schedule->sources = g_new0(LenzScheduleSource, project->body_count + 1);
    schedule->end_time = physics->end_time;
    for (int body = 0; body < project->body_count; body++) {
        const LenzCoil *coil = &project->bodies[body].coil;
        const double scale = lenz_coil_is_voltage_driven(coil) ? coil->voltage : coil->current;
        if (coil->present && !add_source(schedule, project, body, scale, error))
            return NULL;
    }
    const bool has_background =
        lenz_vec3_norm(physics->applied_field) > 0 || physics->source_field[0];
    return add_source(schedule, project, -1, has_background, error) ? g_steal_pointer(&schedule)
                                                                    : NULL;
}

void lenz_schedule_free(LenzSchedule *schedule)
{
    for (int k = 0; k < schedule->n_sources; k++)
        lenz_waveform_free(schedule->sources[k].waveform);
    g_free(schedule->sources);
    g_free(schedule);
}

static double value_of(const LenzScheduleSource *source, double time)
{
    return source->scale == 0 ? 0 : source->scale * lenz_waveform_value(source->waveform, time);
}

static double peak_of(const LenzScheduleSource *source)
{
    return source->scale * lenz_waveform_peak(source->waveform);
}

bool lenz_schedule_values(const LenzSchedule *schedule, double time, double *values, GError **error)
{
    for (int k = 0; k < schedule->n_sources; k++) {
        values[k] = value_of(&schedule->sources[k], time);
        if (!isfinite(values[k]))
            return lenz_refuse(
                error, _("A waveform has no finite value at t = %g s. Check its formula."), time);
    }
    return true;
}

void lenz_schedule_peaks(const LenzSchedule *schedule, double *values)
{
    for (int k = 0; k < schedule->n_sources; k++)
        values[k] = peak_of(&schedule->sources[k]);
}

double lenz_schedule_next_corner(const LenzSchedule *schedule, double time)
{
    const double resolution = TIME_RESOLUTION * schedule->end_time;
    double corner = schedule->end_time;
    for (int k = 0; k < schedule->n_sources; k++) {
        const LenzScheduleSource *source = &schedule->sources[k];
        if (source->scale != 0)
            corner = fmin(corner, lenz_waveform_next_corner(source->waveform, time + resolution));
    }
    return corner > schedule->end_time - resolution ? schedule->end_time : corner;
}

bool lenz_schedule_jumps_at(const LenzSchedule *schedule, double time)
{
    for (int k = 0; k < schedule->n_sources; k++)
        if (schedule->sources[k].scale != 0 &&
            lenz_waveform_jumps_at(schedule->sources[k].waveform, time))
            return true;
    return false;
}

bool lenz_schedule_bends_at(const LenzSchedule *schedule, double time, double step)
{
    /* Over so short a span, the second difference of a smooth waveform is far below the bar. */
    const double share = 1e-4, span = share * step;
    for (int k = 0; k < schedule->n_sources && time > span; k++) {
        const LenzScheduleSource *source = &schedule->sources[k];
        const double bend = value_of(source, time - span) - 2 * value_of(source, time) +
                            value_of(source, time + span);
        if (fabs(bend) > 1e-3 * share * fabs(peak_of(source)))
            return true;
    }
    return time <= span;
}

LenzScheduleDeviation lenz_schedule_deviation(const LenzSchedule *schedule, int source, double time,
                                              double step)
{
    enum {
        N_PIECES = 16
    };
    const LenzScheduleSource *driven = &schedule->sources[source];
    const double peak = fabs(peak_of(driven));
    if (peak == 0)
        return (LenzScheduleDeviation){0};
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
    return (LenzScheduleDeviation){sqrt(values / N_PIECES) / peak, sqrt(slopes / N_PIECES)};
}
