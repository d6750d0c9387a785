/* Scales, plots and the words for outputs. */
#include "render/sample-steps.h"

#include "render/output-text.h"
#include "render/plot/layout.h"
#include "render/plot/run-plots.h"
#include "render/plot/step-plots.h"

static void assert_ticks(LenzScale scale, const char *unit, int wanted, const char *expected)
{
    const LenzTicks ticks = lenz_scale_ticks(&scale, unit, wanted, false);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < ticks.count; i++)
        g_string_append_printf(text, "%s ", ticks.labels[i]);
    g_string_append(text, ticks.unit);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_ticks(void)
{
    assert_ticks((LenzScale){0, 0.0072, false}, "T", 4, "0 2 4 6 mT");
    assert_ticks((LenzScale){-180, 180, false}, "°", 5, "−180 −90 0 90 180 °");
    assert_ticks((LenzScale){4.598, 4.662, false}, "W", 4, "4.60 4.62 4.64 4.66 W");
    assert_ticks((LenzScale){0, 3e-7, false}, "", 3, "0 100 200 300 ×10⁻⁹");
    assert_ticks((LenzScale){5e-7, 2e-4, true}, "", 4, "10⁻⁶ 10⁻⁵ 10⁻⁴ ");
    assert_ticks((LenzScale){0.008, 0.3, true}, "%", 6, "1 2 5 10 20 %");
    assert_ticks((LenzScale){4e-4, 0.2, true}, "m", 4, "1 10 100 mm");
}

static void assert_text(char *text, const char *expected)
{
    g_assert_cmpstr(text, ==, expected);
    g_free(text);
}

static void test_output_text(void)
{
    const LenzOutputStyle si = lenz_output_style(NULL, false);
    LenzOutput loss = {LENZ_OUTPUT_LOSS, "plate", NULL, 1, {4.63}, 4.6049, 4.6551};
    assert_text(lenz_output_label(&loss), "Loss, plate");
    assert_text(lenz_output_range_text(&loss, si), "4.604 W to 4.656 W");
    const LenzOutput narrow = {LENZ_OUTPUT_INDUCTANCE, "coil",      NULL,       1,
                               {1.173349e-3},          1.173228e-3, 1.173594e-3};
    assert_text(lenz_output_value_text(&narrow, si), "1.17335 mH");
    assert_text(lenz_output_range_text(&narrow, si), "1.17322 mH to 1.17360 mH");
    loss.lower = NAN;
    g_assert_null(lenz_output_range_text(&loss, si));
    const LenzOutput voltage = {LENZ_OUTPUT_VOLTAGE, "coil", NULL, 2, {0.003, 0.004}, NAN, NAN};
    assert_text(lenz_output_value_text(&voltage, lenz_output_style(NULL, true)),
                "5 mV rms at 53.1°");

    const LenzProject model = {.physics.type = LENZ_PHYSICS_MODEL};
    const LenzOutput energy = {LENZ_OUTPUT_ENERGY, NULL, NULL, 1, {0.25}, NAN, NAN};
    assert_text(lenz_output_value_text(&energy, si), "250 mJ");
    assert_text(lenz_output_value_text(&energy, lenz_output_style(&model, false)), "0.25");
}

/* Errors of 2 N^(-2/3), and a loss whose interval halves at each step. */
static LenzSummary *summary_new(LenzRunKind kind)
{
    LenzSummary *summary = lenz_summary_new(kind);
    summary->order = 2;
    summary->sweep_key = kind == LENZ_RUN_SWEEP ? g_strdup("physics.frequency") : NULL;
    for (int i = 0; i < 6; i++) {
        LenzStepSummary *step = lenz_step_summary_new();
        step->cells = step->unknowns = 100 << 2 * i;
        step->error = 2 * pow((double)step->unknowns, -2.0 / 3);
        step->estimate = step->time_estimate = step->space_estimate = 3 * step->error;
        step->effectivity = 3;
        step->time = step->time_step = step->parameter = pow(10, i);
        LenzOutput *loss = lenz_outputs_add(step->outputs, LENZ_OUTPUT_LOSS, "plate", 4);
        loss->lower = 4 - pow(0.5, i);
        loss->upper = 4 + pow(0.5, i);
        lenz_outputs_add(step->outputs, LENZ_OUTPUT_CURRENT, "coil", 2)->n_values = 2;
        LenzOutput *voltage = lenz_outputs_add(step->outputs, LENZ_OUTPUT_VOLTAGE, "coil", 6);
        voltage->n_values = 2;
        voltage->value[1] = 8;
        LenzOutput *force = lenz_outputs_add(step->outputs, LENZ_OUTPUT_FORCE, "plate", 0.001);
        force->n_values = 3;
        force->value[1] = 0.1;
        force->value[2] = i;
        g_ptr_array_add(summary->steps, step);
    }
    return summary;
}

