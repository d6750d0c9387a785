/* An engineer's work, by clicking alone. */
#include "app/import-dialog.h"
#include "app/view/plot-list.h"
#include "render/output-text.h"
#include "window/driver.h"
#include "window/parts.h"

/* Dodd and Deeds (1968) for the coil below, 5 mm above an endless plate of 12.7 mm and 35 MS/m, at
 * 50 Hz. The edges and holes of the plate here are far from the coil. */
#define EXACT_RESISTANCE 0.0389051
#define EXACT_INDUCTANCE 1.64429e-3

static const LenzOutput *output(const LenzSummary *summary, const char *quantity, const char *name)
{
    const LenzOutput *found =
        lenz_outputs_find(lenz_summary_last_step(summary)->outputs, quantity, name, NULL);
    g_assert_nonnull(found);
    return found;
}

static guint count_points(LenzWindow *window, const char *id)
{
    LenzPlotList *plots = drive_find(window, LENZ_TYPE_PLOT_LIST);
    const LenzPlot *plot = plots ? lenz_plot_list_find(plots, id) : NULL;
    guint most = 0;
    for (guint s = 0; plot && s < plot->series->len; s++) {
        const LenzSeries *series = plot->series->pdata[s];
        guint count = 0;
        for (guint i = 0; series->kind == LENZ_SERIES_CURVE && i < series->points->len; i++)
            count += lenz_plot_can_show(plot, lenz_series_point(series, i));
        most = MAX(most, count);
    }
    return most;
}

static const char *plate_file(void)
{
    const char *sample = lenz_test_source_path("../shared/samples/trimesh-plate-holes.STL");
    return g_file_test(sample, G_FILE_TEST_EXISTS) ? sample : part_plate_stl(true);
}

static void load_plate(LenzWindow *window)
{
    drive_screenshot(window, "gallery");
    drive_click(window, "New Project");
    drive_act(window, "import");
    drive_pick_file(plate_file());
    GtkWidget *dialog = drive_dialog(LENZ_TYPE_IMPORT_DIALOG);
    AdwComboRow *unit = drive_find(dialog, ADW_TYPE_COMBO_ROW);
    adw_combo_row_set_selected(unit, LENZ_UNIT_M);
    drive_assert_says(dialog, "203 m × 305 m × 12.7 m");
    adw_combo_row_set_selected(unit, LENZ_UNIT_MM);
    drive_assert_says(dialog, "203 mm × 305 mm × 12.7 mm");
    drive_screenshot(dialog, "import");
    drive_click(dialog, "Add");
    drive_type(window, "bodies[0].name", "plate");
    drive_choose(window, "bodies[0].material", "Copper");
    g_assert_cmpfloat(drive_project(window)->bodies[0].material.sigma, ==, 58e6);
    drive_choose(window, "bodies[0].material", "Aluminium");
    drive_settle(window);
}

static void add_coil(LenzWindow *window)
{
    drive_act(window, "add-coil::ring");
    const LenzSolid *ring = &drive_project(window)->bodies[1].shape;
    g_assert_cmpfloat(ring->center.z - ring->height / 2, >, 0.0127);
    drive_type(window, "bodies[1].ring.center", "101.6|152.4|27,7");
    drive_type(window, "bodies[1].ring.inner_radius", "2 cm");
    drive_type(window, "bodies[1].ring.outer_radius", "30");
    drive_type(window, "bodies[1].ring.height", "20 mm");
    drive_type(window, "bodies[1].coil.turns", "200");
    drive_screenshot(window, "setup");
    lenz_document_select(drive_document(window), -1);
}

