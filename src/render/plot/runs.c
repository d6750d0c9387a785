#include "render/plot/runs.h"

#include "model/edit.h"

#include <glib/gi18n-lib.h>

double lenz_read_member(const LenzStepSummary *step, const void *data)
{
    return G_STRUCT_MEMBER(double, step, *(const size_t *)data);
}

const LenzOutput *lenz_step_match_output(const LenzStepSummary *step, const LenzOutput *like)
{
    return lenz_outputs_find(step->outputs, like->quantity, like->name, like->other);
}

double lenz_read_output(const LenzStepSummary *step, const void *data)
{
    const LenzOutput *output = lenz_step_match_output(step, data);
    return output ? lenz_output_size(output) : NAN;
}

static const char *sweep_unit(const LenzRuns *runs)
{
    LenzKeyInfo info = {0};
    const char *key = runs->first->sweep_key;
    return key && lenz_project_describe_key(key, &info) && info.symbol ? info.symbol : "";
}

static double abscissa(const LenzRuns *runs, const LenzStepSummary *step)
{
    if (runs->first->kind == LENZ_RUN_ADAPTIVE)
        return (double)step->unknowns;
    if (runs->first->kind == LENZ_RUN_TRANSIENT)
        return step->time;
    const bool is_length = runs->project && g_str_equal(sweep_unit(runs), "m");
    return step->parameter * (is_length ? lenz_unit_metres(runs->project->unit) : 1);
}

static void set_sweep_axis(const LenzRuns *runs, LenzPlotAxis *axis)
{
    const LenzSummary *summary = runs->first;
    const char *unit = sweep_unit(runs), *key = summary->sweep_key ? summary->sweep_key : "";
    double least = INFINITY, greatest = -INFINITY;
    for (guint i = 0; i < summary->steps->len; i++) {
        least = fmin(least, lenz_summary_step(summary, i)->parameter);
        greatest = fmax(greatest, lenz_summary_step(summary, i)->parameter);
    }
    const bool is_frequency = g_str_equal(key, "physics.frequency");
    const bool spaced_so = runs->project && runs->project->sweep.spacing == LENZ_SPACING_LOG;
    const bool unit_unknown = g_str_equal(unit, "m") && !runs->project;
    lenz_plot_axis_set(axis, is_frequency ? _("Frequency") : key, unit_unknown ? "" : unit,
                       least > 0 && (is_frequency || spaced_so || greatest > 30 * least));
}

LenzPlot *lenz_runs_plot_new(const LenzRuns *runs, const char *id, const char *title)
{
    LenzPlot *plot = lenz_plot_new(id, title);
    if (runs->first->kind == LENZ_RUN_SWEEP) {
        set_sweep_axis(runs, &plot->x);
    } else if (runs->first->kind == LENZ_RUN_TRANSIENT) {
        lenz_plot_axis_set(&plot->x, _("Time"), "s", false);
        plot->x.from_zero = true;
    } else {
        lenz_plot_axis_set(&plot->x, _("Unknowns"), "", true);
        plot->x.whole = true;
    }
    return plot;
}

void lenz_runs_keep(const LenzRuns *runs, LenzPlot *plot)
{
    if (lenz_plot_is_empty(plot) && !plot->note)
        lenz_plot_unref(plot);
    else
        g_ptr_array_add(runs->plots, plot);
}

LenzSeries *lenz_runs_add_series(const LenzRuns *runs, LenzPlot *plot, int run, const char *name,
                                 int index)
{
    const bool compared = runs->count > 1;
    const char *label = compared ? runs->runs[run].label : NULL;
    g_autofree char *both = label && name ? g_strdup_printf("%s: %s", label, name) : NULL;
    LenzSeries *series = lenz_plot_add_series(plot, LENZ_SERIES_CURVE,
                                              both    ? both
                                              : label ? label
                                                      : name,
                                              compared ? run : index);
    series->dashed = compared && index % 2;
    series->run = run;
    return series;
}

LenzSeries *lenz_runs_add_curve(const LenzRuns *runs, LenzPlot *plot, int run, const char *name,
                                int index, LenzStepReader *read, const void *data)
{
    const LenzSummary *summary = runs->runs[run].summary;
    LenzSeries *series = lenz_runs_add_series(runs, plot, run, name, index);
    for (int i = 0; i < (int)summary->steps->len; i++) {
        const LenzStepSummary *step = lenz_summary_step(summary, i);
        lenz_series_add(series, abscissa(runs, step), read(step, data), i);
    }
    return series;
}

LenzSeries *lenz_runs_add_band(const LenzRuns *runs, LenzPlot *plot, const LenzSeries *curve,
                               const LenzOutput *like)
{
    const LenzSummary *summary = runs->runs[curve->run].summary;
    LenzSeries *band = lenz_plot_add_series(plot, LENZ_SERIES_BAND, NULL, curve->colour);
    for (int i = 0; i < (int)summary->steps->len; i++) {
        const LenzStepSummary *step = lenz_summary_step(summary, i);
        const LenzOutput *output = lenz_step_match_output(step, like);
        if (output && isfinite(output->lower) && isfinite(output->upper))
            lenz_series_add_extent(band, abscissa(runs, step), output->lower, output->upper);
    }
    return band;
}
