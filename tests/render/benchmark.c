/* How quickly the 3D view answers with two million cells, when it fills a window of 1280 x 720.
 * Times run from the input to the end of the frame that shows it. The cells are a grid's, or those
 * of the result folder given as an argument. */
#include "render/sample-steps.h"
#include "render/stage.h"

#include "app/view/view-bar.h"
#include "app/view/viewport.h"
#include "study/result.h"

#include <stdio.h>
#include <time.h>

#define BOXES 70
#define CUTS 10
#define FRAMES 30

typedef struct {
    gint64 wall;
    clock_t processor;
} Instant;

static Instant now(void)
{
    return (Instant){g_get_monotonic_time(), clock()};
}

static void report(const char *activity, Instant start, int count)
{
    const Instant end = now();
    printf("%-36s %7.1f ms, %7.1f ms of CPU\n", activity,
           1e-3 * (double)(end.wall - start.wall) / count,
           1e3 * (double)(end.processor - start.processor) / CLOCKS_PER_SEC / count);
}

static LenzPhasor3 wave(LenzVec3 p)
{
    return lenz_phasor3_real(lenz_vec3(sin(6 * p.y), cos(5 * p.z), p.x));
}

static void measure_cut(LenzView *view, guint style, const char *activity)
{
    GtkWidget *bar = stage_find(view, lenz_cut_bar_get_type(), 0);
    gtk_drop_down_set_selected(stage_find(bar, GTK_TYPE_DROP_DOWN, 0), style);
    stage_settle(view);
    const Instant start = now();
    for (int i = 0; i < CUTS; i++) {
        gtk_range_set_value(stage_find(bar, GTK_TYPE_SCALE, 0), 0.113 + 0.061 * i);
        stage_settle(view);
    }
    report(activity, start, CUTS);
}

static void measure_orbit(LenzView *view, const char *activity)
{
    LenzViewport *viewport = stage_find(view, LENZ_TYPE_VIEWPORT, 0);
    LenzCamera camera = lenz_viewport_get_shot(viewport)->camera;
    const Instant start = now();
    for (int i = 0; i < FRAMES; i++) {
        lenz_camera_orbit(&camera, i < FRAMES / 2 ? 0.03 : -0.03, 0);
        lenz_viewport_move_to(viewport, &camera);
        stage_paint(view);
    }
    report(activity, start, FRAMES);
}

static LenzStep *load_step(const char *folder)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, &error);
    LenzStep *step = summary ? lenz_result_load_step(folder, summary, -1, &error) : NULL;
    g_assert_no_error(error);
    return step;
}

int main(int argc, char **argv)
{
    stage_init();
    g_autoptr(LenzStep) step =
        argc > 1 ? load_step(argv[1]) : test_step_new((TestStep){.boxes = BOXES, .field = wave});
    printf("%d cells\n", step->mesh->n_cells);
    LenzView *view = LENZ_VIEW(lenz_view_new());
    GtkWindow *window = stage_open(GTK_WIDGET(view), 1280, 720);

    const Instant start = now();
    lenz_view_show_step(view, step, NULL);
    stage_settle(view);
    report("First picture", start, 1);
    if (!stage_find(view, lenz_cut_bar_get_type(), 0))
        gtk_widget_activate_action(GTK_WIDGET(view), "view.cut", NULL);
    measure_cut(view, LENZ_CUT_CELLS, "A new cut, whole cells");
    measure_cut(view, LENZ_CUT_FLAT, "A new cut, flat");
    measure_orbit(view, "A frame of an orbit, cut open");
    lenz_view_set_colouring(view, "field");
    measure_cut(view, LENZ_CUT_SLICE, "A new slice of a field");
    gtk_widget_activate_action(GTK_WIDGET(view), "view.cut", NULL);
    stage_settle(view);
    measure_orbit(view, "A frame of an orbit, whole");
    gtk_window_destroy(window);
    return 0;
}