static void test_main_job(LenzWindow *window)
{
    load_plate(window);
    add_coil(window);
    drive_type(window, "physics.frequency", "0.05 kHz");
    g_assert_cmpstr(drive_project(window)->solve.goal, ==, "resistance.coil");
    g_assert_cmpfloat(drive_project(window)->solve.tolerance, ==, 0.005);

    /* The first steps are on the screen while the worker is still at the later ones. */
    drive_click(window, "Solve");
    drive_until(count_points(window, "convergence") > 0);
    g_assert_nonnull(lenz_session_get_active(drive_session(window)));
    const guint early_points = count_points(window, "convergence");
    drive_until(count_points(window, "convergence") > early_points);
    drive_until(count_points(window, "effectivity") > 0 && drive_count_steps(window) >= 3);
    lenz_session_stop(drive_session(window));
    drive_settle(window);

    const LenzSummary *summary =
        lenz_run_get_summary(lenz_session_get_shown(drive_session(window)));
    const int n_steps = (int)summary->steps->len;
    g_assert_cmpuint(count_points(window, "convergence"), ==, n_steps);
    g_assert_cmpuint(count_points(window, "effectivity"), >, 0);

    const LenzOutput *resistance = output(summary, "resistance", "coil");
    lenz_assert_close(resistance->value[0], EXACT_RESISTANCE, 0.05);
    lenz_assert_close(output(summary, "inductance", "coil")->value[0], EXACT_INDUCTANCE, 0.02);
    lenz_assert_close(output(summary, "loss", "plate")->value[0], EXACT_RESISTANCE / 2, 0.05);
    g_autofree char *value = lenz_output_value_text(resistance, (LenzOutputStyle){0});
    g_autofree char *range = lenz_output_range_text(resistance, (LenzOutputStyle){0});
    drive_assert_says(window, value);
    drive_assert_says(window, range);
    drive_screenshot(window, "solved");

    LenzView *view = drive_find(window, LENZ_TYPE_VIEW);
    g_autoptr(GdkTexture) last = drive_picture(view);
    g_assert_cmpfloat(drive_coloured_share(last), >, 0.05);
    gtk_range_set_value(
        drive_find(drive_find(window, g_type_from_name("LenzTimeline")), GTK_TYPE_SCALE), 0);
    drive_settle(window);
    drive_assert_says(window, "Step 1 of");
    g_assert_cmpint(lenz_cursor_get_step(drive_cursor(window))->mesh->n_cells, ==,
                    lenz_summary_step(summary, 0)->cells);
    g_autoptr(GdkTexture) first = drive_picture(view);
    g_assert_true(drive_pictures_differ(first, last));
}

