/* A lecturer's work: comparisons, step mode, formulas and the published tables. */
#include "app/results/cycle-bar.h"
#include "app/results/step-table.h"
#include "app/setup/row.h"
#include "app/view/plot-list.h"
#include "window/driver.h"
#include "window/parts.h"

static const LenzSummary *summary_of(LenzWindow *window, guint run)
{
    return lenz_run_get_summary(lenz_session_get_runs(drive_session(window))->pdata[run]);
}

/* The exponent of the error in the unknowns, from the first step to the last. */
static double rate_of(const LenzSummary *summary)
{
    const LenzStepSummary *first = lenz_summary_step(summary, 0);
    const LenzStepSummary *last = lenz_summary_last_step(summary);
    return log(last->error / first->error) / log((double)last->unknowns / (double)first->unknowns);
}

static bool plots_run(LenzWindow *window, int run)
{
    const LenzPlot *plot =
        lenz_plot_list_find(drive_find(window, LENZ_TYPE_PLOT_LIST), "convergence");
    for (guint i = 0; i < plot->series->len; i++)
        if (((const LenzSeries *)plot->series->pdata[i])->run == run)
            return true;
    return false;
}

static void test_comparison(LenzWindow *window)
{
    drive_act(window, "open-example::l-shape");
    drive_type(window, "solve.max_unknowns", "25000");
    drive_act(window, "compare::refinement");
    drive_settle(window);
    g_assert_cmpuint(lenz_session_get_runs(drive_session(window))->len, ==, 2);
    drive_assert_says(window, "Uniform");
    g_assert_true(plots_run(window, 0) && plots_run(window, 1));
    /* The singularity holds uniform refinement to N^(-2/9); adaptivity regains N^(-1/3). */
    g_assert_cmpfloat(rate_of(summary_of(window, 0)), <, rate_of(summary_of(window, 1)) - 0.03);

    drive_act(window, "side-by-side");
    drive_settle(window);
    g_autoptr(GPtrArray) views = drive_find_all(window, LENZ_TYPE_VIEW);
    g_assert_cmpuint(views->len, ==, 2);
    drive_until(!lenz_view_is_busy(views->pdata[1]) &&
                drive_find_text(gtk_widget_get_parent(views->pdata[1]), "cells"));
    drive_settle(window);
    g_autoptr(GdkTexture) left = drive_picture(views->pdata[0]);
    g_autoptr(GdkTexture) right = drive_picture(views->pdata[1]);
    g_assert_cmpfloat(drive_coloured_share(right), >, 0.05);
    g_assert_true(drive_pictures_differ(left, right));
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, 1280);
    drive_screenshot(window, "comparison");
    drive_act(window, "side-by-side");
}

static void test_keeping(LenzWindow *window)
{
    drive_open(window, part_example("cube", "solve.max_steps=2", "solve.order=1", NULL));
    const int64_t unknowns = lenz_summary_last_step(drive_solve(window))->unknowns;
    drive_act(window, "keep");
    drive_settle(window);
    drive_choose(window, "solve.order", "2");
    g_assert_cmpint(lenz_summary_last_step(drive_solve(window))->unknowns, >, unknowns);
    g_assert_cmpint(lenz_summary_last_step(summary_of(window, 0))->unknowns, ==, unknowns);
    drive_assert_says(window, "Kept run 1");

    /* The kept run has its own copy of the steps that the new one has replaced. */
    g_signal_emit_by_name(drive_find(window, LENZ_TYPE_PLOT_LIST), "chosen", 0, 1);
    drive_settle(window);
    g_assert_cmpint(lenz_step_find_field(lenz_cursor_get_step(drive_cursor(window)), "u")->degree,
                    ==, 1);
}

static void press_phase(LenzWindow *window, const char *phase, const char *then_says)
{
    drive_click(drive_find(window, LENZ_TYPE_CYCLE_BAR), phase);
    drive_assert_says(window, then_says);
    drive_settle(window);
}

static bool step_has(LenzWindow *window, const char *field, const char *array)
{
    const LenzStep *step = lenz_cursor_get_step(drive_cursor(window));
    return step && (!field || lenz_step_find_field(step, field)) &&
           (!array || lenz_step_find_array(step, array));
}

