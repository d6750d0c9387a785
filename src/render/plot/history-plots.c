/* Plots against the time, or against the swept value. */
#include "render/plot/runs.h"

#include <glib/gi18n-lib.h>

#define NOISE 0.01   /* of a vector: a smaller component is mostly the error of the mesh */
#define LOG_RATIO 20 /* values that span more than this get a logarithmic axis in a log sweep */

typedef struct {
    const LenzOutput *like;
    int component;
} Component;

static double read_component(const LenzStepSummary *step, const void *data)
{
    const Component *wanted = data;
    const LenzOutput *output = lenz_step_match_output(step, wanted->like);
    return output ? output->value[wanted->component] : NAN;
}

static void measure_curves(const LenzPlot *plot, double *least, double *greatest)
{
    *least = INFINITY;
    *greatest = -INFINITY;
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        for (guint k = 0; series->kind == LENZ_SERIES_CURVE && k < series->points->len; k++) {
            *least = fmin(*least, lenz_series_point(series, k)->y);
            *greatest = fmax(*greatest, lenz_series_point(series, k)->y);
        }
    }
}

/* Drops a plot of nothing but zeros. */
static void keep_telling(const LenzRuns *runs, LenzPlot *plot)
{
    double least, greatest;
    measure_curves(plot, &least, &greatest);
    plot->y.log = plot->x.log && least > 0 && greatest > LOG_RATIO * least;
    /* One wide interval must not flatten the curves. */
    const double room = fmax(greatest - least, 0.05 * fabs(greatest));
    plot->y.least = plot->y.log ? least / 3 : least - room;
    plot->y.greatest = plot->y.log ? greatest * 3 : greatest + room;
    if (least == 0 && greatest == 0)
        lenz_plot_unref(plot);
    else
        lenz_runs_keep(runs, plot);
}

/* The largest size of a component in any step of any run, or with -1 that of the whole vector. */
static double largest_size(const LenzRuns *runs, const LenzOutput *like, int component)
{
    double largest = 0;
    for (int run = 0; run < runs->count; run++) {
        const LenzSummary *summary = runs->runs[run].summary;
        for (guint i = 0; i < summary->steps->len; i++) {
            const LenzStepSummary *step = lenz_summary_step(summary, i);
            const double value = component < 0
                                     ? lenz_read_output(step, like)
                                     : read_component(step, &(Component){like, component});
            largest = fmax(largest, fabs(value));
        }
    }
    return largest;
}

static void add_output_curves(const LenzRuns *runs, LenzPlot *plot, int run,
                              const LenzOutput *output, int *index)
{
    if (output->n_values < 3) {
        g_autofree char *name = output->other
                                    ? g_strdup_printf("%s – %s", output->name, output->other)
                                    : g_strdup(output->name);
        const LenzSeries *curve =
            lenz_runs_add_curve(runs, plot, run, name, (*index)++, lenz_read_output, output);
        lenz_runs_add_band(runs, plot, curve, output);
        return;
    }
    const double noise = NOISE * largest_size(runs, output, -1);
    for (int d = 0; d < 3; d++) {
        if (largest_size(runs, output, d) < noise) {
            g_free(plot->note);
            /* xgettext:no-c-format */
            plot->note = g_strdup(_("Components below 1 % of the whole are left out."));
            continue;
        }
        g_autofree char *name = g_strdup_printf("%s, %c", output->name, "xyz"[d]);
        lenz_runs_add_curve(runs, plot, run, name, (*index)++, read_component,
                            &(Component){output, d});
    }
}

static void add_quantity(const LenzRuns *runs, const GArray *outputs, const char *quantity)
{
    g_autofree char *id = g_strconcat("output.", quantity, NULL);
    const char *label = lenz_output_quantity_label(quantity);
    LenzPlot *plot = lenz_runs_plot_new(runs, id, label);
    lenz_plot_axis_set(&plot->y, label, lenz_output_shown_unit(quantity, runs->style), false);
    for (int run = 0; run < runs->count; run++) {
        int index = 0;
        for (guint i = 0; i < outputs->len; i++) {
            const LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
            /* A matrix is symmetric, and its diagonal has plots of its own. */
            if (!g_str_equal(output->quantity, quantity) ||
                (output->other && strcmp(output->name, output->other) >= 0))
                continue;
            add_output_curves(runs, plot, run, output, &index);
            if (output->n_values == 2)
                lenz_plot_axis_set(&plot->y, runs->first->is_rms ? _("Rms value") : _("Peak value"),
                                   lenz_output_shown_unit(quantity, runs->style), false);
        }
    }
    keep_telling(runs, plot);
}