static void test_cad_part(LenzWindow *window)
{
    const char *sample = lenz_test_sample_path("ngsolve-inductor.step");
    if (!sample)
        return;
    drive_drop(window, sample);
    GtkWidget *dialog = drive_dialog(LENZ_TYPE_IMPORT_DIALOG);
    drive_assert_says(dialog, "4 parts");
    g_assert_null(drive_find_text(dialog, "Unit of the file"));
    drive_click(dialog, "Add");
    static const char *const names[] = {"Kern", "Spule", "Ableitung", "Zuleitung_2"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_assert_cmpstr(drive_project(window)->bodies[i].name, ==, names[i]);

    drive_choose(window, "physics.type", "Magnetostatics (DC)");
    drive_choose(window, "bodies[1].coil", "Stranded coil");
    drive_type(window, "solve.max_steps", "1");
    drive_choose(window, "solve.order", "1");
    drive_choose(window, "bodies[0].material", "Air or insulator");
    const double in_air = output(drive_solve(window), "inductance", "Spule")->value[0];
    drive_choose(window, "bodies[0].material", "Ferrite");
    drive_assert_says(window, "The set-up has changed");
    const double with_core = output(drive_solve(window), "inductance", "Spule")->value[0];
    g_assert_cmpfloat(in_air, >, 0);
    g_assert_cmpfloat(with_core, >, 2 * in_air);
    drive_screenshot(window, "inductor");
}

/* The steps of docs/tutorial.md, on the first mesh alone. */
static void test_tutorial(LenzWindow *window)
{
    drive_click(window, "Start From a CAD File…");
    drive_pick_file(lenz_test_source_path("data/examples/drum-inductor.step"));
    drive_screenshot(drive_dialog(LENZ_TYPE_IMPORT_DIALOG), "import");
    drive_click(drive_dialog(LENZ_TYPE_IMPORT_DIALOG), "Add");
    drive_assert_says(window, "Nothing drives a field");
    drive_choose(window, "bodies[0].material", "Ferrite");
    drive_choose(window, "bodies[1].coil", "Stranded coil");
    drive_type(window, "bodies[1].coil.turns", "80");
    drive_type(window, "physics.frequency", "2 kHz");
    drive_choose(window, "solve.goal", "The inductance of winding");
    drive_type(window, "solve.max_steps", "1");
    const LenzSummary *summary = drive_solve(window);
    /* One ampere at the terminals pays for the loss in the chassis. */
    lenz_assert_close(output(summary, "resistance", "winding")->value[0] / 2,
                      output(summary, "loss", "chassis")->value[0], 0.01);
    drive_assert_says(window, "Inductance, winding");
}

static void test_material_of_an_import(LenzWindow *window)
{
    drive_open(window, lenz_test_source_path("tests/geometry/data/post.step"));
    GtkWidget *dialog = drive_dialog(LENZ_TYPE_IMPORT_DIALOG);
    drive_assert_says(dialog, "Aluminium");
    adw_combo_row_set_selected(drive_find(dialog, ADW_TYPE_COMBO_ROW), 1);
    drive_assert_says(dialog, "Copper");
    drive_click(dialog, "Add");
    g_assert_cmpint(drive_project(window)->body_count, ==, 2);
    for (int i = 0; i < 2; i++)
        g_assert_cmpfloat(drive_project(window)->bodies[i].material.sigma, ==, 58e6);
}

static void test_mesh_regions(LenzWindow *window)
{
    const char *sample = lenz_test_sample_path("ngsolve-coil.vol");
    if (!sample)
        return;
    drive_open(window, sample);
    GtkWidget *dialog = drive_dialog(LENZ_TYPE_IMPORT_DIALOG);
    adw_combo_row_set_selected(drive_find(dialog, ADW_TYPE_COMBO_ROW), LENZ_UNIT_CM);
    drive_click(dialog, "Add");
    g_assert_nonnull(drive_project(window)->mesh);
    g_assert_cmpstr(drive_project(window)->bodies[0].name, ==, "matcoil");
    drive_choose(window, "bodies[0].coil", "Stranded coil");
    drive_type(window, "solve.max_steps", "1");
    const LenzSummary *summary = drive_solve(window);
    g_assert_cmpint(lenz_summary_step(summary, 0)->cells, >=, 1709);
    g_assert_cmpfloat(output(summary, "inductance", "matcoil")->value[0], >, 0);
}

static void test_sweep_and_report(LenzWindow *window)
{
    drive_open(window, part_example("coil-over-plate", "solve={\"max_steps\": 1}", NULL));
    drive_choose(window, "sweep.key", "Frequency");
    drive_type(window, "sweep.from", "100");
    drive_type(window, "sweep.to", "1 kHz");
    drive_type(window, "sweep.points", "3");
    const LenzSummary *summary = drive_solve(window);
    g_assert_cmpint(summary->kind, ==, LENZ_RUN_SWEEP);
    lenz_assert_close(lenz_summary_step(summary, 1)->parameter, sqrt(1e5), 1e-6);
    g_assert_cmpuint(count_points(window, "impedance"), ==, 3);
    drive_assert_says(window, "1 kHz · ");
    drive_screenshot(window, "sweep");

    static const char *const exports[][3] = {
        {"export::html", "report.html", "data:image/png"},
        {"export::csv", "steps.csv", "resistance"},
        {"export::vtu", "step.vtu", "UnstructuredGrid"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++) {
        g_autofree char *path = g_build_filename(lenz_test_folder(), exports[i][1], NULL);
        g_autofree char *text = NULL;
        drive_act(window, exports[i][0]);
        drive_name_file(path);
        drive_until(g_file_get_contents(path, &text, NULL, NULL));
        g_assert_nonnull(strstr(text, exports[i][2]));
    }
}

static int stop_after(LenzWindow *window, int n_steps)
{
    drive_until(drive_count_steps(window) >= n_steps);
    drive_click(window, "Stop");
    drive_settle(window);
    return drive_count_steps(window);
}

static double seconds_of_first_step(LenzWindow *window)
{
    const LenzRun *run = lenz_session_get_shown(drive_session(window));
    return lenz_seconds_total(&lenz_summary_step(lenz_run_get_summary(run), 0)->seconds);
}

static void test_transient(LenzWindow *window)
{
    drive_open(window, part_example("sphere", "solve={\"order\": 1, \"tolerance\": 100}", NULL));
    drive_choose(window, "physics.type", "Transient");
    drive_choose(window, "physics.waveform", "Trapezoid");
    drive_type(window, "solve.time_step", "0.02");
    drive_type(window, "physics.end_time", "10 s");
    drive_type(window, "physics.waveform.rise", "0.1");
    drive_type(window, "solve.time_tolerance", "0");
    drive_until(drive_find(drive_row(window, "physics"), LENZ_TYPE_PLOT_VIEW));

    /* A step that is solved again would not take the same time. */
    drive_act(window, "solve");
    const int n_before = stop_after(window, 5);
    const double seconds = seconds_of_first_step(window);
    drive_click(window, "Resume");
    stop_after(window, n_before + 5);
    g_assert_cmpfloat(seconds_of_first_step(window), ==, seconds);

    drive_act(window, "play");
    g_assert_cmpint(lenz_cursor_get_index(drive_cursor(window)), ==, 0);
    drive_until(lenz_cursor_get_index(drive_cursor(window)) >= 2);
    drive_act(window, "play");
    const int paused_at = lenz_cursor_get_index(drive_cursor(window));
    drive_settle(window);
    g_assert_cmpint(lenz_cursor_get_index(drive_cursor(window)), ==, paused_at);
    drive_screenshot(window, "transient");
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    drive_add("/engineer/main-job", test_main_job);
    drive_add("/engineer/cad-part", test_cad_part);
    drive_add("/engineer/tutorial", test_tutorial);
    drive_add("/engineer/material-of-an-import", test_material_of_an_import);
    drive_add("/engineer/mesh-regions", test_mesh_regions);
    drive_add("/engineer/sweep-and-report", test_sweep_and_report);
    drive_add("/engineer/transient", test_transient);
    return drive_run();
}
