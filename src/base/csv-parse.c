/* The separator is the one that yields the most numbers near the end of the file. The table is the
 * run of rows in which the usual columns hold numbers; what stands above it is the header. */
#include "base/csv.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "base/units.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_FILE_SIZE ((gsize)64 << 20)
#define MAX_COLUMNS 256
#define MAX_VALUES 20000000
#define SAMPLE_LINES 200

/* The cells of one line, which stay valid until the next split. */
typedef struct {
    GString *text;
    const char *cells[MAX_COLUMNS];
    int count;
} Row;

typedef struct {
    GArray *lines; /* of const char *: the start of each */
    char separator;
    char decimal_mark;
    Row row;
} Reader;

static const char *line_at(const Reader *reader, int index)
{
    return g_array_index(reader->lines, const char *, index);
}

static const char *copy_cell(const char *at, char separator, GString *out)
{
    const char *ends = separator == ' ' ? " \t\n" : (const char[]){separator, '\n', '\0'};
    for (bool quoted = false; *at && *at != '\n' && (quoted || !strchr(ends, *at)); at++) {
        if (*at != '"')
            g_string_append_c(out, *at);
        else if (quoted && at[1] == '"')
            g_string_append_c(out, *at++);
        else
            quoted = !quoted;
    }
    g_string_append_c(out, '\0');
    return at;
}

static const Row *split(Reader *reader, int line)
{
    Row *row = &reader->row;
    gsize starts[MAX_COLUMNS];
    const char *at = line_at(reader, line);
    g_string_truncate(row->text, 0);
    for (row->count = 0; row->count < MAX_COLUMNS; at++) {
        at += strspn(at, reader->separator == '\t' ? " " : " \t");
        starts[row->count++] = row->text->len;
        at = copy_cell(at, reader->separator, row->text);
        if (*at == '\0' || *at == '\n')
            break;
    }
    for (int i = 0; i < row->count; i++)
        row->cells[i] = g_strstrip(row->text->str + starts[i]);
    while (row->count > 0 && !*row->cells[row->count - 1])
        row->count--;
    return row;
}

static bool starts_group(const char *digits)
{
    return strspn(digits, "0123456789") == 3;
}

/* NaN unless the whole cell is a number. The other mark, a blank or ' may group thousands. */
static double parse_cell(const char *cell, char decimal_mark)
{
    char number[64];
    gsize length = 0;
    bool in_decimals = false;
    for (const char *at = cell; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (length + 1 == sizeof number)
            return NAN;
        if (c == (gunichar)decimal_mark) {
            number[length++] = '.';
            in_decimals = true;
        } else if (c == 0x2212) {
            number[length++] = '-';
        } else if (c < 128 && strchr("0123456789+-eE", (int)c)) {
            number[length++] = (char)c;
        } else if (!(c == ',' || c == '.' || c == '\'' || c == 0x2019 || g_unichar_isspace(c)) ||
                   in_decimals || length == 0 || !starts_group(g_utf8_next_char(at)) ||
                   (length == 1 && number[0] == '0')) {
            return NAN;
        }
    }
    number[length] = '\0';
    char *end;
    const double value = g_ascii_strtod(number, &end);
    return length > 0 && *end == '\0' && isfinite(value) ? value : NAN;
}

static bool is_number(const char *cell)
{
    return !isnan(parse_cell(cell, '.')) || !isnan(parse_cell(cell, ','));
}

static int first_sample_line(const Reader *reader)
{
    return MAX(0, (int)reader->lines->len - SAMPLE_LINES);
}

static int count_table_rows(Reader *reader)
{
    int rows = 0;
    for (int line = first_sample_line(reader); line < (int)reader->lines->len; line++) {
        const Row *row = split(reader, line);
        int numbers = 0;
        for (int i = 0; i < row->count; i++)
            numbers += is_number(row->cells[i]);
        rows += numbers >= 2;
    }
    return rows;
}

static bool choose_separator(Reader *reader)
{
    /* A tie goes to the earlier: a comma may well be a decimal mark. */
    char best = '\0';
    int most = 0;
    for (const char *candidate = ";\t| ,"; *candidate; candidate++) {
        reader->separator = *candidate;
        const int rows = count_table_rows(reader);
        if (rows > most) {
            most = rows;
            best = *candidate;
        }
    }
    reader->separator = best;
    return most > 0;
}

