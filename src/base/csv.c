/* Choosing the columns of a table that has been read, and writing cells. */
#include "base/csv.h"

#include "base/error.h"
#include "base/files.h"
#include "base/units.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static bool is_mostly_numbers(const LenzCsv *csv, const LenzCsvColumn *column)
{
    int numbers = 0;
    for (int row = 0; row < csv->row_count; row++)
        numbers += !isnan(column->values[row]);
    return 2 * numbers > csv->row_count;
}

/* Spreadsheets and data frames put a running number in front, under no heading or one like "#". */
static bool is_row_number(const LenzCsv *csv, const LenzCsvColumn *column)
{
    static const char *const headings[] = {"", "index", "no", "no.", "nr", "nr.", "sample", NULL};
    g_autofree char *heading = g_ascii_strdown(column->heading, -1);
    if (column != csv->columns || csv->column_count < 3 || !*csv->columns[1].heading ||
        !g_strv_contains(headings, heading))
        return false;
    for (int row = 0; row < csv->row_count; row++)
        if (column->values[row] != column->values[0] + row)
            return false;
    return true;
}

static const LenzCsvColumn *find_column(const LenzCsv *csv, const char *name, int fallback)
{
    for (int i = 0; i < csv->column_count; i++) {
        const LenzCsvColumn *column = &csv->columns[i];
        if (name ? g_ascii_strcasecmp(name, column->heading) == 0 ||
                       g_ascii_strcasecmp(name, column->name) == 0
                 : is_mostly_numbers(csv, column) && !is_row_number(csv, column) && fallback-- == 0)
            return column;
    }
    guint64 number;
    if (name && g_ascii_string_to_unsigned(name, 10, 1, csv->column_count, &number, NULL))
        return &csv->columns[number - 1];
    return NULL;
}

const LenzCsvColumn *lenz_csv_column(const LenzCsv *csv, const char *name, int fallback,
                                     GError **error)
{
    g_autofree char *plain = name ? g_utf8_normalize(name, -1, G_NORMALIZE_NFKC) : NULL;
    const LenzCsvColumn *column = find_column(csv, plain, fallback);
    if (!column) {
        g_autoptr(GString) known = g_string_new(NULL);
        for (int i = 0; i < csv->column_count; i++)
            g_string_append_printf(known, "%s%d %s", i ? ", " : "", i + 1, csv->columns[i].heading);
        if (name)
            lenz_refuse(error, _("There is no column “%s”. The columns are: %s."), name,
                        known->str);
        else
            lenz_refuse(error, _("The table has too few columns of numbers."));
        lenz_file_prefix_error(error, csv->path, 0);
        return NULL;
    }
    for (int row = 0; row < csv->row_count; row++)
        if (isnan(column->values[row])) {
            lenz_refuse(error, _("Column %d holds no number. Mend or remove this row."),
                        (int)(column - csv->columns) + 1);
            lenz_file_prefix_error(error, csv->path, csv->lines[row]);
            return NULL;
        }
    return column;
}

static bool is_in_capitals(const LenzCsv *csv)
{
    static const char small[] = "abcdefghijklmnopqrstuvwxyz";
    for (int i = 0; i < csv->column_count; i++)
        if (strpbrk(csv->columns[i].heading, small) || strpbrk(csv->columns[i].unit, small))
            return false;
    return true;
}

double lenz_csv_column_unit(const LenzCsvColumn *column, const char *symbol)
{
    /* A word such as "peak" may follow. */
    g_autofree char *unit = g_strndup(column->unit, strcspn(column->unit, " "));
    return lenz_unit_factor(unit, symbol);
}

bool lenz_csv_column_factor(const LenzCsv *csv, const LenzCsvColumn *column, const char *symbol,
                            double bare_scale, double *factor, GError **error)
{
    *factor = *column->unit ? lenz_csv_column_unit(column, symbol) : bare_scale;
    if (*factor == 0)
        lenz_refuse(error, _("“%s” is not a unit that converts to %s."), column->unit, symbol);
    else if (*column->unit == 'M' && *factor > 1 && is_in_capitals(csv))
        lenz_refuse(error,
                    _("The header is in capitals, so the M of “%s” may mean milli or mega. Write "
                      "the header in small and capital letters."),
                    column->unit);
    else
        return true;
    lenz_file_prefix_error(error, csv->path, 0);
    return false;
}

void lenz_csv_append_text(GString *out, const char *text)
{
    const char first = text[strspn(text, " ")];
    const bool is_formula = first && strchr("=+-@\t\r", first);
    if (!is_formula && !strpbrk(text, ",;\"\n\r\t")) {
        g_string_append(out, text);
        return;
    }
    g_string_append(out, is_formula ? "\"'" : "\"");
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *at);
    }
    g_string_append_c(out, '"');
}
