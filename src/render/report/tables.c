#include "render/report/tables.h"

#include "render/output-text.h"
#include "render/report/html.h"
#include "render/scale.h"

#include <glib/gi18n-lib.h>

#define MAX_STEP_ROWS 200

static char *format(double value, const char *unit)
{
    return isfinite(value) ? lenz_scale_format(value, unit, 4) : g_strdup("–");
}

static bool has_interval(const LenzStepSummary *step)
{
    for (guint i = 0; i < step->outputs->len; i++) {
        if (isfinite(g_array_index(step->outputs, LenzOutput, i).lower))
            return true;
    }
    return false;
}

static void add_outputs(GString *page, LenzOutputStyle style, const LenzStepSummary *step)
{
    const bool guaranteed = has_interval(step);
    g_string_append(page, "<table class=\"results\">\n");
    lenz_html_append_row(page, "th", _("Quantity"), _("Value"),
                         guaranteed ? _("Guaranteed interval") : NULL, NULL);
    for (guint i = 0; i < step->outputs->len; i++) {
        const LenzOutput *output = &g_array_index(step->outputs, LenzOutput, i);
        g_autofree char *label = lenz_output_label(output);
        g_autofree char *value = lenz_output_value_text(output, style);
        g_autofree char *range = lenz_output_range_text(output, style);
        lenz_html_append_row(page, "td", label, value, range || !guaranteed ? range : "", NULL);
    }
    g_string_append(page, "</table>\n");
}

static bool is_sweep_column(const LenzOutput *output)
{
    static const char *const quantities[] = {LENZ_OUTPUT_RESISTANCE, LENZ_OUTPUT_INDUCTANCE,
                                             LENZ_OUTPUT_TOTAL_LOSS, LENZ_OUTPUT_ENERGY, NULL};
    return g_strv_contains(quantities, output->quantity);
}

/* With no step, the heading. */
static void add_sweep_cell(GString *page, LenzOutputStyle style, const LenzStepSummary *step,
                           const LenzOutput *like)
{
    if (!step) {
        g_autofree char *label = lenz_output_label(like);
        lenz_html_append(page, "<th>%s</th>", label);
        return;
    }
    const LenzOutput *output = lenz_outputs_find(step->outputs, like->quantity, like->name, NULL);
    g_autofree char *value = output ? lenz_output_value_text(output, style) : NULL;
    g_autofree char *range = output ? lenz_output_range_text(output, style) : NULL;
    lenz_html_append(page, "<td>%s<div class=\"note\">%s</div></td>", value ? value : "",
                     range ? range : "");
}

/* A row for each point, with the main outputs. */
static void add_sweep_table(GString *page, const LenzSummary *summary, LenzOutputStyle style)
{
    const GArray *columns = lenz_summary_last_step(summary)->outputs;
    g_string_append(page, "<table class=\"numbers\">\n");
    for (int row = -1; row < (int)summary->steps->len; row++) {
        const LenzStepSummary *step = row < 0 ? NULL : lenz_summary_step(summary, row);
        if (step)
            lenz_html_append(page, "<tr><td>%g</td>", step->parameter);
        else
            lenz_html_append(page, "<tr><th>%s</th>", summary->sweep_key ? summary->sweep_key : "");
        for (guint i = 0; i < columns->len; i++) {
            const LenzOutput *like = &g_array_index(columns, LenzOutput, i);
            if (is_sweep_column(like))
                add_sweep_cell(page, style, step, like);
        }
        g_string_append(page, "</tr>\n");
    }
    g_string_append(page, "</table>\n");
}

