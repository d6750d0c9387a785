/* Tables of numbers as oscilloscopes and spreadsheets save them: any encoding, commas, semicolons,
 * tabs or blanks between cells, decimal commas, quotes, title rows, and units in the header. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *heading;  /* as written */
    char *name;     /* without the unit; "" where the table has no header */
    char *unit;     /* from "Time (ms)", "Time [ms]", "time_ms" or a row of units; else "" */
    double *values; /* as written, NaN where a cell holds no number */
} LenzCsvColumn;

typedef struct {
    char *path;
    LenzCsvColumn *columns;
    int column_count;
    int *lines; /* each row's line in the file, for messages */
    int row_count;
} LenzCsv;

LenzCsv *lenz_csv_load(const char *path, GError **error);
/* The same for decoded text, which `path` only names. */
LenzCsv *lenz_csv_parse(const char *text, const char *path, GError **error);
void lenz_csv_free(LenzCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCsv, lenz_csv_free)

/* Finds a column by its name or its number from 1. A NULL `name` means the `fallback`-th column
 * of numbers, from 0. Fails if a cell of the column holds no number. */
const LenzCsvColumn *lenz_csv_column(const LenzCsv *csv, const char *name, int fallback,
                                     GError **error);

/* What one of the column's unit is in the SI unit `symbol`; 0 if it names none of that quantity. */
double lenz_csv_column_unit(const LenzCsvColumn *column, const char *symbol);

/* The same, but `bare_scale` if the column names no unit. Fails for a unit of another quantity, and
 * for one that can be read in two ways. */
bool lenz_csv_column_factor(const LenzCsv *csv, const LenzCsvColumn *column, const char *symbol,
                            double bare_scale, double *factor, GError **error);

/* Appends a cell of text, quoted and guarded so that no spreadsheet takes it for a formula. */
void lenz_csv_append_text(GString *out, const char *text);
