#include "model/measured.h"

#include "base/csv.h"
#include "model/probe-field.h"

/* In SI, by the unit in the column's heading or else by `bare_scale`. */
static double *read_column(const LenzCsv *csv, const char *name, int fallback, const char *symbol,
                           double bare_scale, double scale, GError **error)
{
    const LenzCsvColumn *column = lenz_csv_column(csv, name, fallback, error);
    double factor;
    if (!column || !lenz_csv_column_factor(csv, column, symbol, bare_scale, &factor, error))
        return NULL;
    double *values = g_new(double, csv->row_count);
    for (int row = 0; row < csv->row_count; row++)
        values[row] = scale * factor * column->values[row];
    return values;
}

/* Whether the first column is in the unit of the values, so that the positions come second. */
static bool is_swapped(const LenzCsv *csv, const char *symbol)
{
    const LenzCsvColumn *first = lenz_csv_column(csv, NULL, 0, NULL);
    return first && lenz_csv_column_unit(first, symbol) != 0;
}

LenzMeasured *lenz_measured_load(const LenzProject *project, const LenzProbe *probe, GError **error)
{
    const LenzMeasuredSpec *spec = &probe->measured;
    g_autoptr(LenzCsv) csv = lenz_csv_load(spec->file, error);
    if (!csv)
        return NULL;

    g_autoptr(LenzMeasured) measured = g_new0(LenzMeasured, 1);
    const bool is_line = probe->points > 1;
    const char *symbol = lenz_probe_field_unit(lenz_probe_field_name(probe->field));
    const bool swapped = !spec->position_column && is_swapped(csv, symbol);
    measured->count = csv->row_count;
    measured->position = read_column(csv, spec->position_column, swapped, is_line ? "m" : "s",
                                     is_line ? lenz_unit_metres(project->unit) : 1, 1, error);
    if (measured->position)
        measured->re = read_column(csv, spec->column, !swapped, symbol, 1, spec->scale, error);
    if (measured->re && spec->imaginary_column)
        measured->im =
            read_column(csv, spec->imaginary_column, 0, symbol, 1, spec->imaginary_scale, error);
    const bool complete = measured->re && (measured->im || !spec->imaginary_column);
    return complete ? g_steal_pointer(&measured) : NULL;
}

void lenz_measured_free(LenzMeasured *measured)
{
    if (!measured)
        return;
    g_free(measured->position);
    g_free(measured->re);
    g_free(measured->im);
    g_free(measured);
}