/* Voltage over current at the terminals of the coil whose voltage is `like`. */
static double complex impedance(const LenzStepSummary *step, const LenzOutput *like)
{
    const LenzOutput *voltage = lenz_step_match_output(step, like);
    const LenzOutput *current =
        lenz_outputs_find(step->outputs, LENZ_OUTPUT_CURRENT, like->name, NULL);
    if (!voltage || !current || voltage->n_values != 2 || lenz_output_size(current) == 0)
        return NAN * I;
    return (voltage->value[0] + I * voltage->value[1]) /
           (current->value[0] + I * current->value[1]);
}

static double read_impedance(const LenzStepSummary *step, const void *data)
{
    return cabs(impedance(step, data));
}

static double read_impedance_phase(const LenzStepSummary *step, const void *data)
{
    return carg(impedance(step, data)) * 180 / G_PI;
}

static void add_bode_plots(const LenzRuns *runs, const GArray *outputs)
{
    LenzPlot *size = lenz_runs_plot_new(runs, "impedance", _("Impedance"));
    LenzPlot *phase = lenz_runs_plot_new(runs, "impedance-phase", _("Phase of the impedance"));
    lenz_plot_axis_set(&size->y, "|Z|", "Ω", true);
    lenz_plot_axis_set(&phase->y, _("Phase"), "°", false);
    for (int run = 0; run < runs->count; run++) {
        int index = 0;
        for (guint i = 0; i < outputs->len; i++) {
            const LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
            if (!g_str_equal(output->quantity, LENZ_OUTPUT_VOLTAGE))
                continue;
            lenz_runs_add_curve(runs, size, run, output->name, index, read_impedance, output);
            lenz_runs_add_curve(runs, phase, run, output->name, index++, read_impedance_phase,
                                output);
        }
        if (index > 1 && !size->note)
            size->note = g_strdup(_("Voltage over current with all coils driven, so their "
                                    "coupling is included."));
    }
    lenz_runs_keep(runs, size);
    lenz_runs_keep(runs, phase);
}

void lenz_runs_add_output_plots(const LenzRuns *runs)
{
    static const char *const in_time[] = {LENZ_OUTPUT_LOSS,    LENZ_OUTPUT_VOLTAGE,
                                          LENZ_OUTPUT_CURRENT, LENZ_OUTPUT_FORCE,
                                          LENZ_OUTPUT_ENERGY,  NULL};
    static const char *const in_sweep[] = {LENZ_OUTPUT_RESISTANCE, LENZ_OUTPUT_INDUCTANCE,
                                           LENZ_OUTPUT_LOSS,       LENZ_OUTPUT_INDUCTANCE_MATRIX,
                                           LENZ_OUTPUT_COUPLING,   LENZ_OUTPUT_FORCE,
                                           LENZ_OUTPUT_ENERGY,     NULL};
    const LenzStepSummary *last = lenz_summary_last_step(runs->first);
    if (!last)
        return;
    if (g_strcmp0(runs->first->sweep_key, "physics.frequency") == 0)
        add_bode_plots(runs, last->outputs);
    for (const char *const *quantity = runs->first->kind == LENZ_RUN_SWEEP ? in_sweep : in_time;
         *quantity; quantity++)
        add_quantity(runs, last->outputs, *quantity);
}

static double read_cells(const LenzStepSummary *step, G_GNUC_UNUSED const void *data)
{
    return (double)step->cells;
}

void lenz_runs_add_time_step_plots(const LenzRuns *runs)
{
    LenzPlot *steps = lenz_runs_plot_new(runs, "time-step", _("Time step"));
    LenzPlot *cells = lenz_runs_plot_new(runs, "cells", _("Cells"));
    LenzPlot *estimates = lenz_runs_plot_new(runs, "estimates", _("Estimated error"));
    lenz_plot_axis_set(&steps->y, _("Time step"), "s", true);
    lenz_plot_axis_set(&cells->y, _("Cells"), "", false);
    lenz_plot_axis_set(&estimates->y, _("Estimate"), "", true);
    cells->y.whole = cells->y.from_zero = true;
    for (int run = 0; run < runs->count; run++) {
        lenz_runs_add_curve(runs, steps, run, NULL, 0, LENZ_STEP_MEMBER(time_step));
        lenz_runs_add_curve(runs, cells, run, NULL, 0, read_cells, NULL);
        lenz_runs_add_curve(runs, estimates, run, _("In space"), 0,
                            LENZ_STEP_MEMBER(space_estimate));
        lenz_runs_add_curve(runs, estimates, run, _("In time"), 1, LENZ_STEP_MEMBER(time_estimate));
    }
    lenz_runs_keep(runs, steps);
    lenz_runs_keep(runs, cells);
    lenz_runs_keep(runs, estimates);
}
