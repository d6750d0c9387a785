/* The report is one well-formed page, in which names stay text. */
#include "render/sample-steps.h"

#include "render/report.h"
#include "study/result.h"

#define NAME "<script>a & b</script>"

typedef struct {
    int n_pictures, n_plots;
    GString *text;
} Page;

static void on_element(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                       const char **names, const char **values, void *data,
                       G_GNUC_UNUSED GError **error)
{
    Page *page = data;
    g_assert_cmpstr(element, !=, "script");
    for (int i = 0; names[i]; i++) {
        g_assert_cmpstr(names[i], !=, "href");
        if (!g_str_equal(names[i], "src"))
            continue;
        g_assert_true(g_str_has_prefix(values[i], "data:"));
        page->n_pictures += g_str_has_prefix(values[i], "data:image/png");
        page->n_plots += g_str_has_prefix(values[i], "data:image/svg");
    }
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize length,
                    void *data, G_GNUC_UNUSED GError **error)
{
    g_string_append_c(g_string_append_len(((Page *)data)->text, text, (gssize)length), '|');
}

static void write_result(const char *folder)
{
    g_autoptr(LenzStep) step = test_step_new((TestStep){.boxes = 4, .has_body = true});
    g_autofree char *path = g_build_filename(folder, "step", NULL);
    g_assert_true(lenz_step_save(step, path, NULL));

    g_autoptr(LenzSummary) summary = lenz_summary_new(LENZ_RUN_ADAPTIVE);
    LenzStepSummary *record = lenz_step_summary_new();
    record->file = g_strdup("step");
    record->cells = record->unknowns = 384;
    record->estimate = record->norm = 1;
    LenzOutput *loss = lenz_outputs_add(record->outputs, LENZ_OUTPUT_LOSS, NAME, 4.628);
    loss->lower = 4.6049;
    loss->upper = 4.6551;
    g_ptr_array_add(summary->steps, record);
    lenz_summary_warn(summary, "Mind " NAME);
    lenz_summary_set_status(summary, LENZ_STATUS_LIMIT, NULL);
    g_autofree char *json = lenz_summary_to_json(summary);
    lenz_test_write(folder, LENZ_RESULT_SUMMARY, json, -1);
    lenz_test_write(
        folder, LENZ_RESULT_PROJECT,
        "{\"format\": 1, \"title\": \"" NAME "\", \"bodies\": [{\"name\": \"" NAME "\","
        "\"box\": {\"min\": [0, 0, 0], \"max\": [1, 1, 1]}, \"material\": {\"sigma\": 5.8e7}}]}",
        -1);
}

static void test_report(void)
{
    const char *folder = lenz_test_folder();
    write_result(folder);
    g_autofree char *path = g_build_filename(folder, "report.html", NULL), *html = NULL;
    g_autoptr(GError) error = NULL;
    lenz_report_write(folder, path, &error);
    g_assert_no_error(error);
    g_assert_true(g_file_get_contents(path, &html, NULL, NULL));

    g_autoptr(GString) text = g_string_new(NULL);
    Page page = {.text = text};
    const GMarkupParser parser = {.start_element = on_element, .text = on_text};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &page, NULL);
    if (g_markup_parse_context_parse(context, html, -1, &error))
        g_markup_parse_context_end_parse(context, &error);
    g_assert_no_error(error);
    g_assert_cmpint(page.n_pictures, ==, 3);
    g_assert_cmpint(page.n_plots, ==, 2);
    const char *const parts[] = {("Loss, " NAME), "4.628 W",   "4.604 W to 4.656 W", ("Mind " NAME),
                                 "58 MS/m",       "as meshed", LENZ_VERSION};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_assert_nonnull(strstr(text->str, parts[i]));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/report/page", test_report);
    return g_test_run();
}
