/* How quickly the 3D view answers with two million cells, when it fills a window of 1280 x 720.
 * Times run from the input to the end of the frame that shows it. The cells are those of a grid and
 * of a mesh graded towards a re-entrant edge, or those of the result folder given as an argument.
 */
#include "render/sample-steps.h"
#include "render/stage.h"
#include "support/stalls.h"

#include "app/view/view-bar.h"
#include "app/view/viewport.h"
#include "study/result.h"

#include <stdio.h>
#include <time.h>

#define BOXES 70
#define GRADED_CELLS 2000000
#define CUTS 8
#define FRAMES 30

/* One kind of thing that is timed several times. */
typedef struct {
    gint64 lap_start, total, longest; /* µs */
    clock_t processor_start, processor;
    int laps;
} Timing;

static void start_lap(Timing *timing)
{
    timing->lap_start = g_get_monotonic_time();
    timing->processor_start = clock();
}

static void end_lap(Timing *timing)
{
    const gint64 time = g_get_monotonic_time() - timing->lap_start;
    timing->processor += clock() - timing->processor_start;
    timing->total += time;
    timing->longest = MAX(timing->longest, time);
    timing->laps++;
}

static void report(const Timing *timing, const char *activity)
{
    printf("  %-34s %7.1f %7.1f %7.1f %7.1f\n", activity,
           1e-3 * (double)timing->total / timing->laps, 1e-3 * (double)timing->longest,
           1e3 * (double)timing->processor / CLOCKS_PER_SEC / timing->laps,
           1e3 * stalls_take().longest_stall);
}

static void act(LenzView *view, const char *action)
{
    gtk_widget_activate_action(GTK_WIDGET(view), action, NULL);
    stage_settle(view);
}

static void measure_cut(LenzView *view, LenzCutStyle style, const char *activity)
{
    GtkWidget *bar = stage_find(view, lenz_cut_bar_get_type(), 0);
    gtk_drop_down_set_selected(stage_find(bar, GTK_TYPE_DROP_DOWN, 0), style);
    stage_settle(view);
    Timing timing = {0};
    /* The middle is among the places: on the graded mesh it has the most faces. */
    for (int i = 0; i < CUTS; i++) {
        start_lap(&timing);
        gtk_range_set_value(stage_find(bar, GTK_TYPE_SCALE, 0), 0.501 + 0.071 * (i - 4));
        stage_settle(view);
        end_lap(&timing);
    }
    report(&timing, activity);
}

static void measure_orbit(LenzView *view, const char *activity)
{
    LenzViewport *viewport = stage_find(view, LENZ_TYPE_VIEWPORT, 0);
    LenzCamera camera = lenz_viewport_get_shot(viewport)->camera;
    Timing timing = {0};
    for (int i = 0; i < FRAMES; i++) {
        start_lap(&timing);
        lenz_camera_orbit(&camera, i < FRAMES / 2 ? 0.03 : -0.03, 0);
        lenz_viewport_move_to(viewport, &camera);
        stage_paint(view);
        end_lap(&timing);
    }
    report(&timing, activity);
}

static void measure_click(LenzView *view)
{
    Timing timing = {0};
    start_lap(&timing);
    g_signal_emit_by_name(stage_find(view, LENZ_TYPE_VIEWPORT, 0), "clicked", 600.0, 340.0);
    stage_paint(view);
    end_lap(&timing);
    report(&timing, "A click on a cell");
}

static void measure_step(LenzStep *step, const char *name)
{
    g_autofree char *title = g_strdup_printf("%s, %d cells (ms)", name, step->mesh->n_cells);
    printf("%-36s %7s %7s %7s %7s\n", title, "mean", "longest", "CPU", "stall");
    LenzView *view = LENZ_VIEW(lenz_view_new());
    GtkWindow *window = stage_open(GTK_WIDGET(view), 1280, 720);
    stalls_watch(window);
    Timing first = {0};
    start_lap(&first);
    lenz_view_show_step(view, step, NULL);
    stage_settle(view);
    end_lap(&first);
    report(&first, "First picture");

    if (!stage_find(view, lenz_cut_bar_get_type(), 0))
        act(view, "view.cut");
    measure_cut(view, LENZ_CUT_CELLS, "A new cut, whole cells");
    measure_cut(view, LENZ_CUT_FLAT, "A new cut, flat");
    act(view, "view.cut-facing");
    measure_cut(view, LENZ_CUT_CELLS, "A new oblique cut, whole cells");
    measure_orbit(view, "A frame of an orbit, cut open");
    measure_click(view);
    measure_cut(view, LENZ_CUT_FLAT, "A new oblique cut, flat");
    lenz_view_set_colouring(view, "field");
    measure_cut(view, LENZ_CUT_SLICE, "A new oblique slice of a field");
    act(view, "view.cut");
    measure_orbit(view, "A frame of an orbit, whole");
    gtk_window_destroy(window);
}

static LenzPhasor3 wave(LenzVec3 p)
{
    return lenz_phasor3_real(lenz_vec3(sin(6 * p.y), cos(5 * p.z), p.x));
}

static void measure_sample(TestStep spec, const char *name)
{
    g_autoptr(LenzStep) step = test_step_new(spec);
    measure_step(step, name);
}

static void measure_result(const char *folder)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, &error);
    g_autoptr(LenzStep) step = summary ? lenz_result_load_step(folder, summary, -1, &error) : NULL;
    g_assert_no_error(error);
    measure_step(step, "Result");
}

int main(int argc, char **argv)
{
    stage_init();
    if (argc > 1) {
        measure_result(argv[1]);
        return 0;
    }
    measure_sample((TestStep){.boxes = BOXES, .field = wave}, "Grid");
    measure_sample(
        (TestStep){
            .boxes = 4, .notched = true, .graded_cells = GRADED_CELLS, .field = wave, .degree = 1},
        "Graded");
    return 0;
}
