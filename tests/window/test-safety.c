/* Whatever goes wrong gets a message that names the cause, and nothing is lost. */
#include "app/import-dialog.h"
#include "app/setup/row.h"
#include "window/driver.h"
#include "window/parts.h"

#include <glib/gstdio.h>
#include <signal.h>

#define CRASH_FLAG "--edit-and-solve"

static void assert_dialog_says(const char *first, const char *second)
{
    GtkWidget *dialog = drive_dialog(ADW_TYPE_MESSAGE_DIALOG);
    g_assert_nonnull(drive_find_text(dialog, first));
    g_assert_nonnull(drive_find_text(dialog, second));
    drive_click(dialog, "Close");
}

static void assert_banner_says(LenzWindow *window, const char *text)
{
    drive_until(drive_find(window, GTK_TYPE_INFO_BAR));
    g_assert_nonnull(drive_find_text(drive_find(window, GTK_TYPE_INFO_BAR), text));
}

static void test_bad_projects(LenzWindow *window)
{
    const char *folder = lenz_test_folder();
    drive_open(window, part_example("sphere", NULL));
    g_autofree char *before = g_strdup(lenz_document_get_text(drive_document(window)));

    drive_open(window,
               lenz_test_write(folder, "cut.lenz", "{\n\"unit\": \"mm\",\n\"bodies\": [", -1));
    assert_dialog_says("cut.lenz", "line 3");
    drive_open(window, lenz_test_write(folder, "<b>.lenz", "{\"phisics\": {}}", -1));
    assert_dialog_says("<b>.lenz", "“physics”");
    drive_open(window, lenz_test_write(folder, "newer.lenz", "{\"format\": 99}", -1));
    assert_dialog_says("newer.lenz", "newer version");
    g_autofree char *absent = g_build_filename(folder, "absent.lenz", NULL);
    drive_open(window, absent);
    assert_dialog_says("absent.lenz", "Could Not Open");
    drive_open(window, folder);
    assert_dialog_says(folder, "Could Not Open");
    drive_open(window, lenz_test_write(folder, "notes.stl", "Buy copper wire", -1));
    assert_dialog_says("notes.stl", "Could Not Add");
    g_assert_cmpstr(lenz_document_get_text(drive_document(window)), ==, before);
}

static void add_plate_and_coil(LenzWindow *window, const char *plate)
{
    drive_open(window, plate);
    drive_click(drive_dialog(LENZ_TYPE_IMPORT_DIALOG), "Add");
    drive_settle(window);
    drive_act(window, "add-coil::ring");
}

static void test_open_surface(LenzWindow *window)
{
    add_plate_and_coil(window, part_plate_stl(false));
    drive_assert_says(drive_find(window, LENZ_TYPE_SETUP_PANEL), "open");
    drive_screenshot(window, "open-surface");
    drive_act(window, "solve");
    assert_banner_says(window, "open");
    assert_banner_says(window, "plate");
    g_assert_cmpint(drive_project(window)->body_count, ==, 2);
}

static void test_missing_file(LenzWindow *window)
{
    const char *plate = part_plate_stl(true);
    add_plate_and_coil(window, plate);
    g_assert_cmpint(g_remove(plate), ==, 0);
    drive_act(window, "solve");
    assert_banner_says(window, "plate.stl");

    const char *moved = part_plate_stl(true);
    drive_click(drive_row(window, "bodies[0].file"), "plate.stl");
    drive_pick_file(moved);
    g_assert_cmpstr(drive_project(window)->bodies[0].shape.file, ==, moved);
}

static int start_long_run(LenzWindow *window)
{
    drive_act(window, "solve");
    drive_until(drive_count_steps(window) >= 2);
    return lenz_worker_get_pid(lenz_run_get_worker(lenz_session_get_active(drive_session(window))));
}

static const char *long_project(void)
{
    return part_example("l-shape", "solve.max_unknowns=3000000", "solve.max_steps=99", NULL);
}

static void test_killed_worker(LenzWindow *window)
{
    const char *path = long_project();
    drive_open(window, path);
    g_assert_cmpint(kill(start_long_run(window), SIGKILL), ==, 0);
    assert_banner_says(window, "killed");
    drive_settle(window);
    const int n_steps = drive_count_steps(window);
    g_assert_cmpint(n_steps, >=, 2);
    drive_screenshot(window, "killed");

    /* The finished steps come back with the project, and from their folder alone. */
    g_autofree char *folder = lenz_result_default_folder(path);
    const char *const ways[] = {path, folder};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        drive_act(window, "new::project");
        drive_open(window, ways[i]);
        drive_settle(window);
        g_assert_cmpint(drive_count_steps(window), ==, n_steps);
        g_assert_nonnull(lenz_cursor_get_step(drive_cursor(window)));
        g_assert_false(lenz_session_is_stale(drive_session(window)));
    }
}

static void test_stop(LenzWindow *window)
{
    drive_open(window, long_project());
    const int worker = start_long_run(window);
    gtk_window_close(GTK_WINDOW(window));
    GtkWidget *question = drive_dialog(ADW_TYPE_MESSAGE_DIALOG);
    drive_assert_says(question, "Stop Solving?");
    drive_click(question, "Cancel");
    g_assert_cmpint(kill(worker, 0), ==, 0);

    drive_click(window, "Stop");
    drive_assert_says(window, "Stopped");
    g_assert_cmpint(kill(worker, 0), ==, -1);
    g_assert_null(drive_find(window, GTK_TYPE_INFO_BAR));
}

