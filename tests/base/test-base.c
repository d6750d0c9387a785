/* Text, units, JSON, tables and files. */
#include "base/csv.h"
#include "base/files.h"
#include "base/install.h"
#include "base/json.h"
#include "base/text.h"
#include "base/units.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static void test_decoding(void)
{
    static const struct {
        const char *data;
        gsize size;
    } cases[] = {
        {"\xef\xbb\xbf"
         "ab\xc3\xbc\r\n",
         9},
        {"ab\xfc\r", 4},
        {"\xff\xfe"
         "a\0b\0\xfc\0\n\0",
         10},
        {"\0a\0b\0\xfc\0\n", 8},
        {"ab\xfc\n\x1a", 5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = lenz_text_decode(cases[i].data, cases[i].size, NULL, NULL);
        g_assert_cmpstr(text, ==, "abü\n");
    }
    g_assert_null(lenz_text_decode("\x89PNG\0\0\0\rIHDR", 12, NULL, NULL));
}

static void test_quantities(void)
{
    static const struct {
        const char *text, *symbol;
        double value;
    } cases[] = {
        {"35", "m", 0.035},        {" 35 mm ", "m", 0.035}, {"3,5cm", "m", 0.035},
        {"35 MM", "m", 0.035},     {"2 in", "m", 0.0508},   {"−4 µm", "m", -4e-6},
        {"0,125 m", "m", 0.125},   {"2 kHz", "Hz", 2000},   {"1.5 MHz", "Hz", 1.5e6},
        {"58 MS/m", "S/m", 5.8e7}, {"5 mS/m", "S/m", 5e-3}, {"20 ms", "s", 0.02},
        {"10 mT", "T", 0.01},      {"100 G", "T", 0.01},    {"0,5 %", "", 0.005},
        {"1e-2V", "V", 0.01},      {"2 GiB", "B", 0x1p31},  {"120°", "°", 120},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = 0;
        g_assert_true(lenz_quantity_parse(cases[i].text, cases[i].symbol, 1e-3, &value, NULL));
        lenz_assert_close(value, cases[i].value, 1e-15);
    }
    static const char *const refused[][2] = {
        {"", "not a number"},      {"nan", "not a number"},   {"1e999", "not a number"},
        {"1.2.3", "not a number"}, {"1 000", "not a number"}, {"1,500", "two ways"},
        {"5 kg", "not a unit"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        double value;
        g_assert_false(lenz_quantity_parse(refused[i][0], "m", 1, &value, &error));
        lenz_assert_error_says(error, refused[i][1]);
    }
}

static void assert_formats_as(double value, const char *symbol, int digits, const char *expected)
{
    g_autofree char *text = lenz_quantity_format(value, symbol, digits);
    g_assert_cmpstr(text, ==, expected);
}

static void test_formatting(void)
{
    assert_formats_as(4.628e-3, "W", 3, "4.63 mW");
    assert_formats_as(999.96, "Hz", 3, "1 kHz");
    assert_formats_as(-250e6, "W", 2, "-250 MW");
    assert_formats_as(0, "J", 3, "0 J");
    assert_formats_as(2e-6, "m³", 3, "2e-06 m³");
}

static void test_german_locale(void)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        g_test_skip("the German locale is absent");
        return;
    }
    double value = 0;
    g_assert_true(lenz_quantity_parse("1,500", "", 1, &value, NULL));
    g_assert_cmpfloat(value, ==, 1.5);
    assert_formats_as(4.628, "W", 3, "4,63 W");
    g_autoptr(JsonNode) node = lenz_json_parse("[1.5,2.25e-7]", NULL, NULL);
    g_autofree char *text = lenz_json_print_line(node);
    g_assert_cmpstr(text, ==, "[1.5, 2.25e-7]");
    setlocale(LC_ALL, "C");
}

static void test_json_keeps_values(void)
{
    const char *text =
        "{\"a\\\"\\n\": [0.1, 0.30000000000000004, 1e23, -7, true, null], \"é😀\": {}}";
    g_autoptr(JsonNode) node = lenz_json_parse(text, NULL, NULL);
    g_autofree char *again = lenz_json_print_line(node);
    g_assert_cmpstr(again, ==, text);

    g_autoptr(JsonNode) odd =
        lenz_json_parse("[010, 100000000000000000000, \"\\ud83d\\ude00\"]", NULL, NULL);
    g_autofree char *plain = lenz_json_print_line(odd);
    g_assert_cmpstr(plain, ==, "[10, 1e20, \"😀\"]");
}

static void test_json_faults(void)
{
    g_autofree char *deep = g_strnfill(100000, '[');
    const char *const cases[][2] = {
        {"{\"a\": 1\n\"b\": 2}", "Line 1: A comma"},
        {"{\n\"a\": 1,\n}", "Line 2: Remove the comma"},
        {"{\"a\": 1,5}", "point, not a comma"},
        {"{\"a\": 1, \"a\": 2}", "twice"},
        {"{\n\n// note\n}", "Line 3: JSON has no comments"},
        {"{'a': 1}", "double quotes"},
        {"[\"C:\\Users\"]", "backslash"},
        {"[NaN]", "not a number"},
        {"{} {}", "More text"},
        {deep, "nested at most"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lenz_json_parse(cases[i][0], NULL, &error));
        lenz_assert_error_says(error, cases[i][1]);
    }
}