/* Fails if every number with a comma could be read either way. */
static bool choose_decimal_mark(Reader *reader, int *doubtful_line)
{
    int points = 0, commas = 0;
    bool doubtful_comma = false;
    for (int line = 0; line < (int)reader->lines->len && points + commas < SAMPLE_LINES; line++) {
        const Row *row = split(reader, line);
        for (int i = 0; i < row->count; i++) {
            const bool by_point = !isnan(parse_cell(row->cells[i], '.'));
            const bool by_comma = !isnan(parse_cell(row->cells[i], ','));
            points += by_point && !by_comma;
            commas += by_comma && !by_point;
            if (by_point && by_comma && strchr(row->cells[i], ',') && !doubtful_comma) {
                doubtful_comma = true;
                *doubtful_line = line + 1;
            }
        }
    }
    const bool undecided = points == 0 && commas == 0 && doubtful_comma;
    reader->decimal_mark = commas > points || undecided ? ',' : '.';
    return !undecided || reader->separator == ';';
}

/* Marks the columns that hold a number in most rows of numbers, and gives the table's width. */
static int find_number_columns(Reader *reader, bool usual[MAX_COLUMNS])
{
    int counts[MAX_COLUMNS] = {0}, most = 0, width = 0;
    for (int line = first_sample_line(reader); line < (int)reader->lines->len; line++) {
        const Row *row = split(reader, line);
        for (int i = 0; i < row->count; i++) {
            counts[i] += is_number(row->cells[i]);
            most = MAX(most, counts[i]);
        }
    }
    for (int i = 0; i < MAX_COLUMNS; i++) {
        usual[i] = 2 * counts[i] > most;
        width = counts[i] > 0 ? i + 1 : width;
    }
    return width;
}

static int count_numbers(Reader *reader, int line, const bool usual[MAX_COLUMNS])
{
    const Row *row = split(reader, line);
    int numbers = 0;
    for (int i = 0; i < row->count; i++)
        numbers += usual[i] && is_number(row->cells[i]);
    return numbers;
}

static int previous_row(Reader *reader, int line)
{
    do
        line--;
    while (line >= 0 && split(reader, line)->count == 0);
    return line;
}

static void split_heading(LenzCsvColumn *column)
{
    const char *heading = column->heading;
    const char *mark = strpbrk(heading, "([");
    const char *unit = mark ? mark + 1 : NULL;
    static const char *const joints[] = {"_", " in ", "/", " "};
    for (gsize i = 0; !mark && i < G_N_ELEMENTS(joints); i++) {
        const char *joint = g_strrstr(heading, joints[i]);
        if (!joint)
            continue;
        g_autofree char *tail = g_strstrip(g_strdup(joint + strlen(joints[i])));
        if (lenz_unit_factor_any(tail) != 0) {
            mark = joint;
            unit = joint + strlen(joints[i]);
        }
    }
    column->name = g_strstrip(g_strndup(heading, mark ? (gsize)(mark - heading) : strlen(heading)));
    column->unit = g_strstrip(unit ? g_strndup(unit, strcspn(unit, ")]")) : g_strdup(""));
}

static char *strip_brackets(const char *cell)
{
    return g_strstrip(g_strdelimit(g_strdup(cell), "()[]", ' '));
}

static bool is_unit_row(const Row *row)
{
    int units = 0, words = 0;
    for (int i = 0; i < row->count; i++) {
        g_autofree char *word = strip_brackets(row->cells[i]);
        /* In "t,V" the letters are names. */
        units += lenz_unit_factor_any(word) != 0 && !g_str_equal(word, "t");
        words += *word && !is_number(word);
    }
    return units > 0 && 2 * units >= words && g_ascii_strcasecmp(row->cells[0], "t") != 0 &&
           g_ascii_strncasecmp(row->cells[0], "time", 4) != 0;
}

static const char *cell_or_nothing(const Row *row, int column)
{
    return row && column < row->count ? row->cells[column] : "";
}

static void read_header(Reader *reader, int first_row, LenzCsv *csv)
{
    int names = previous_row(reader, first_row), units = -1;
    if (names >= 0 && is_unit_row(split(reader, names))) {
        units = names;
        const int above = previous_row(reader, units);
        names = above >= 0 && split(reader, above)->count >= 2 ? above : units;
    }
    const Row *row = names >= 0 ? split(reader, names) : NULL;
    for (int i = 0; i < csv->column_count; i++) {
        const char *cell = cell_or_nothing(row, i);
        csv->columns[i].heading = g_strdup(cell + strspn(cell, "#% "));
        split_heading(&csv->columns[i]);
    }
    row = units >= 0 ? split(reader, units) : NULL;
    for (int i = 0; row && i < csv->column_count; i++) {
        g_autofree char *unit = strip_brackets(cell_or_nothing(row, i));
        if (!*unit || g_str_equal(unit, "-"))
            continue;
        g_free(csv->columns[i].unit);
        csv->columns[i].unit = g_steal_pointer(&unit);
    }
}