static void test_bad_entries(LenzWindow *window)
{
    drive_open(window, part_example("coil-over-plate", NULL));
    drive_type(window, "physics.frequency", "50 mm");
    drive_assert_says(drive_row(window, "physics.frequency"), "“mm” is not a unit");
    g_assert_cmpfloat(drive_project(window)->physics.frequency, ==, 100);
    drive_act(window, "solve");
    g_assert_null(lenz_session_get_active(drive_session(window)));
    drive_type(window, "physics.frequency", "50");
    g_assert_null(lenz_row_get_complaint(LENZ_ROW(drive_row(window, "physics.frequency"))));

    /* Values that do not fit together are kept, since the next entry may mend them. */
    drive_type(window, "bodies[1].ring.inner_radius", "40");
    g_assert_nonnull(
        lenz_row_get_complaint(LENZ_ROW(drive_row(window, "bodies[1].ring.outer_radius"))));
    lenz_document_select(drive_document(window), -1);
    drive_act(window, "solve");
    g_assert_null(lenz_session_get_active(drive_session(window)));
    g_assert_cmpint(lenz_document_get_selected(drive_document(window)), ==, 1);
    drive_screenshot(window, "bad-entry");
}

static void test_saving(LenzWindow *window)
{
    drive_act(window, "open-example::cube");
    drive_type(window, "solve.max_steps", "1");
    drive_solve(window);
    gtk_window_close(GTK_WINDOW(window));
    drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Cancel");
    g_assert_true(lenz_document_is_modified(drive_document(window)));

    /* What is still being typed is saved too, and the results follow the project. */
    gtk_editable_set_text(drive_find(drive_row(window, "solve.max_unknowns"), GTK_TYPE_ENTRY),
                          "777");
    g_autofree char *typed = g_build_filename(lenz_test_folder(), "mine", NULL);
    g_autofree char *path = g_strconcat(typed, ".lenz", NULL);
    drive_act(window, "new::project");
    drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Save");
    drive_name_file(typed);
    g_assert_false(drive_project(window)->grid.present);
    drive_settle(window);
    drive_act(window, "gallery");
    drive_click(window, "mine.lenz");
    g_assert_cmpstr(lenz_document_get_path(drive_document(window)), ==, path);
    g_assert_cmpint(drive_project(window)->solve.max_unknowns, ==, 777);
    g_assert_cmpint(drive_count_steps(window), ==, 1);
    drive_assert_says(window, "The set-up has changed");
}

static void test_failed_save(LenzWindow *window)
{
    const char *path = part_example("sphere", NULL);
    drive_open(window, path);
    drive_type(window, "physics.frequency", "60");
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_remove(path) | g_rmdir(folder), ==, 0);
    drive_act(window, "save");
    assert_dialog_says("Could Not Save", "sphere.lenz");
    g_assert_true(lenz_document_is_modified(drive_document(window)));
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
}

/* The window that test_crash() kills. It prints its worker's process id. */
static G_NORETURN void edit_and_solve(const char *path)
{
    LenzWindow *window = drive_open_window();
    drive_open(window, path);
    drive_type(window, "solve.theta", "0.37");
    printf("\nworker %d\n", start_long_run(window));
    fflush(stdout);
    for (;;)
        g_main_context_iteration(NULL, TRUE);
}

static int read_worker_id(GSubprocess *process)
{
    g_autoptr(GDataInputStream) lines =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(process));
    for (;;) {
        g_autofree char *line = g_data_input_stream_read_line(lines, NULL, NULL, NULL);
        g_assert_nonnull(line);
        if (g_str_has_prefix(line, "worker "))
            return (int)g_ascii_strtoll(line + strlen("worker "), NULL, 10);
    }
}

static void test_crash(void)
{
    const char *path = long_project();
    g_autofree char *folder = lenz_result_default_folder(path);
    g_autoptr(GSubprocess) doomed = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                                                     "/proc/self/exe", CRASH_FLAG, path, NULL);
    g_assert_cmpint(read_worker_id(doomed), >, 0);
    g_usleep(g_test_rand_int_range(0, 200000));
    g_subprocess_force_exit(doomed);
    g_subprocess_wait(doomed, NULL, NULL);
    drive_until(!lenz_result_is_locked(folder));

    LenzWindow *window = drive_open_window();
    drive_screenshot(window, "recovery");
    drive_click(window, "Recover");
    drive_settle(window);
    g_assert_cmpfloat(drive_project(window)->solve.theta, ==, 0.37);
    g_assert_cmpstr(lenz_document_get_path(drive_document(window)), ==, path);
    g_assert_true(lenz_document_is_modified(drive_document(window)));
    g_assert_cmpint(lenz_run_get_summary(lenz_session_get_shown(drive_session(window)))->status, ==,
                    LENZ_STATUS_CANCELLED);
    g_assert_nonnull(lenz_cursor_get_step(drive_cursor(window)));
    drive_close_window(window);
    g_autoptr(GPtrArray) drafts = lenz_drafts_find();
    g_assert_cmpuint(drafts->len, ==, 0);
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    if (argc == 3 && g_str_equal(argv[1], CRASH_FLAG))
        edit_and_solve(argv[2]);
    drive_add("/safety/bad-projects", test_bad_projects);
    drive_add("/safety/open-surface", test_open_surface);
    drive_add("/safety/missing-file", test_missing_file);
    drive_add("/safety/killed-worker", test_killed_worker);
    drive_add("/safety/stop", test_stop);
    drive_add("/safety/bad-entries", test_bad_entries);
    drive_add("/safety/saving", test_saving);
    drive_add("/safety/failed-save", test_failed_save);
    g_test_add_func("/safety/crash", test_crash);
    return drive_run();
}
