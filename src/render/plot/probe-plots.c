/* A line probe along its length; a point probe against the time, the swept value or the unknowns.
 */
#include "render/plot/runs.h"

#include "model/measured.h"
#include "model/probe-field.h"

#include <glib/gi18n-lib.h>

/* One curve of a probe's plot. */
typedef struct {
    const char *probe;
    LenzComponent component;
    enum {
        REAL,
        IMAGINARY,
        AMPLITUDE
    } part;
} Trace;

static const LenzProbeValues *find_values(const LenzStepSummary *step, const char *name)
{
    for (guint i = 0; step && i < step->probes->len; i++) {
        const LenzProbeValues *values = step->probes->pdata[i];
        if (g_str_equal(values->name, name) && values->n_points > 0)
            return values;
    }
    return NULL;
}

static double trace_value(const Trace *trace, LenzPhasor3 value)
{
    if (trace->component == LENZ_COMPONENT_MAGNITUDE)
        return sqrt(lenz_phasor3_norm2(value));
    const double re = value.re.at[trace->component], im = value.im.at[trace->component];
    return trace->part == REAL ? re : trace->part == IMAGINARY ? im : hypot(re, im);
}

static double read_trace(const LenzStepSummary *step, const void *data)
{
    const Trace *trace = data;
    const LenzProbeValues *values = find_values(step, trace->probe);
    return values ? trace_value(trace, values->values[0]) : NAN;
}

static char *trace_name(const Trace *trace, const char *field, bool is_complex)
{
    if (trace->component == LENZ_COMPONENT_MAGNITUDE)
        return g_strdup_printf("|%s|", field);
    const char axis = "xyz"[trace->component];
    if (trace->part == AMPLITUDE)
        return g_strdup_printf("|%s%c|", field, axis);
    return g_strdup_printf("%s%s%c",
                           !is_complex           ? ""
                           : trace->part == REAL ? "Re "
                                                 : "Im ",
                           field, axis);
}

static bool is_complex(const LenzProbeValues *values)
{
    for (int i = 0; i < values->n_points; i++) {
        if (lenz_vec3_norm2(values->values[i].im) > 0)
            return true;
    }
    return false;
}

static const LenzProbe *find_measured_probe(const LenzProject *project, const char *name)
{
    for (int i = 0; project && i < project->probe_count; i++) {
        if (g_str_equal(project->probes[i].name, name) && project->probes[i].measured.present)
            return &project->probes[i];
    }
    return NULL;
}

/* What was measured if anything was; else one curve for each compared run; else all of it. */
static int choose_traces(const LenzRuns *runs, const LenzProbeValues *values,
                         const LenzProbe *measured, Trace traces[4])
{
    const bool phasor = is_complex(values);
    if (measured) {
        traces[0] = (Trace){values->name, measured->measured.component, REAL};
        traces[1] = (Trace){values->name, measured->measured.component, IMAGINARY};
        return phasor && measured->measured.component != LENZ_COMPONENT_MAGNITUDE ? 2 : 1;
    }
    traces[0] = (Trace){values->name, LENZ_COMPONENT_MAGNITUDE, AMPLITUDE};
    for (int d = 0; d < 3; d++)
        traces[1 + d] = (Trace){values->name, d, phasor ? AMPLITUDE : REAL};
    return runs->count > 1 ? 1 : 4;
}

static void add_measurements(LenzPlot *plot, const LenzRuns *runs, const LenzProbe *probe,
                             int n_traces)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzMeasured) measured = lenz_measured_load(runs->project, probe, &error);
    if (!measured) {
        plot->note = g_strdup(error->message);
        return;
    }
    for (int part = 0; part < (measured->im ? n_traces : 1); part++) {
        LenzSeries *series = lenz_plot_add_series(
            plot, LENZ_SERIES_POINTS, part ? NULL : _("Measured"), runs->count > 1 ? -1 : part);
        for (int i = 0; i < measured->count; i++)
            lenz_series_add(series, measured->position[i], (part ? measured->im : measured->re)[i],
                            -1);
    }
}

static void add_line(LenzSeries *series, const LenzProbeValues *values, const Trace *trace)
{
    for (int i = 0; values && i < values->n_points; i++)
        lenz_series_add(series, lenz_vec3_distance(values->points[0], values->points[i]),
                        trace_value(trace, values->values[i]), -1);
}

static void add_probe(const LenzRuns *runs, const LenzStepSummary *shown,
                      const LenzProbeValues *values)
{
    const bool along = values->n_points > 1, phasor = is_complex(values);
    g_autofree char *id = g_strconcat("probe.", values->name, NULL);
    g_autofree char *title = g_strdup_printf(_("Probe %s"), values->name);
    g_autofree char *label = phasor ? g_strdup_printf("%s, %s", values->field,
                                                      runs->first->is_rms ? _("rms") : _("peak"))
                                    : g_strdup(values->field);
    LenzPlot *plot = along ? lenz_plot_new(id, title) : lenz_runs_plot_new(runs, id, title);
    if (along)
        lenz_plot_axis_set(&plot->x, _("Distance along the probe"), "m", false);
    lenz_plot_axis_set(&plot->y, label, lenz_probe_field_unit(values->field), false);

    const bool has_axis = along || runs->first->kind == LENZ_RUN_TRANSIENT;
    const LenzProbe *measured = has_axis ? find_measured_probe(runs->project, values->name) : NULL;
    Trace traces[4];
    const int n_traces = choose_traces(runs, values, measured, traces);
    for (int run = 0; run < runs->count; run++) {
        const LenzStepSummary *step =
            run == 0 ? shown : lenz_summary_last_step(runs->runs[run].summary);
        for (int i = 0; i < n_traces; i++) {
            g_autofree char *name = trace_name(&traces[i], values->field, phasor);
            if (along)
                add_line(lenz_runs_add_series(runs, plot, run, name, i),
                         find_values(step, values->name), &traces[i]);
            else
                lenz_runs_add_curve(runs, plot, run, name, i, read_trace, &traces[i]);
        }
    }
    if (measured)
        add_measurements(plot, runs, measured, n_traces);
    lenz_runs_keep(runs, plot);
}

void lenz_runs_add_probe_plots(const LenzRuns *runs, int step)
{
    const LenzSummary *summary = runs->first;
    const LenzStepSummary *shown = step >= 0 && step < (int)summary->steps->len
                                       ? lenz_summary_step(summary, step)
                                       : lenz_summary_last_step(summary);
    for (guint i = 0; shown && i < shown->probes->len; i++) {
        const LenzProbeValues *values = shown->probes->pdata[i];
        if (values->n_points > 0)
            add_probe(runs, shown, values);
    }
}