static void read_rows(Reader *reader, int first, int last, LenzCsv *csv)
{
    csv->lines = g_new(int, last - first + 1);
    for (int i = 0; i < csv->column_count; i++)
        csv->columns[i].values = g_new(double, last - first + 1);
    for (int line = first; line <= last; line++) {
        const Row *row = split(reader, line);
        /* A comment, but not a spreadsheet's "#N/A" or "#DIV/0!". */
        if (row->count == 0 ||
            (row->cells[0][0] == '#' && !(row->count > 1 && is_number(row->cells[1]))))
            continue;
        for (int i = 0; i < csv->column_count; i++)
            csv->columns[i].values[csv->row_count] =
                parse_cell(cell_or_nothing(row, i), reader->decimal_mark);
        csv->lines[csv->row_count++] = line + 1;
    }
}

static bool is_label(const char *cell)
{
    g_autofree char *lower = g_ascii_strdown(cell, -1);
    return g_unichar_isalpha(g_utf8_get_char(cell)) && !strpbrk(cell, "0123456789/") &&
           !g_str_has_prefix(lower, "na") && !g_str_has_prefix(lower, "inf");
}

/* A row next to the table belongs to it if it has any number where the table does, and is then
 * refused rather than dropped. Below the table, a label marks a footer such as a total. */
static bool is_damaged_row(Reader *reader, int line, const bool usual[MAX_COLUMNS], bool is_below)
{
    return line >= 0 && line < (int)reader->lines->len && count_numbers(reader, line, usual) > 0 &&
           !(is_below && usual[0] && is_label(reader->row.cells[0]));
}

/* Some oscilloscopes head their columns with channel numbers, above a row of units. */
static bool starts_table(Reader *reader, int line, const bool usual[MAX_COLUMNS])
{
    const bool has_next = line + 1 < (int)reader->lines->len;
    return count_numbers(reader, line, usual) >= 2 &&
           !(has_next && count_numbers(reader, line + 1, usual) == 0 && is_unit_row(&reader->row));
}

static bool read_table(Reader *reader, LenzCsv *csv, int *fault_line, GError **error)
{
    bool usual[MAX_COLUMNS];
    const bool has_numbers = choose_separator(reader);
    if (has_numbers && !choose_decimal_mark(reader, fault_line))
        return lenz_refuse(error, _("The commas in these numbers may mark decimals or thousands. "
                                    "Save the table with decimal points."));
    *fault_line = 0;
    const int width = has_numbers ? find_number_columns(reader, usual) : 0;
    int first = 0, last = has_numbers ? (int)reader->lines->len - 1 : -1;
    while (first <= last && !starts_table(reader, first, usual))
        first++;
    if (first > last)
        return lenz_refuse(error, _("No table with at least two columns of numbers was found."));
    while (count_numbers(reader, last, usual) < 2)
        last--;
    if (is_damaged_row(reader, first - 1, usual, false))
        first--;
    while (is_damaged_row(reader, last + 1, usual, true))
        last++;
    if ((gint64)width * (last - first + 1) > MAX_VALUES)
        return lenz_refuse(error, _("A table may have at most %d cells."), MAX_VALUES);

    csv->column_count = width;
    csv->columns = g_new0(LenzCsvColumn, width);
    read_header(reader, first, csv);
    read_rows(reader, first, last, csv);
    return csv->row_count > 0 ||
           lenz_refuse(error, _("No table with at least two columns of numbers was found."));
}

LenzCsv *lenz_csv_parse(const char *text, const char *path, GError **error)
{
    /* Turns full-width digits and brackets, and unusual blanks, into the plain ones. */
    g_autofree char *plain =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(const char *));
    guint filled = 0;
    for (const char *at = plain ? plain : text; *at; at += *at == '\n') {
        g_array_append_val(lines, at);
        const gsize length = strcspn(at, "\n");
        filled = strspn(at, " \t,;") < length ? lines->len : filled;
        at += length;
    }
    g_array_set_size(lines, filled);

    g_autoptr(GString) scratch = g_string_new(NULL);
    Reader reader = {.lines = lines, .row.text = scratch};
    g_autoptr(LenzCsv) csv = g_new0(LenzCsv, 1);
    csv->path = g_strdup(path);
    int fault_line = 0;
    if (read_table(&reader, csv, &fault_line, error))
        return g_steal_pointer(&csv);
    lenz_file_prefix_error(error, path, fault_line);
    return NULL;
}

LenzCsv *lenz_csv_load(const char *path, GError **error)
{
    g_autofree char *text = lenz_text_load(path, MAX_FILE_SIZE, NULL, error);
    return text ? lenz_csv_parse(text, path, error) : NULL;
}

void lenz_csv_free(LenzCsv *csv)
{
    if (!csv)
        return;
    for (int i = 0; i < csv->column_count; i++) {
        g_free(csv->columns[i].heading);
        g_free(csv->columns[i].name);
        g_free(csv->columns[i].unit);
        g_free(csv->columns[i].values);
    }
    g_free(csv->columns);
    g_free(csv->lines);
    g_free(csv->path);
    g_free(csv);
}