static const LenzSeries *series_of(const GPtrArray *plots, const char *id, guint index)
{
    for (guint i = 0; i < plots->len; i++) {
        const LenzPlot *plot = plots->pdata[i];
        if (g_str_equal(plot->id, id) && index < plot->series->len)
            return plot->series->pdata[index];
    }
    g_assert_not_reached();
}

static void test_adaptive_plots(void)
{
    g_autoptr(LenzSummary) summary = summary_new(LENZ_RUN_ADAPTIVE);
    const LenzPlotRun runs[] = {{"one", summary}, {"two", summary}};
    g_autoptr(GPtrArray) plots = lenz_run_plots_new(runs, 2, NULL, -1);
    lenz_assert_close(lenz_series_fit_rate(series_of(plots, "convergence", 0)), -2.0 / 3, 1e-12);
    g_assert_cmpstr(series_of(plots, "convergence", 0)->remark, ==, "rate 0.67");
    g_assert_cmpstr(series_of(plots, "convergence", 2)->name, ==, "rate 2/3");
    g_assert_cmpstr(series_of(plots, "effectivity", 1)->name, ==, "two");
    const LenzPlotPoint *last = lenz_series_point(series_of(plots, "interval.loss.plate", 1), 5);
    lenz_assert_close(last->extent - last->y, 1.0 / 16, 1e-12);

    const LenzPlot *plot = plots->pdata[0];
    const LenzPlotCanvas canvas = {LENZ_LOOK_LIGHT, 400, 300, .chosen_tag = -1};
    g_auto(LenzPen) pen = lenz_pen_make(NULL, &canvas.look);
    g_auto(LenzPlotLayout) layout = lenz_plot_layout_make(plot, &canvas, &pen);
    const LenzSpot spot = lenz_plot_layout_spot(&layout, 6400, 6 * pow(6400, -2.0 / 3));
    g_assert_cmpint(lenz_plot_find(plot, &canvas, spot.x + 3, spot.y - 2).point->tag, ==, 3);
    g_assert_null(lenz_plot_find(plot, &canvas, layout.right, layout.top).series);
}

static void test_effectivity_waits_for_an_estimate(void)
{
    g_autoptr(LenzSummary) summary = lenz_summary_new(LENZ_RUN_ADAPTIVE);
    g_ptr_array_add(summary->steps, lenz_step_summary_new());
    g_autoptr(GPtrArray) plots = lenz_run_plots_new(&(LenzPlotRun){NULL, summary}, 1, NULL, -1);
    g_assert_null(strstr(((LenzPlot *)plots->pdata[1])->note, "exact solution"));
}

static void test_history_plots(void)
{
    g_autoptr(LenzSummary) sweep = summary_new(LENZ_RUN_SWEEP);
    g_autoptr(GPtrArray) bode = lenz_run_plots_new(&(LenzPlotRun){NULL, sweep}, 1, NULL, -1);
    g_assert_true(((LenzPlot *)bode->pdata[0])->x.log);
    lenz_assert_close(lenz_series_point(series_of(bode, "impedance", 0), 2)->y, 5, 1e-12);
    lenz_assert_close(lenz_series_point(series_of(bode, "impedance-phase", 0), 2)->y, 53.1301,
                      1e-5);

    g_autoptr(LenzSummary) transient = summary_new(LENZ_RUN_TRANSIENT);
    g_autoptr(GPtrArray) plots = lenz_run_plots_new(&(LenzPlotRun){NULL, transient}, 1, NULL, -1);
    lenz_assert_close(lenz_series_point(series_of(plots, "output.loss", 0), 2)->x, 100, 1e-12);
    lenz_assert_close(lenz_series_point(series_of(plots, "cells", 0), 1)->y, 400, 1e-12);
    g_assert_cmpstr(series_of(plots, "output.force", 0)->name, ==, "plate, y");
    g_assert_cmpstr(series_of(plots, "output.force", 1)->name, ==, "plate, z");
}

