#include "app/results/step-text.h"

#include "model/edit.h"

#include <glib/gi18n-lib.h>

char *lenz_count_text(double count)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%.0f", count);
    const bool is_long = text->len > 4;
    for (gssize at = (gssize)text->len - 3; is_long && at > 0; at -= 3)
        g_string_insert(text, at, "\u202f");
    return g_string_free(text, FALSE);
}

char *lenz_percent_text(double share)
{
    return g_strdup_printf(share < 0.0995 ? "%#.2g\u202f%%" : "%.0f\u202f%%", 100 * share);
}

static char *swept_value_text(const LenzProject *project, const char *key, double value)
{
    LenzKeyInfo info = {.symbol = ""};
    if (key)
        lenz_project_describe_key(key, &info);
    const double scale = g_str_equal(info.symbol, "m") ? lenz_unit_metres(project->unit) : 1;
    return lenz_quantity_format(value * scale, info.symbol, 4);
}

char *lenz_step_place_text(const LenzRun *run, int index)
{
    const LenzSummary *summary = lenz_run_get_summary(run);
    const LenzStepSummary *step = lenz_summary_step(summary, index);
    if (summary->kind == LENZ_RUN_TRANSIENT)
        return lenz_quantity_format(step->time, "s", 4);
    if (summary->kind == LENZ_RUN_SWEEP)
        return swept_value_text(lenz_run_get_project(run), summary->sweep_key, step->parameter);
    return g_strdup_printf("%d", index + 1);
}

char *lenz_step_caption(const LenzRun *run, int index)
{
    const LenzSummary *summary = lenz_run_get_summary(run);
    const int64_t n_cells = lenz_summary_step(summary, index)->cells;
    g_autofree char *count = lenz_count_text((double)n_cells);
    g_autofree char *cells = g_strdup_printf(ngettext("%s cell", "%s cells", n_cells), count);
    g_autofree char *place =
        summary->kind == LENZ_RUN_ADAPTIVE
            ? g_strdup_printf(_("Step %d of %u"), index + 1, summary->steps->len)
            : lenz_step_place_text(run, index);
    return g_strjoin(" · ", place, cells, NULL);
}

char *lenz_loaded_step_caption(const LenzCursor *cursor)
{
    const LenzRun *run = lenz_cursor_get_run(cursor);
    const int index = lenz_cursor_get_loaded_index(cursor);
    const bool is_known = lenz_cursor_get_step(cursor) && index < lenz_run_count_steps(run);
    return is_known ? lenz_step_caption(run, index) : g_strdup("");
}
