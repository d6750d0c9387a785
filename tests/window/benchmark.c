/* How quickly the window answers: its start, Stop, and the longest stall of the main loop outside
 * drawing while it shows and solves about two million cells. An argument sets another number of
 * boxes along the cube's edge. */
#include "support/stalls.h"
#include "window/driver.h"
#include "window/parts.h"

#include <stdio.h>

#define START_FLAG "--start-only"
#define REPEATS 5

static const char *boxes = "70";

static void report_stall(const char *activity)
{
    const Stalls worst = stalls_take();
    printf("%-34s longest stall %6.1f ms, longest frame %6.1f ms, most work %6.1f ms\n", activity,
           1e3 * worst.longest_stall, 1e3 * worst.longest_frame, 1e3 * worst.longest_work);
}

static int compare_times(const void *a, const void *b)
{
    const gint64 first = *(const gint64 *)a, second = *(const gint64 *)b;
    return (first > second) - (first < second);
}

static void report_times(const char *activity, gint64 times[REPEATS])
{
    qsort(times, REPEATS, sizeof *times, compare_times);
    const gint64 median = times[REPEATS / 2];
    printf("%-34s median        %6.1f ms, longest       %6.1f ms\n", activity, median / 1e3,
           times[REPEATS - 1] / 1e3);
}

/* From starting a process to the first frame of its gallery. */
static void measure_start(void)
{
    gint64 times[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
        const gint64 start = g_get_monotonic_time();
        g_autoptr(GSubprocess) process = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL,
                                                          "/proc/self/exe", START_FLAG, NULL);
        g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
        times[i] = g_get_monotonic_time() - start;
    }
    report_times("Start", times);
}

static void measure_first_picture(LenzWindow *window)
{
    gint64 times[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
        drive_act(window, "open-example::l-shape");
        drive_settle(window);
        const gint64 start = g_get_monotonic_time();
        drive_act(window, "solve");
        drive_until(lenz_cursor_get_step(drive_cursor(window)));
        gpointer token = g_object_new(G_TYPE_CANCELLABLE, NULL);
        g_signal_connect_object(drive_find(window, LENZ_TYPE_VIEW), "scene-shown",
                                G_CALLBACK(g_cancellable_cancel), token, G_CONNECT_SWAPPED);
        drive_until(g_cancellable_is_cancelled(token));
        times[i] = g_get_monotonic_time() - start;
        g_object_unref(token);
        lenz_session_stop(drive_session(window));
        drive_settle(window);
    }
    report_times("First picture of the L-shape", times);
}

static void open_large_cube(LenzWindow *window)
{
    g_autofree char *cells = g_strdup_printf("grid.cells=[%s, %s, %s]", boxes, boxes, boxes);
    drive_open(window, part_example("cube", cells,
                                    "solve={\"order\": 1, \"max_steps\": 1, "
                                    "\"estimator\": \"residual\", \"max_unknowns\": 1e8}",
                                    NULL));
    drive_settle(window);
}

/* Stop comes later each time, so that it meets the worker in different phases. */
static void measure_stop(LenzWindow *window)
{
    gint64 times[REPEATS];
    open_large_cube(window);
    gint64 interval = G_TIME_SPAN_SECOND;
    for (int i = 0; i < REPEATS;) {
        drive_act(window, "solve");
        const gint64 due = g_get_monotonic_time() + (i + 1) * interval;
        drive_until(g_get_monotonic_time() > due);
        if (!lenz_session_is_busy(drive_session(window))) {
            interval /= 2;
            continue;
        }
        lenz_session_stop(drive_session(window));
        drive_until(!lenz_session_is_busy(drive_session(window)));
        times[i++] = g_get_monotonic_time() - due;
    }
    report_times("Stop", times);
}

static void measure_stalls(LenzWindow *window)
{
    stalls_watch(GTK_WINDOW(window));
    open_large_cube(window);
    report_stall("Opening the project");
    const int64_t cells = lenz_summary_last_step(drive_solve(window))->cells;
    printf("The result has %" G_GINT64_FORMAT " cells\n", cells);
    report_stall("Solving and showing the result");

    LenzView *view = drive_find(window, LENZ_TYPE_VIEW);
    static const char *const colourings[] = {"field", "marked", "size", "estimate"};
    for (gsize i = 0; i < G_N_ELEMENTS(colourings); i++) {
        lenz_view_set_colouring(view, colourings[i]);
        drive_settle(window);
    }
    report_stall("Changing the colours");

    g_autofree char *path = g_strdup(lenz_document_get_path(drive_document(window)));
    drive_type(window, "solve.theta", "0.4");
    drive_settle(window);
    drive_act(window, "undo");
    drive_settle(window);
    report_stall("Editing and undoing");
    drive_open(window, path);
    drive_settle(window);
    report_stall("Opening the result again");
    g_main_context_set_poll_func(NULL, NULL);
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    if (argc == 2 && g_str_equal(argv[1], START_FLAG)) {
        drive_open_window();
        _exit(EXIT_SUCCESS);
    }
    if (argc == 2)
        boxes = argv[1];
    g_test_add_func("/window/start", measure_start);
    drive_add("/window/first-picture", measure_first_picture);
    drive_add("/window/stop", measure_stop);
    drive_add("/window/stalls", measure_stalls);
    return drive_run();
}
