/* Plots against the number of unknowns. */
#include "render/plot/runs.h"

#include <glib/gi18n-lib.h>

#define MAX_INTERVAL_PLOTS 4
#define BAND_ROOM 10 /* the axis spans at most this many of the last interval */

static void add_rate(LenzSeries *series)
{
    const double rate = lenz_series_fit_rate(series);
    if (isfinite(rate))
        series->remark = g_strdup_printf(_("rate %.2f"), -rate);
}

/* The best rate that elements of this order can have, a little below the lowest curve. */
static void add_reference_slope(LenzPlot *plot, int run, int order)
{
    const double rate = order / 3.0;
    double first = INFINITY, last = 0, lowest = INFINITY;
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        for (guint k = 0;
             series->run == run && series->kind == LENZ_SERIES_CURVE && k < series->points->len;
             k++) {
            const LenzPlotPoint *point = lenz_series_point(series, k);
            if (!lenz_plot_can_show(plot, point))
                continue;
            first = fmin(first, point->x);
            last = fmax(last, point->x);
            lowest = fmin(lowest, point->y * pow(point->x, rate));
        }
    }
    if (last < 2 * first)
        return;
    g_autofree char *name = order % 3 ? g_strdup_printf(_("rate %d/3"), order)
                                      : g_strdup_printf(_("rate %d"), order / 3);
    LenzSeries *guide = lenz_plot_add_series(plot, LENZ_SERIES_GUIDE, name, -1);
    const double from = first * pow(last / first, 0.3), to = first * pow(last / first, 0.9);
    lenz_series_add(guide, from, 0.75 * lowest * pow(from, -rate), -1);
    lenz_series_add(guide, to, 0.75 * lowest * pow(to, -rate), -1);
}

/* One norm serves all steps, so the curves keep their shape. */
static LenzSeries *add_relative_curve(const LenzRuns *runs, LenzPlot *plot, int run,
                                      const char *name, int index, LenzStepReader *read,
                                      const void *data)
{
    const LenzStepSummary *last = lenz_summary_last_step(runs->runs[run].summary);
    LenzSeries *series = lenz_runs_add_curve(runs, plot, run, name, index, read, data);
    for (guint i = 0; *plot->y.unit && i < series->points->len; i++)
        g_array_index(series->points, LenzPlotPoint, i).y /= last->norm;
    return series;
}

/* Model problems are compared with tables of absolute errors; engineers think in per cent. */
static bool shows_relative_errors(const LenzRuns *runs)
{
    if (!runs->project || runs->project->physics.type == LENZ_PHYSICS_MODEL ||
        runs->project->physics.exact[0])
        return false;
    for (int run = 0; run < runs->count; run++) {
        const LenzStepSummary *last = lenz_summary_last_step(runs->runs[run].summary);
        if (last && !(last->norm > 0))
            return false;
    }
    return true;
}

static bool order_came_before(const LenzRuns *runs, int run)
{
    for (int earlier = 0; earlier < run; earlier++) {
        if (runs->runs[earlier].summary->order == runs->runs[run].summary->order)
            return true;
    }
    return false;
}

static void add_convergence(const LenzRuns *runs)
{
    const bool relative = shows_relative_errors(runs);
    LenzPlot *plot = lenz_runs_plot_new(runs, "convergence", _("Convergence"));
    lenz_plot_axis_set(&plot->y, relative ? _("Field error") : _("Error"), relative ? "%" : "",
                       true);
    for (int run = 0; run < runs->count; run++) {
        const LenzSummary *summary = runs->runs[run].summary;
        const LenzStepSummary *last = lenz_summary_last_step(summary);
        const char *truth =
            summary->error_is_relative_to_finest ? _("Against the finest step") : _("True error");
        add_rate(add_relative_curve(runs, plot, run, _("Estimate"), 0, LENZ_STEP_MEMBER(estimate)));
        add_rate(add_relative_curve(runs, plot, run, truth, 1, LENZ_STEP_MEMBER(error)));
        if (runs->count == 1 && last && last->bound > 1.001 * last->estimate)
            add_relative_curve(runs, plot, run, _("Guaranteed bound"), 2, LENZ_STEP_MEMBER(bound))
                ->dashed = true;
        if (summary->order > 0 && !order_came_before(runs, run))
            add_reference_slope(plot, run, summary->order);
    }
    if (relative && !runs->first->goal && runs->first->tolerance > 0)
        lenz_series_add(lenz_plot_add_series(plot, LENZ_SERIES_LEVEL, _("Target"), -1), 1,
                        runs->first->tolerance, -1);
    if (lenz_plot_is_empty(plot))
        plot->note = g_strdup(_("No step has an estimated error above zero yet."));
    lenz_runs_keep(runs, plot);
}