static void test_json_lines_are_bounded(void)
{
    g_autoptr(GString) text = g_string_new("{\n\"list\": [0");
    for (int i = 0; i < 150000; i++)
        g_string_append(text, ",0");
    g_autoptr(GHashTable) lines = NULL;
    g_autoptr(JsonNode) root = lenz_json_parse(g_string_append(text, "]}")->str, &lines, NULL);
    g_assert_nonnull(root);
    g_assert_cmpint(GPOINTER_TO_INT(g_hash_table_lookup(lines, "list")), ==, 2);
    g_assert_cmpuint(g_hash_table_size(lines), ==, 100000);
}

static void test_table_dialects(void)
{
    static const char *const tables[] = {
        "Time (ms),Current (A)\n0,0.5\n1.5,1250.25\n",
        "Run 7, bench 2\n\nTime [ms];Current [A]\n0;0,5\n\n1,5;1.250,25\nSum;1250,75\n;\n",
        "time_ms\tcurrent_A\n0\t0,5\n1,5\t1250,25",
        "Model,TBS1000\nInterval,1.5e-3\nTime,Current\nms,A\n+0.0E+00,5.0E-01,\n1.5,1250.25,\n",
        "\"Time / ms\",\"Current / A\"\n\"0\",\"0,5\"\n\"1,5\",\"1250,25\"\n",
        "Time(ms)   Current(A)\n  0   0.5\n  1.5 1250.25\n",
        ",Time in ms,Current in A\n0,0,0.5\n1,1.5,\"1,250.25\"\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzCsv) csv = lenz_csv_parse(tables[i], "table.csv", &error);
        g_assert_no_error(error);
        const LenzCsvColumn *time = lenz_csv_column(csv, NULL, 0, NULL);
        const LenzCsvColumn *current = lenz_csv_column(csv, "current", 0, NULL);
        g_assert_cmpint(csv->row_count, ==, 2);
        g_assert_cmpstr(time->unit, ==, "ms");
        g_assert_cmpstr(current->unit, ==, "A");
        g_assert_cmpfloat(time->values[1], ==, 1.5);
        g_assert_cmpfloat(current->values[0], ==, 0.5);
        g_assert_cmpfloat(current->values[1], ==, 1250.25);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_csv_parse("t\ti\n0\t1,500\n1\t2,250\n", "table.csv", &error));
    lenz_assert_error_says(error, "line 2: The commas");
}

static void test_cells_stay_text(void)
{
    g_autoptr(GString) out = g_string_new(NULL);
    lenz_csv_append_text(out, "=SUM(\"A1\")");
    g_assert_cmpstr(out->str, ==, "\"'=SUM(\"\"A1\"\")\"");
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = lenz_text_load(path, 100, NULL, NULL);
    g_assert_cmpstr(text, ==, expected);
}

static void test_writing_keeps_link_and_mode(void)
{
    const char *folder = lenz_test_folder();
    const char *path = lenz_test_write(folder, "real", "old", -1);
    g_autofree char *link = g_build_filename(folder, "link", NULL);
    g_assert_cmpint(symlink(path, link), ==, 0);
    g_chmod(path, 0640);
    g_assert_true(lenz_file_write(link, "new", -1, NULL));
    assert_holds(path, "new");
    GStatBuf status;
    g_stat(path, &status);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

/* A limit on the size of files makes a write fail half-way, as a full disk does. */
static void test_failed_write_loses_nothing(void)
{
    const char *folder = lenz_test_folder();
    const char *path = lenz_test_write(folder, "project", "old", -1);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){5, usual.rlim_max});
    g_autoptr(GError) error = NULL;
    const bool written = lenz_file_write(path, "more than five bytes", -1, &error);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_false(written);
    lenz_assert_error_says(error, path);
    assert_holds(path, "old");
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(entries), ==, "project");
    g_assert_null(g_dir_read_name(entries));
}

static void test_own_files_are_found(void)
{
    g_autofree char *example = lenz_install_find_data("examples/team7.lenz", NULL);
    g_assert_true(g_file_test(example, G_FILE_TEST_IS_REGULAR));
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_install_find_program("lenz-absent", &error));
    lenz_assert_error_says(error, "lenz-absent");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/decoding", test_decoding);
    g_test_add_func("/units/quantities", test_quantities);
    g_test_add_func("/units/formatting", test_formatting);
    g_test_add_func("/units/german-locale", test_german_locale);
    g_test_add_func("/json/keeps-values", test_json_keeps_values);
    g_test_add_func("/json/faults", test_json_faults);
    g_test_add_func("/json/lines-are-bounded", test_json_lines_are_bounded);
    g_test_add_func("/csv/dialects", test_table_dialects);
    g_test_add_func("/csv/cells-stay-text", test_cells_stay_text);
    g_test_add_func("/files/keeps-link-and-mode", test_writing_keeps_link_and_mode);
    g_test_add_func("/files/failed-write-loses-nothing", test_failed_write_loses_nothing);
    g_test_add_func("/install/own-files-are-found", test_own_files_are_found);
    return g_test_run();
}
