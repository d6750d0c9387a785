/* Kills, full and read-only disks and lack of memory, as the window meets them. None may damage a
 * project or a finished step. The moments are seeded; "-m thorough" tries ten times as many. */
#include "app/state/file-tree.h"
#include "window/disk.h"
#include "window/driver.h"
#include "window/parts.h"

#include <errno.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define DOOMED_FLAG "--doomed"
#define SEED 9

static int count_trials(void)
{
    return g_test_thorough() ? 30 : 3;
}

/* Opens the project and every step that its results list, and counts those. */
static int count_whole_steps(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) project = lenz_project_load(path, &error);
    g_assert_no_error(error);
    g_autofree char *folder = lenz_result_default_folder(path);
    if (!lenz_result_is_folder(folder))
        return 0;
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, &error);
    g_assert_no_error(error);
    for (int i = 0; i < (int)summary->steps->len; i++) {
        g_autoptr(LenzStep) step = lenz_result_load_step(folder, summary, i, &error);
        g_assert_no_error(error);
        g_assert_cmpint(step->mesh->n_cells, ==, lenz_summary_step(summary, i)->cells);
    }
    return (int)summary->steps->len;
}

static int start_long_run(LenzWindow *window)
{
    drive_act(window, "solve");
    drive_until(drive_count_steps(window) >= 2);
    return lenz_worker_get_pid(lenz_run_get_worker(lenz_session_get_active(drive_session(window))));
}

static const char *long_project(const char *folder)
{
    return part_example_in(folder, "l-shape", "solve.max_unknowns=3000000", "solve.max_steps=99",
                           NULL);
}

static void test_killed_worker(LenzWindow *window)
{
    const char *path = long_project(lenz_test_folder());
    drive_open(window, path);
    g_assert_cmpint(kill(start_long_run(window), SIGKILL), ==, 0);
    drive_assert_banner(window, "killed");
    drive_settle(window);
    const int n_steps = drive_count_steps(window);
    g_assert_cmpint(n_steps, >=, 2);
    g_assert_cmpint(count_whole_steps(path), ==, n_steps);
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
    drive_open(window, long_project(lenz_test_folder()));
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

static void test_two_windows(LenzWindow *window)
{
    const char *path = long_project(lenz_test_folder());
    drive_open(window, path);
    drive_act(window, "step");
    drive_settle(window);
    LenzWindow *second = drive_open_window();
    drive_open(second, path);
    drive_act(second, "solve");
    drive_assert_banner(second, "Another run");
    drive_close_window(second);
    g_assert_nonnull(lenz_session_get_active(drive_session(window)));
    drive_act(window, "solve");
    drive_until(drive_count_steps(window) >= 3);
    drive_act(window, "stop");
    drive_settle(window);
    g_assert_cmpint(count_whole_steps(path), >=, 3);
}

/* ---- Disks ---- */

static void test_full_disk_while_solving(LenzWindow *window)
{
    const char *disk = disk_new();
    if (!disk)
        return;
    const char *path = long_project(disk);
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    drive_open(window, path);
    for (int trial = 0; trial < count_trials(); trial++) {
        g_autofree char *folder = lenz_result_default_folder(path);
        lenz_file_tree_remove(folder);
        disk_fill(disk, g_rand_int_range(random, 100000, 600000));
        drive_act(window, "solve");
        drive_assert_banner(window, "No space left");
        drive_settle(window);
        g_assert_cmpint(drive_count_steps(window), >, 0);
        g_assert_cmpint(count_whole_steps(path), ==, drive_count_steps(window));
        g_assert_nonnull(lenz_cursor_get_step(drive_cursor(window)));
    }
    drive_screenshot(window, "full-disk");
}

static void test_full_disk_while_saving(LenzWindow *window)
{
    const char *disk = disk_new();
    if (!disk)
        return;
    const char *path = part_example_in(disk, "sphere", NULL);
    drive_open(window, path);
    drive_type(window, "physics.frequency", "60");
    disk_fill(disk, 0);
    drive_act(window, "save");
    drive_close_message("Could Not Save", "No space left");
    g_autoptr(LenzProject) kept = lenz_project_load(path, NULL);
    g_assert_cmpfloat(kept->physics.frequency, ==, 50);
    g_assert_true(lenz_document_is_modified(drive_document(window)));

    disk_clear(disk);
    drive_act(window, "save");
    g_autoptr(LenzProject) saved = lenz_project_load(path, NULL);
    g_assert_cmpfloat(saved->physics.frequency, ==, 60);
}

/* The results wait in the workspace, and a disk too full for them does not end that. */
static void test_read_only_folder(LenzWindow *window)
{
    const char *disk = disk_new(), *full = disk_new();
    if (!disk)
        return;
    const char *path = part_example_in(disk, "l-shape", "solve.max_steps=4", NULL);
    disk_protect(disk);
    drive_open(window, path);
    drive_solve(window);
    drive_assert_banner(window, "cannot be written");
    drive_screenshot(window, "read-only");
    drive_act(window, "save");
    drive_close_message("Could Not Save", "Read-only");

    disk_fill(full, 8192);
    g_autofree char *cramped = g_build_filename(full, "copy.lenz", NULL);
    g_autofree char *roomy = g_build_filename(lenz_test_folder(), "copy.lenz", NULL);
    drive_act(window, "new::project");
    drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Save As…");
    drive_name_file(cramped);
    drive_assert_banner(window, "No space left");
    g_assert_cmpint(drive_count_steps(window), ==, 4);
    drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Save As…");
    drive_name_file(roomy);
    drive_until(!drive_project(window)->grid.present);
    g_assert_cmpint(count_whole_steps(roomy), ==, 4);
}

/* ---- Memory ---- */

static rlim_t address_space_of(int process)
{
    g_autofree char *path = g_strdup_printf("/proc/%d/statm", process);
    g_autofree char *pages = NULL;
    g_assert_true(g_file_get_contents(path, &pages, NULL, NULL));
    return g_ascii_strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE);
}

