#include "cli/table.h"

#include "base/units.h"
#include "render/output-text.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_STEP_ROWS = 60, /* a longer transient shows every so many steps */
    MAX_OUTPUT_COLUMNS = 4,
};

void lenz_table_append(GString *text, const GPtrArray *rows, int n_left)
{
    const int n_columns = g_strv_length(rows->pdata[0]);
    g_autofree long *widths = g_new0(long, n_columns);
    for (int column = 0; column < n_columns; column++) {
        bool is_used = rows->len == 1;
        for (guint row = 0; row < rows->len; row++) {
            const long width = g_utf8_strlen(((char **)rows->pdata[row])[column], -1);
            widths[column] = MAX(widths[column], width);
            is_used |= row > 0 && width > 0;
        }
        widths[column] *= is_used;
    }
    for (guint row = 0; row < rows->len; row++) {
        g_autoptr(GString) line = g_string_new(NULL);
        for (int column = 0; column < n_columns; column++) {
            const char *cell = ((char **)rows->pdata[row])[column];
            const int gap = (int)(widths[column] - g_utf8_strlen(cell, -1));
            if (widths[column] > 0)
                g_string_append_printf(line, "%*s%s%*s", column < n_left ? 0 : gap, "", cell,
                                       column < n_left ? gap + 2 : 2, "");
        }
        g_string_append_printf(text, "%s\n", g_strchomp(line->str));
    }
}

static char *format_number(double value, int digits)
{
    return isfinite(value) ? g_strdup_printf("%.*g", digits, value) : g_strdup("");
}

static char *format_quantity(double value, const char *unit)
{
    return isfinite(value) ? lenz_quantity_format(value, unit, 5) : g_strdup("");
}

static char *format_percent(double share)
{
    return isfinite(share) ? g_strdup_printf(share < 10 ? "%.3g %%" : "%.0f %%", 100 * share)
                           : g_strdup("");
}

static char *output_name(const LenzOutput *output)
{
    return g_strjoin(".", output->quantity, output->name, output->other, NULL);
}

/* Sweeps and transients are about how these change. */
static bool is_shown_per_step(const LenzSummary *summary, const LenzOutput *output)
{
    const char *const in_sweeps[] = {LENZ_OUTPUT_TOTAL_LOSS, LENZ_OUTPUT_INDUCTANCE,
                                     LENZ_OUTPUT_RESISTANCE, NULL};
    if (summary->kind == LENZ_RUN_SWEEP)
        return g_strv_contains(in_sweeps, output->quantity);
    return g_str_equal(output->quantity, LENZ_OUTPUT_TOTAL_LOSS);
}

/* The headings if `index` is negative. */
static GStrv step_row(const LenzSummary *summary, LenzOutputStyle style, int index)
{
    const LenzStepSummary *last = lenz_summary_last_step(summary);
    const LenzStepSummary *step = index < 0 ? last : lenz_summary_step(summary, index);
    const struct {
        const char *heading;
        char *cell;
    } columns[] = {
        {_("Step"), format_number(index + 1, 10)},
        {summary->sweep_key ? summary->sweep_key : "", format_number(step->parameter, 6)},
        {_("Time"), format_quantity(step->time, "s")},
        {_("Cells"), format_number((double)step->cells, 10)},
        {_("Unknowns"), format_number((double)step->unknowns, 10)},
        {_("Iterations"), format_number(step->iterations, 10)},
        {_("Estimate"), format_number(step->estimate, 4)},
        {_("Bound"), format_number(step->bound, 4)},
        {_("Error"), format_number(step->error, 4)},
        {_("Effectivity"), format_number(step->effectivity, 3)},
        {_("Accuracy"), format_percent(step->accuracy)},
        {_("Seconds"), g_strdup_printf("%.2f", lenz_seconds_total(&step->seconds))},
    };
    GPtrArray *cells = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        g_ptr_array_add(cells, g_strdup(index < 0 ? columns[i].heading : columns[i].cell));
        g_free(columns[i].cell);
    }
    for (guint i = 0, shown = 0; i < last->outputs->len && shown < MAX_OUTPUT_COLUMNS; i++) {
        const LenzOutput *kind = &g_array_index(last->outputs, LenzOutput, i);
        if (!is_shown_per_step(summary, kind))
            continue;
        const LenzOutput *output =
            lenz_outputs_find(step->outputs, kind->quantity, kind->name, kind->other);
        g_ptr_array_add(cells,
                        index < 0 ? output_name(kind)
                                  : format_quantity(output ? output->value[0] : NAN,
                                                    lenz_output_shown_unit(kind->quantity, style)));
        shown++;
    }
    g_ptr_array_add(cells, NULL);
    return (GStrv)g_ptr_array_free(cells, FALSE);
}