/* Gives the cells of the second mesh. */
static int64_t walk_one_cycle(LenzWindow *window, double theta)
{
    drive_act(window, "step");
    drive_assert_says(window, "Here is the mesh");
    drive_until(step_has(window, NULL, NULL));
    g_assert_false(step_has(window, "u", NULL));
    press_phase(window, "Solve", "Here is the computed field");
    drive_until(step_has(window, "u", NULL));
    g_assert_false(step_has(window, NULL, "estimate"));
    press_phase(window, "Estimate", "Bright cells");
    drive_until(step_has(window, "u", "estimate"));
    press_phase(window, "Mark", "Move the slider");
    drive_screenshot(window, "step-mode");
    g_signal_emit_by_name(drive_find(window, LENZ_TYPE_VIEW), "marking-changed", theta);
    press_phase(window, "Refine", "Here is the mesh");
    drive_assert_says(window, "Step 2 of 2");
    const int64_t cells = lenz_cursor_get_summary(drive_cursor(window))->cells;
    drive_act(window, "stop");
    drive_until(!drive_find(window, LENZ_TYPE_CYCLE_BAR));
    return cells;
}

static void test_step_mode(LenzWindow *window)
{
    drive_act(window, "open-example::l-shape");
    const int64_t with_few_marks = walk_one_cycle(window, 0.1);
    g_assert_cmpint(with_few_marks, >, 6 * 48);
    g_assert_cmpint(walk_one_cycle(window, 0.95), >, with_few_marks);
}

static void test_formulas(LenzWindow *window)
{
    drive_act(window, "new::model");
    drive_settle(window);
    g_assert_null(drive_find_text(window, "Model Check"));

    drive_type(window, "physics.source", "0|0|sin(pi*x) + wrong");
    LenzRow *row = LENZ_ROW(drive_row(window, "physics.source"));
    g_assert_nonnull(strstr(lenz_row_get_complaint(row), "wrong"));
    g_autoptr(GPtrArray) entries = drive_find_all(row, GTK_TYPE_ENTRY);
    g_autofree char *marks = pango_attr_list_to_string(gtk_entry_get_attributes(entries->pdata[2]));
    g_assert_true(g_str_has_prefix(marks, "12 "));
    drive_screenshot(window, "formulas");

    drive_type(window, "physics.source", "0|0|sin(pi*x)");
    drive_assert_says(window, "Model Check");

    GtkTextView *definitions = drive_find(drive_row(window, "physics.define"), GTK_TYPE_TEXT_VIEW);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(definitions), "k = pi^2 + 1\n", -1);
    g_assert_true(lenz_setup_panel_flush(drive_find(window, LENZ_TYPE_SETUP_PANEL)));
    drive_type(window, "physics.source", "||k * sin(pi*x)");
    g_assert_cmpstr(drive_project(window)->physics.source[0], ==, "0");
    drive_until(!drive_find_text(window, "Model Check"));
}

static void test_published_values(LenzWindow *window)
{
    drive_act(window, "open-example::beck-1");
    drive_act(window, "solve");
    drive_until(drive_count_steps(window) >= 3);
    lenz_session_stop(drive_session(window));
    drive_click(window, "Steps");
    drive_assert_says(window, "Beside the Published Values");
    const LenzExample *example = lenz_session_get_example(drive_session(window));
    const LenzPublishedColumn *column = example->published->pdata[0];
    g_autofree char *printed =
        lenz_quantity_format(g_array_index(column->values, double, 2), "", 3);
    g_autoptr(GPtrArray) tables = drive_find_all(window, LENZ_TYPE_STEP_TABLE);
    drive_assert_says(tables->pdata[1], printed);
    drive_screenshot(window, "published");

    /* They belong to the paper's problem, and to no other. */
    drive_settle(window);
    drive_type(window, "solve.max_steps", "1");
    drive_solve(window);
    g_assert_null(drive_find_text(window, "Beside the Published Values"));
}

static void test_presentation(LenzWindow *window)
{
    drive_open(window, part_example("l-shape", "solve.max_steps=5", NULL));
    drive_solve(window);
    drive_click(window, "Cells");
    drive_screenshot(window, "cells");
    GtkWidget *caption = drive_find_text(window, "Step 5 of 5");
    const int usual_width = gtk_widget_get_width(caption);
    drive_act(window, "presentation");
    drive_until(gtk_widget_get_width(caption) > 1.3 * usual_width);
    g_assert_null(drive_find(window, LENZ_TYPE_SETUP_PANEL));
    drive_screenshot(window, "presentation");
    drive_act(window, "presentation");
    drive_until(drive_find(window, LENZ_TYPE_SETUP_PANEL));
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    drive_add("/lecturer/comparison", test_comparison);
    drive_add("/lecturer/keeping", test_keeping);
    drive_add("/lecturer/step-mode", test_step_mode);
    drive_add("/lecturer/formulas", test_formulas);
    drive_add("/lecturer/published-values", test_published_values);
    drive_add("/lecturer/presentation", test_presentation);
    return drive_run();
}
