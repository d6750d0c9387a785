/* Tables with a header row, commas between cells and decimal points. */
#include "study/export.h"

#include "base/atomic-file.h"
#include "base/csv.h"
#include "model/probe-field.h"
#include "study/json-text.h"

typedef struct {
    char *name;
    GArray *values; /* one for each row so far; NAN is an empty cell */
} Column;

/* Columns come into being with their first value, so steps may differ in what they have. */
typedef struct {
    GPtrArray *columns;
    GHashTable *by_name;
    guint row;
} Table;

static void free_column(void *data)
{
    Column *column = data;
    g_free(column->name);
    g_array_unref(column->values);
    g_free(column);
}

static void set_cell(Table *table, const char *stem, const char *suffix, const char *unit,
                     double value)
{
    if (isnan(value))
        return;
    g_autofree char *name =
        *unit ? g_strdup_printf("%s%s [%s]", stem, suffix, unit) : g_strconcat(stem, suffix, NULL);
    Column *column = g_hash_table_lookup(table->by_name, name);
    if (!column) {
        column = g_new(Column, 1);
        *column = (Column){g_steal_pointer(&name), g_array_new(FALSE, FALSE, sizeof(double))};
        g_ptr_array_add(table->columns, column);
        g_hash_table_insert(table->by_name, column->name, column);
    }
    const double empty = NAN;
    while (column->values->len <= table->row)
        g_array_append_val(column->values, empty);
    g_array_index(column->values, double, table->row) = value;
}

static void set_output(Table *table, const LenzOutput *output)
{
    static const char *const suffixes[][3] = {{""}, {".re", ".im"}, {".x", ".y", ".z"}};
    g_autofree char *stem = g_strjoin(".", output->quantity, output->name, output->other, NULL);
    const char *unit = lenz_output_unit(output->quantity);
    for (int i = 0; i < output->n_values; i++)
        set_cell(table, stem, suffixes[output->n_values - 1][i], unit, output->value[i]);
    set_cell(table, stem, ".lower", unit, output->lower);
    set_cell(table, stem, ".upper", unit, output->upper);
}

/* Headings keep to ASCII. */
static const char *probe_unit(const LenzProbeValues *probe)
{
    const char *unit = lenz_probe_field_unit(probe->field);
    return g_str_equal(unit, "A/m²") ? "A/m^2" : unit;
}

static void set_point_probe(Table *table, const LenzProbeValues *probe, bool is_phasor)
{
    for (int d = 0; d < 3; d++) {
        g_autofree char *stem =
            g_strdup_printf("probe.%s.%s%c", probe->name, probe->field, "xyz"[d]);
        set_cell(table, stem, is_phasor ? ".re" : "", probe_unit(probe), probe->values->re.at[d]);
        if (is_phasor)
            set_cell(table, stem, ".im", probe_unit(probe), probe->values->im.at[d]);
    }
}

static void set_step(Table *table, const LenzSummary *summary, const LenzStepSummary *step)
{
    const struct {
        const char *name, *unit;
        double value;
    } cells[] = {
        {"step", "", table->row + 1},
        {summary->sweep_key ? summary->sweep_key : "parameter", "", step->parameter},
        {"time", "s", step->time},
        {"time_step", "s", step->time_step},
        {"cells", "", (double)step->cells},
        {"unknowns", "", (double)step->unknowns},
        {"iterations", "", step->iterations},
        {"estimate", "", step->estimate},
        {"time_estimate", "", step->time_estimate},
        {"space_estimate", "", step->space_estimate},
        {"bound", "", step->bound},
        {"error", "", step->error},
        {"effectivity", "", step->effectivity},
        {"accuracy", "", step->accuracy},
        {"seconds", "", lenz_seconds_total(&step->seconds)},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        set_cell(table, cells[i].name, "", cells[i].unit, cells[i].value);
    for (guint i = 0; i < step->outputs->len; i++)
        set_output(table, &g_array_index(step->outputs, LenzOutput, i));
    for (guint i = 0; i < step->probes->len; i++) {
        const LenzProbeValues *probe = step->probes->pdata[i];
        if (probe->n_points == 1)
            set_point_probe(table, probe, isnan(step->time));
    }
    for (guint i = 0; i < step->details->len; i++)
        set_output(table, &g_array_index(step->details, LenzOutput, i));
}

static void append_number(GString *text, double value, bool is_first)
{
    if (!is_first)
        g_string_append_c(text, ',');
    if (isfinite(value))
        lenz_append_number(text, value);
}

static void append_table(GString *text, const Table *table)
{
    for (guint i = 0; i < table->columns->len; i++) {
        if (i > 0)
            g_string_append_c(text, ',');
        lenz_csv_append_text(text, ((const Column *)table->columns->pdata[i])->name);
    }
    g_string_append_c(text, '\n');
    for (guint row = 0; row < table->row; row++) {
        for (guint i = 0; i < table->columns->len; i++) {
            const GArray *values = ((const Column *)table->columns->pdata[i])->values;
            append_number(text, row < values->len ? g_array_index(values, double, row) : NAN,
                          i == 0);
        }
        g_string_append_c(text, '\n');
    }
}

bool lenz_export_csv(const LenzSummary *summary, const char *path, GError **error)
{
    g_autoptr(GPtrArray) columns = g_ptr_array_new_with_free_func(free_column);
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    Table table = {columns, by_name, 0};
    for (; table.row < summary->steps->len; table.row++)
        set_step(&table, summary, lenz_summary_step(summary, table.row));
    g_autoptr(GString) text = g_string_new(NULL);
    append_table(text, &table);
    return lenz_atomic_file_write(path, text->str, text->len, error);
}

static void append_probe_point(GString *text, const LenzProbeValues *probe, int point)
{
    const LenzVec3 vectors[] = {probe->points[point], probe->values[point].re,
                                probe->values[point].im};
    lenz_csv_append_text(text, probe->name);
    g_string_append_c(text, ',');
    lenz_csv_append_text(text, probe->field);
    g_string_append_printf(text, ",%s", probe_unit(probe));
    append_number(text, lenz_vec3_distance(probe->points[0], probe->points[point]), false);
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        for (int d = 0; d < 3; d++)
            append_number(text, vectors[i].at[d], false);
    g_string_append_c(text, '\n');
}

bool lenz_export_probes_csv(const LenzStepSummary *step, const char *path, GError **error)
{
    g_autoptr(GString) text = g_string_new(
        "probe,field,unit,distance [m],x [m],y [m],z [m],re_x,re_y,re_z,im_x,im_y,im_z\n");
    for (guint i = 0; i < step->probes->len; i++) {
        const LenzProbeValues *probe = step->probes->pdata[i];
        for (int point = 0; point < probe->n_points; point++)
            append_probe_point(text, probe, point);
    }
    return lenz_atomic_file_write(path, text->str, text->len, error);
}