/* The limit comes in the middle of a step, so the worker cannot always plan for it. */
static void test_memory_runs_out(LenzWindow *window)
{
    const char *path = long_project(lenz_test_folder());
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    drive_open(window, path);
    for (int trial = 0; trial < count_trials(); trial++) {
        const int worker = start_long_run(window);
        const rlim_t cap = address_space_of(worker) + g_rand_int_range(random, 0, 2000000);
        g_assert_no_errno(prlimit(worker, RLIMIT_AS, &(struct rlimit){cap, cap}, NULL));
        drive_settle(window);
        g_assert_nonnull(drive_find_text(window, "memory"));
        g_assert_cmpint(kill(worker, 0), ==, -1);
        g_assert_cmpint(drive_count_steps(window), >=, 2);
        g_assert_cmpint(count_whole_steps(path), ==, drive_count_steps(window));
    }
}

/* ---- The window's own end ---- */

static void report(const char *word)
{
    printf("\ndoomed %s\n", word);
    fflush(stdout);
}

/* The window that the tests kill. It edits all the time, and with `saves` it saves each edit. */
static G_NORETURN void run_doomed(const char *path, bool saves)
{
    setpgid(0, 0);
    LenzWindow *window = drive_open_window();
    drive_open(window, path);
    drive_type(window, "solve.theta", "0.37");
    drive_act(window, "solve");
    report("solving");
    for (int edit = 0;; edit++) {
        if (saves) {
            drive_type(window, "solve.theta", edit % 2 ? "0.37" : "0.38");
            drive_act(window, "save");
        }
        drive_draw(window);
        if (!saves && drive_count_steps(window) >= 2)
            report("stepped");
    }
}

static void wait_for_report(GDataInputStream *lines, const char *word)
{
    for (;;) {
        g_autofree char *line = g_data_input_stream_read_line(lines, NULL, NULL, NULL);
        g_assert_nonnull(line);
        if (g_str_has_prefix(line, "doomed ") && g_str_has_suffix(line, word))
            return;
    }
}

/* Kills a window so long after its report, and waits until all that it had started has ended. */
static void kill_window(const char *path, const char *habit, const char *word, gulong microseconds)
{
    g_assert_no_errno(prctl(PR_SET_CHILD_SUBREAPER, 1));
    g_autoptr(GSubprocess) doomed = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, "/proc/self/exe", DOOMED_FLAG, path, habit, NULL);
    const pid_t group = (pid_t)g_ascii_strtoll(g_subprocess_get_identifier(doomed), NULL, 10);
    g_autoptr(GDataInputStream) lines =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(doomed));
    wait_for_report(lines, word);
    g_usleep(microseconds);
    g_subprocess_force_exit(doomed);
    g_subprocess_wait(doomed, NULL, NULL);
    g_assert_cmpint(g_subprocess_get_term_sig(doomed), ==, SIGKILL);
    drive_until(waitpid(-group, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void test_recovery(void)
{
    const char *path = long_project(lenz_test_folder());
    kill_window(path, "edit", "stepped", 0);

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
    g_autoptr(GPtrArray) recoveries = lenz_recoveries_find();
    g_assert_cmpuint(recoveries->len, ==, 0);
}

/* The sphere keeps the meshers busy during the first moments. */
static void test_killed_window(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (int trial = 0; trial < count_trials(); trial++) {
        const char *path =
            trial % 2 ? long_project(lenz_test_folder()) : part_example("sphere", NULL);
        kill_window(path, "save", "solving", g_rand_int_range(random, 0, 1500000));
        count_whole_steps(path);
        g_autoptr(GPtrArray) recoveries = lenz_recoveries_find();
        for (guint i = 0; i < recoveries->len; i++) {
            const LenzRecovery *recovery = recoveries->pdata[i];
            g_autoptr(LenzProject) project = lenz_project_parse(recovery->text, NULL, NULL);
            g_assert_true(project->solve.theta == 0.37 || project->solve.theta == 0.38);
            lenz_recovery_discard(recovery);
        }
    }
}

int main(int argc, char **argv)
{
    disk_init(argv);
    drive_init(&argc, &argv);
    if (argc == 4 && g_str_equal(argv[1], DOOMED_FLAG))
        run_doomed(argv[2], g_str_equal(argv[3], "save"));
    drive_add("/mishaps/killed-worker", test_killed_worker);
    drive_add("/mishaps/stop", test_stop);
    drive_add("/mishaps/two-windows", test_two_windows);
    drive_add("/mishaps/full-disk-while-solving", test_full_disk_while_solving);
    drive_add("/mishaps/full-disk-while-saving", test_full_disk_while_saving);
    drive_add("/mishaps/read-only-folder", test_read_only_folder);
    drive_add("/mishaps/memory-runs-out", test_memory_runs_out);
    g_test_add_func("/mishaps/recovery", test_recovery);
    g_test_add_func("/mishaps/killed-window", test_killed_window);
    return drive_run();
}