static void test_measurements_lie_over_the_probe(void)
{
    const char *folder = lenz_test_folder();
    lenz_test_write(folder, "bz.csv", "x (mm);Bz (mT)\n0;1,5\n500;2,5\n", -1);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) project = lenz_project_parse(
        "{\"format\": 1, \"probes\": [{\"name\": \"line\", \"field\": \"B\", \"from\": [0, 0, 0],"
        "\"to\": [0, 1, 0], \"points\": 2, \"measured\": {\"file\": \"bz.csv\", \"component\": "
        "\"z\"}}]}",
        folder, &error);
    g_assert_no_error(error);
    g_autoptr(LenzSummary) summary = summary_new(LENZ_RUN_ADAPTIVE);
    LenzProbeValues *values = g_new(LenzProbeValues, 1);
    *values = (LenzProbeValues){g_strdup("line"), g_strdup("B"), 2, g_new0(LenzVec3, 2),
                                g_new0(LenzPhasor3, 2)};
    values->points[1].y = 1;
    values->values[1].re.z = 3e-3;
    g_ptr_array_add(lenz_summary_last_step(summary)->probes, values);

    g_autoptr(GPtrArray) plots = lenz_run_plots_new(&(LenzPlotRun){NULL, summary}, 1, project, -1);
    lenz_assert_close(lenz_series_point(series_of(plots, "probe.line", 0), 1)->y, 3e-3, 1e-12);
    const LenzPlotPoint *measured = lenz_series_point(series_of(plots, "probe.line", 1), 1);
    lenz_assert_close(measured->x, 0.5, 1e-12);
    lenz_assert_close(measured->y, 2.5e-3, 1e-12);
}

static void test_waveform_shows_a_short_pulse(void)
{
    g_autoptr(LenzProject) project = lenz_project_parse(
        "{\"format\": 1, \"physics\": {\"type\": \"transient\", \"end_time\": 1,"
        "\"waveform\": {\"type\": \"pulse\", \"delay\": 0.4001, \"width\": 1e-5}}}",
        NULL, NULL);
    g_autoptr(LenzPlot) plot = lenz_waveform_plot_new(project, -1, NULL);
    const LenzSeries *series = plot->series->pdata[0];
    double area = 0;
    for (guint i = 1; i < series->points->len; i++) {
        const LenzPlotPoint *a = lenz_series_point(series, i - 1), *b = a + 1;
        area += (b->x - a->x) * (a->y + b->y) / 2;
    }
    lenz_assert_close(area, 1e-5, 1e-6);
}

static void test_step_plots(void)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.type = LENZ_CELL_HEX, .boxes = 2, .notched = true});
    /* Two cells of 1.75 and four of 1.25. */
    g_autoptr(LenzPlot) histogram = lenz_histogram_plot_new(survey, 1.5 * 1.5);
    g_assert_cmpstr(histogram->note, ==, "Marked: 2 of 6 cells, with 49 % of the squared estimate");
    g_autoptr(LenzPlot) grading = lenz_grading_plot_new(survey);
    lenz_assert_close(lenz_series_point(grading->series->pdata[0], 0)->x, sqrt(0.125), 1e-12);
    g_autoptr(LenzPlot) scatter = lenz_scatter_plot_new(survey);
    const LenzPlotPoint *missed = lenz_series_point(scatter->series->pdata[0], 0);
    g_assert_cmpfloat(missed->x, ==, 1.75);
    g_assert_cmpfloat(missed->y, ==, 1.25);
    assert_text(lenz_plot_describe(scatter, (LenzPlotHit){scatter->series->pdata[0], missed}),
                "Estimate: 1.25\nTrue error: 1.75");
}

static void test_files(void)
{
    static const char *const formats[][2] = {
        {"a.svg", "<?xml"}, {"a.PDF", "%PDF"}, {"a.png", "\x89PNG"}, {"a.gif", NULL}};
    const char *folder = lenz_test_folder();
    g_autoptr(LenzSummary) summary = summary_new(LENZ_RUN_ADAPTIVE);
    g_autoptr(GPtrArray) plots = lenz_run_plots_new(&(LenzPlotRun){NULL, summary}, 1, NULL, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *path = g_build_filename(folder, formats[i][0], NULL), *contents = NULL;
        g_autoptr(GError) error = NULL;
        if (!lenz_plot_save(plots->pdata[0], path, &error)) {
            g_assert_null(formats[i][1]);
            lenz_assert_error_says(error, ".svg, .pdf or .png");
            continue;
        }
        gsize size = 0;
        g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
        g_assert_true(g_str_has_prefix(contents, formats[i][1]));
        g_assert_cmpuint(size, >, 4000);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plot/ticks", test_ticks);
    g_test_add_func("/plot/output-text", test_output_text);
    g_test_add_func("/plot/adaptive", test_adaptive_plots);
    g_test_add_func("/plot/no-estimate", test_effectivity_waits_for_an_estimate);
    g_test_add_func("/plot/history", test_history_plots);
    g_test_add_func("/plot/measured", test_measurements_lie_over_the_probe);
    g_test_add_func("/plot/waveform", test_waveform_shows_a_short_pulse);
    g_test_add_func("/plot/step", test_step_plots);
    g_test_add_func("/plot/files", test_files);
    return g_test_run();
}