void lenz_report_add_results(GString *page, const LenzProject *project, const LenzSummary *summary)
{
    const LenzOutputStyle style = lenz_output_style(project, summary->is_rms);
    const LenzStepSummary *last = lenz_summary_last_step(summary);
    bool guaranteed = false;
    if (!last)
        return;
    lenz_html_append(page, "<h2>%s</h2>\n", _("Results"));
    if (summary->kind == LENZ_RUN_SWEEP) {
        add_sweep_table(page, summary, style);
        for (guint i = 0; i < summary->steps->len; i++) {
            const LenzStepSummary *step = lenz_summary_step(summary, i);
            lenz_html_append(page, "<details><summary>%s = %g</summary>\n",
                             summary->sweep_key ? summary->sweep_key : "", step->parameter);
            add_outputs(page, style, step);
            g_string_append(page, "</details>\n");
            guaranteed |= has_interval(step);
        }
    } else {
        g_autofree char *time = format(last->time, "s");
        g_autofree char *when = g_strdup_printf(_("At the time %s."), time);
        if (summary->kind == LENZ_RUN_TRANSIENT)
            lenz_html_append(page, "<p>%s</p>\n", when);
        add_outputs(page, style, last);
        guaranteed = has_interval(last);
    }
    if (guaranteed)
        lenz_html_append(page, "<p class=\"note\">%s</p>\n",
                         _("The guarantee covers the discretisation error of the model as meshed. "
                           "The finite air box, faceted surfaces and the discrete coil current are "
                           "outside it."));
}

static char *describe_coil(const LenzProject *project, const LenzCoil *coil)
{
    if (!coil->present)
        return g_strdup("");
    const bool by_voltage = lenz_coil_is_voltage_driven(coil);
    const double drive = (by_voltage ? coil->voltage : coil->current) * (coil->reverse ? -1 : 1);
    const bool harmonic = project->physics.type == LENZ_PHYSICS_HARMONIC;
    const LenzOutput phasor = {
        .quantity = by_voltage ? LENZ_OUTPUT_VOLTAGE : LENZ_OUTPUT_CURRENT,
        .n_values = harmonic ? 2 : 1,
        .value = {harmonic ? drive * cos(coil->phase) : drive, drive * sin(coil->phase)},
    };
    g_autofree char *text = lenz_output_value_text(
        &phasor, lenz_output_style(project, project->physics.amplitude == LENZ_AMPLITUDE_RMS));
    if (coil->type == LENZ_COIL_SOLID)
        return g_strdup_printf(_("Solid, %s"), text);
    return g_strdup_printf(_("Turns: %g, %s"), coil->turns, text);
}

static void add_bodies(GString *page, const LenzProject *project)
{
    g_string_append(page, "<table>\n");
    lenz_html_append_row(page, "th", _("Body"), _("Conductivity"), _("Relative permeability"),
                         _("Coil"), NULL);
    for (int i = 0; i < project->body_count; i++) {
        const LenzBody *body = &project->bodies[i];
        const double eddy_sigma = lenz_body_eddy_sigma(body);
        g_autofree char *sigma = format(eddy_sigma > 0 ? eddy_sigma : NAN, "S/m");
        g_autofree char *mu = format(body->material.mu_r, "");
        g_autofree char *coil = describe_coil(project, &body->coil);
        lenz_html_append_row(page, "td", body->name, sigma, mu, coil, NULL);
    }
    g_string_append(page, "</table>\n");
}

static char *describe_physics(const LenzPhysics *physics, const LenzSummary *summary)
{
    const bool swept = g_strcmp0(summary->sweep_key, "physics.frequency") == 0;
    g_autofree char *frequency = format(physics->frequency, "Hz");
    g_autofree char *end = format(physics->end_time, "s");
    switch (physics->type) {
    case LENZ_PHYSICS_STATIC:
        return g_strdup(_("Magnetostatics"));
    case LENZ_PHYSICS_HARMONIC:
        return swept ? g_strdup(_("Eddy currents"))
                     : g_strdup_printf(_("Eddy currents at %s"), frequency);
    case LENZ_PHYSICS_TRANSIENT:
        return g_strdup_printf(_("Transient eddy currents up to %s"), end);
    default:
        return g_strdup(_("Model problem"));
    }
}