static void add_effectivity(const LenzRuns *runs)
{
    LenzPlot *plot = lenz_runs_plot_new(runs, "effectivity", _("Effectivity"));
    lenz_plot_axis_set(&plot->y, _("Estimate / error"), "", false);
    plot->y.from_zero = true;
    for (int run = 0; run < runs->count; run++)
        lenz_runs_add_curve(runs, plot, run, NULL, 0, LENZ_STEP_MEMBER(effectivity));
    lenz_series_add(lenz_plot_add_series(plot, LENZ_SERIES_LEVEL, _("Ideal"), -1), 1, 1, -1);
    if (runs->first->steps->len == 0 || isnan(lenz_summary_step(runs->first, 0)->estimate))
        plot->note = g_strdup(_("This appears once a step has been estimated."));
    else if (lenz_plot_is_empty(plot))
        plot->note =
            g_strdup(_("This needs an exact solution, or a much finer step to compare with."));
    else if (runs->first->error_is_relative_to_finest)
        plot->note = g_strdup(_(
            "The error is measured against the finest step. Steps too close to it are left out."));
    lenz_runs_keep(runs, plot);
}

static void add_interval(const LenzRuns *runs, const LenzOutput *last)
{
    g_autofree char *id = g_strjoin(".", "interval", last->quantity, last->name, NULL);
    g_autofree char *title = lenz_output_label(last);
    LenzPlot *plot = lenz_runs_plot_new(runs, id, title);
    lenz_plot_axis_set(&plot->y, lenz_output_quantity_label(last->quantity),
                       lenz_output_shown_unit(last->quantity, runs->style), false);
    for (int run = 0; run < runs->count; run++) {
        const LenzSeries *curve = lenz_runs_add_curve(
            runs, plot, run, runs->count > 1 ? NULL : _("Value"), 0, lenz_read_output, last);
        LenzSeries *band = lenz_runs_add_band(runs, plot, curve, last);
        if (run == 0)
            band->name = g_strdup(_("Guaranteed for the model as meshed"));
    }
    const double room = BAND_ROOM * (last->upper - last->lower) / 2;
    plot->y.least = last->value[0] - room;
    plot->y.greatest = last->value[0] + room;
    lenz_runs_keep(runs, plot);
}

/* The goal comes first. */
static void add_intervals(const LenzRuns *runs)
{
    static const char *const quantities[] = {"goal", LENZ_OUTPUT_LOSS, LENZ_OUTPUT_RESISTANCE,
                                             LENZ_OUTPUT_INDUCTANCE, LENZ_OUTPUT_ENERGY};
    const LenzStepSummary *last = lenz_summary_last_step(runs->first);
    const char *goal = runs->first->goal ? runs->first->goal : "";
    int count = 0;
    for (int is_goal = 1; last && is_goal >= 0; is_goal--) {
        for (size_t q = 0; q < G_N_ELEMENTS(quantities); q++) {
            for (guint i = 0; i < last->outputs->len && count < MAX_INTERVAL_PLOTS; i++) {
                const LenzOutput *output = &g_array_index(last->outputs, LenzOutput, i);
                if (g_str_equal(output->quantity, quantities[q]) && output->lower < output->upper &&
                    (q == 0 || g_str_has_prefix(goal, quantities[q])) == is_goal) {
                    add_interval(runs, output);
                    count++;
                }
            }
        }
    }
}

void lenz_runs_add_adaptive_plots(const LenzRuns *runs)
{
    add_convergence(runs);
    add_effectivity(runs);
    add_intervals(runs);
}
