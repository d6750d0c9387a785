#include "render/plot/runs.h"

#include "model/waveform.h"

#include <glib/gi18n-lib.h>

#define WAVEFORM_SAMPLES 400
#define MAX_WAVEFORM_POINTS 20000

GPtrArray *lenz_run_plots_new(const LenzPlotRun *runs, int n_runs, const LenzProject *project,
                              int step)
{
    GPtrArray *plots = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_plot_unref);
    if (n_runs == 0)
        return plots;
    const LenzRuns all = {
        runs, n_runs, runs[0].summary, project, lenz_output_style(project, runs[0].summary->is_rms),
        plots};
    if (all.first->kind == LENZ_RUN_ADAPTIVE)
        lenz_runs_add_adaptive_plots(&all);
    else
        lenz_runs_add_output_plots(&all);
    lenz_runs_add_probe_plots(&all, step);
    if (all.first->kind == LENZ_RUN_TRANSIENT)
        lenz_runs_add_time_step_plots(&all);
    return plots;
}

LenzPlot *lenz_waveform_plot_new(const LenzProject *project, int body, GError **error)
{
    g_autoptr(LenzWaveform) waveform = lenz_waveform_new(project, body, error);
    if (!waveform)
        return NULL;
    LenzPlot *plot = lenz_plot_new("waveform", _("Waveform"));
    lenz_plot_axis_set(&plot->x, _("Time"), "s", false);
    lenz_plot_axis_set(&plot->y, _("Factor"), "", false);
    plot->y.from_zero = true;

    LenzSeries *series = lenz_plot_add_series(plot, LENZ_SERIES_CURVE, NULL, 0);
    const double end = project->physics.end_time;
    double time = 0;
    while (end > 0 && series->points->len < MAX_WAVEFORM_POINTS) {
        lenz_series_add(series, time, lenz_waveform_value(waveform, time), -1);
        if (time >= end)
            break;
        if (lenz_waveform_jumps_at(waveform, time))
            lenz_series_add(series, time, lenz_waveform_value(waveform, time + 1e-9 * end), -1);
        time = fmin(fmin(time + end / WAVEFORM_SAMPLES, end),
                    lenz_waveform_next_corner(waveform, time));
    }
    return plot;
}