void lenz_report_add_setup(GString *page, const LenzProject *project, const LenzSummary *summary)
{
    g_autofree char *physics = describe_physics(&project->physics, summary);
    g_autofree char *order = format(summary->order, "");
    g_autofree char *tolerance = format(summary->tolerance > 0 ? summary->tolerance : NAN, "%");
    lenz_html_append(page, "<h2>%s</h2>\n<table>\n", _("Set-up"));
    lenz_html_append_row(page, "td", _("Physics"), physics, NULL);
    if (lenz_vec3_norm2(project->physics.applied_field) > 0) {
        const LenzVec3 b = project->physics.applied_field;
        g_autofree char *field = g_strdup_printf("x %g T; y %g T; z %g T", b.x, b.y, b.z);
        lenz_html_append_row(page, "td", _("Applied field"), field, NULL);
    }
    if (summary->sweep_key)
        lenz_html_append_row(page, "td", _("Sweep"), summary->sweep_key, NULL);
    lenz_html_append_row(page, "td", _("Order"), order, NULL);
    if (summary->estimator)
        lenz_html_append_row(page, "td", _("Estimator"), summary->estimator, NULL);
    if (summary->goal)
        lenz_html_append_row(page, "td", _("Goal"), summary->goal, NULL);
    lenz_html_append_row(page, "td", _("Tolerance"), tolerance, NULL);
    g_string_append(page, "</table>\n");
    if (project->body_count > 0)
        add_bodies(page, project);

    g_autofree char *text = lenz_project_to_text(project, project->folder);
    lenz_html_append(page, "<details><summary>%s</summary><pre>%s</pre></details>\n",
                     _("The project file as solved"), text);
}

static void add_step(GString *page, const LenzSummary *summary, int index)
{
    const LenzStepSummary *step = lenz_summary_step(summary, index);
    g_autofree char *first = summary->kind == LENZ_RUN_TRANSIENT ? format(step->time, "s")
                             : summary->kind == LENZ_RUN_SWEEP
                                 ? g_strdup_printf("%g", step->parameter)
                                 : g_strdup_printf("%d", index + 1);
    g_autofree char *cells = g_strdup_printf("%'.0f", (double)step->cells);
    g_autofree char *unknowns = g_strdup_printf("%'.0f", (double)step->unknowns);
    g_autofree char *estimate = format(step->estimate, "");
    g_autofree char *bound = format(step->bound, "");
    g_autofree char *error = format(step->error, "");
    g_autofree char *effectivity = format(step->effectivity, "");
    g_autofree char *accuracy = format(step->accuracy, "%");
    lenz_html_append_row(page, "td", first, cells, unknowns, estimate, bound, error, effectivity,
                         accuracy, NULL);
}

void lenz_report_add_steps(GString *page, const LenzSummary *summary)
{
    const int count = (int)summary->steps->len, stride = count / MAX_STEP_ROWS + 1;
    if (count == 0)
        return;
    const char *first = summary->kind == LENZ_RUN_TRANSIENT ? _("Time")
                        : summary->sweep_key                ? summary->sweep_key
                                                            : _("Step");
    lenz_html_append(page, "<h2>%s</h2>\n<table class=\"numbers\">\n", _("Steps"));
    lenz_html_append_row(page, "th", first, _("Cells"), _("Unknowns"), _("Estimate"), _("Bound"),
                         _("Error"), _("Effectivity"), _("Uncertainty"), NULL);
    for (int index = (count - 1) % stride; index < count; index += stride)
        add_step(page, summary, index);
    g_string_append(page, "</table>\n");
    g_autofree char *thinned = g_strdup_printf(_("One step in %d is listed."), stride);
    if (stride > 1)
        lenz_html_append(page, "<p class=\"note\">%s</p>\n", thinned);
    if (summary->error_is_relative_to_finest)
        lenz_html_append(page, "<p class=\"note\">%s</p>\n",
                         _("The error is measured against the finest step. Steps too close to it "
                           "are left out."));
}