static void append_steps(GString *text, const LenzSummary *summary, LenzOutputStyle style)
{
    const int n_steps = summary->steps->len;
    const int stride = summary->kind == LENZ_RUN_TRANSIENT ? (n_steps - 1) / MAX_STEP_ROWS + 1 : 1;
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_ptr_array_add(rows, step_row(summary, style, -1));
    bool has_error = false;
    for (int index = (n_steps - 1) % stride; index < n_steps; index += stride) {
        g_ptr_array_add(rows, step_row(summary, style, index));
        has_error |= !isnan(lenz_summary_step(summary, index)->error);
    }
    lenz_table_append(text, rows, 0);
    if (has_error && summary->error_is_relative_to_finest)
        g_string_append_printf(text, "%s\n",
                               _("Error and effectivity are measured against the finest step; "
                                 "steps too close to it are left out."));
}

static void append_outputs(GString *text, const LenzSummary *summary, LenzOutputStyle style)
{
    const GArray *outputs = lenz_summary_last_step(summary)->outputs;
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    const char *headings[] = {_("Output"), _("Value"), _("Guaranteed for the model as meshed"),
                              NULL};
    g_ptr_array_add(rows, g_strdupv((char **)headings));
    for (guint i = 0; i < outputs->len; i++) {
        const LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
        char *range = lenz_output_range_text(output, style);
        char *cells[] = {output_name(output), lenz_output_value_text(output, style),
                         range ? range : g_strdup(""), NULL};
        g_ptr_array_add(rows, g_memdup2(cells, sizeof cells));
    }
    g_string_append_c(text, '\n');
    lenz_table_append(text, rows, 3);
}

char *lenz_table_from_summary(const LenzSummary *summary, const LenzProject *project)
{
    const LenzOutputStyle style = lenz_output_style(project, summary->is_rms);
    GString *text = g_string_new(NULL);
    if (summary->steps->len > 0) {
        append_steps(text, summary, style);
        if (summary->kind != LENZ_RUN_SWEEP && lenz_summary_last_step(summary)->outputs->len > 0)
            append_outputs(text, summary, style);
        g_string_append_c(text, '\n');
    }
    for (guint i = 0; i < summary->warnings->len; i++) {
        g_string_append_printf(text, _("Warning: %s"), (const char *)summary->warnings->pdata[i]);
        g_string_append_c(text, '\n');
    }
    if (summary->status == LENZ_STATUS_CONVERGED)
        g_string_append_printf(text, "%s\n",
                               summary->kind == LENZ_RUN_ADAPTIVE ? _("The run has converged.")
                                                                  : _("The run is complete."));
    else if (summary->status != LENZ_STATUS_FAILED && summary->message)
        g_string_append_printf(text, "%s\n", summary->message);
    return g_string_free(text, FALSE);
}

char *lenz_table_progress_line(const LenzSummary *summary, int index)
{
    const LenzStepSummary *step = lenz_summary_step(summary, index);
    g_autofree char *accuracy = format_percent(step->accuracy);
    g_autofree char *time = format_quantity(step->time, "s");
    if (summary->kind == LENZ_RUN_SWEEP)
        return g_strdup_printf(_("%s = %g: %ld unknowns, accuracy %s"), summary->sweep_key,
                               step->parameter, (long)step->unknowns, accuracy);
    if (summary->kind == LENZ_RUN_TRANSIENT)
        return g_strdup_printf(_("Step %d at %s: %ld unknowns"), index + 1, time,
                               (long)step->unknowns);
    return g_strdup_printf(_("Step %d: %ld unknowns, accuracy %s"), index + 1, (long)step->unknowns,
                           accuracy);
}
