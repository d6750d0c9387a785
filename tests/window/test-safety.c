/* Bad files and entries get a message that names the cause, and no edit is lost. */
#include "app/import-dialog.h"
#include "app/setup/row.h"
#include "window/driver.h"
#include "window/parts.h"

#include <glib/gstdio.h>
#include <utime.h>

static void test_bad_projects(LenzWindow *window)
{
    const char *folder = lenz_test_folder();
    drive_open(window, part_example("sphere", NULL));
    g_autofree char *before = g_strdup(lenz_document_get_text(drive_document(window)));

    drive_open(window,
               lenz_test_write(folder, "cut.lenz", "{\n\"unit\": \"mm\",\n\"bodies\": [", -1));
    drive_close_message("cut.lenz", "line 3");
    drive_open(window, lenz_test_write(folder, "<b>.lenz", "{\"phisics\": {}}", -1));
    drive_close_message("<b>.lenz", "“physics”");
    drive_open(window, lenz_test_write(folder, "newer.lenz", "{\"format\": 99}", -1));
    drive_close_message("newer.lenz", "newer version");
    g_autofree char *absent = g_build_filename(folder, "absent.lenz", NULL);
    drive_open(window, absent);
    drive_close_message("absent.lenz", "Could Not Open");
    drive_open(window, folder);
    drive_close_message(folder, "Could Not Open");
    drive_open(window, lenz_test_write(folder, "notes.stl", "Buy copper wire", -1));
    drive_close_message("notes.stl", "Could Not Add");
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
    drive_assert_banner(window, "open");
    drive_assert_banner(window, "plate");
    g_assert_cmpint(drive_project(window)->body_count, ==, 2);
}

static void test_missing_file(LenzWindow *window)
{
    const char *plate = part_plate_stl(true);
    add_plate_and_coil(window, plate);
    g_assert_cmpint(g_remove(plate), ==, 0);
    drive_act(window, "solve");
    drive_assert_banner(window, "plate.stl");

    const char *moved = part_plate_stl(true);
    drive_click(drive_row(window, "bodies[0].file"), "plate.stl");
    drive_pick_file(moved);
    g_assert_cmpstr(drive_project(window)->bodies[0].shape.file, ==, moved);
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
    drive_until(!drive_project(window)->grid.present);
    drive_settle(window);
    drive_act(window, "gallery");
    drive_click(window, "mine.lenz");
    g_assert_cmpstr(lenz_document_get_path(drive_document(window)), ==, path);
    g_assert_cmpint(drive_project(window)->solve.max_unknowns, ==, 777);
    g_assert_cmpint(drive_count_steps(window), ==, 1);
    drive_assert_says(window, "The set-up has changed");
}

/* The results move to the project, and must still name the geometry where it lies. */
static void test_saving_an_import(LenzWindow *window)
{
    add_plate_and_coil(window, part_plate_stl(true));
    drive_type(window, "solve.max_steps", "1");
    drive_solve(window);
    g_autofree char *path = g_build_filename(lenz_test_folder(), "plate.lenz", NULL);
    drive_act(window, "save");
    drive_name_file(path);
    drive_settle(window);
    drive_open(window, path);
    g_assert_cmpint(drive_count_steps(window), ==, 1);
    g_assert_false(lenz_session_is_stale(drive_session(window)));
}

static void test_failed_save(LenzWindow *window)
{
    const char *path = part_example("sphere", NULL);
    drive_open(window, path);
    drive_type(window, "physics.frequency", "60");
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_remove(path) | g_rmdir(folder), ==, 0);
    drive_act(window, "save");
    drive_close_message("Could Not Save", "sphere.lenz");
    g_assert_true(lenz_document_is_modified(drive_document(window)));
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
}

static void test_file_changed_outside(LenzWindow *window)
{
    const char *path = part_example("sphere", NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    drive_open(window, path);
    part_example_in(folder, "sphere", "physics.frequency=60", NULL);
    drive_until(drive_project(window)->physics.frequency == 60);
    g_assert_false(lenz_document_is_modified(drive_document(window)));

    lenz_test_write(folder, "sphere.lenz", "{\n\"unit\": ,", -1);
    drive_assert_banner(window, "line 2");
    g_assert_cmpfloat(drive_project(window)->physics.frequency, ==, 60);

    /* With edits on both sides, neither goes without a question. */
    drive_type(window, "physics.frequency", "70");
    part_example_in(folder, "sphere", "physics.frequency=80", NULL);
    const char *const answers[] = {"Cancel", "Replace"};
    for (int i = 0; i < 2; i++) {
        drive_act(window, "save");
        drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), answers[i]);
        drive_settle(window);
        g_autoptr(LenzProject) on_disk = lenz_project_load(path, NULL);
        g_assert_cmpfloat(on_disk->physics.frequency, ==, i == 0 ? 80 : 70);
        g_assert_cmpfloat(drive_project(window)->physics.frequency, ==, 70);
    }
}

static double plate_height(LenzWindow *window)
{
    return lenz_checker_get_bounds(lenz_session_get_checker(drive_session(window)), 0).max.at[2];
}

/* The plate is exported again from a CAD system, thicker, and then as it was. */
static void test_geometry_changed_outside(LenzWindow *window)
{
    const char *plate = part_plate_stl(true);
    add_plate_and_coil(window, plate);
    drive_type(window, "solve.max_steps", "1");
    drive_solve(window);
    g_autofree char *solved = NULL;
    g_assert_true(g_file_get_contents(plate, &solved, NULL, NULL));
    g_autoptr(GString) thicker = g_string_new(solved);
    g_string_replace(thicker, "12.7", "13.7", 0);

    g_assert_true(g_file_set_contents(plate, thicker->str, -1, NULL));
    /* A copy can keep a date from before the solve. */
    g_assert_no_errno(g_utime(plate, &(struct utimbuf){1000, 1000}));
    drive_assert_says(window, "The set-up has changed");
    drive_settle(window);
    lenz_assert_close(plate_height(window), 0.0137, 1e-6);
    drive_screenshot(window, "geometry-changed");

    g_assert_true(g_file_set_contents(plate, solved, -1, NULL));
    drive_until(!drive_find_text(window, "The set-up has changed"));
    drive_settle(window);
    lenz_assert_close(plate_height(window), 0.0127, 1e-6);
}

static void test_results_of_another_project(LenzWindow *window)
{
    const char *path = part_example("cube", "solve.max_steps=1", NULL);
    drive_open(window, path);
    drive_solve(window);
    g_assert_cmpint(g_remove(path), ==, 0);

    drive_act(window, "open-example::cube");
    drive_type(window, "solve.max_steps", "2");
    drive_solve(window);
    drive_act(window, "save");
    drive_name_file(path);
    drive_assert_banner(window, "These results are not saved");
    gtk_window_close(GTK_WINDOW(window));
    drive_assert_says(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Save the Results?");
    drive_click(drive_dialog(ADW_TYPE_MESSAGE_DIALOG), "Cancel");
    g_assert_cmpint(drive_count_steps(window), ==, 2);
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    drive_add("/safety/bad-projects", test_bad_projects);
    drive_add("/safety/open-surface", test_open_surface);
    drive_add("/safety/missing-file", test_missing_file);
    drive_add("/safety/bad-entries", test_bad_entries);
    drive_add("/safety/saving", test_saving);
    drive_add("/safety/saving-an-import", test_saving_an_import);
    drive_add("/safety/failed-save", test_failed_save);
    drive_add("/safety/file-changed-outside", test_file_changed_outside);
    drive_add("/safety/geometry-changed-outside", test_geometry_changed_outside);
    drive_add("/safety/results-of-another-project", test_results_of_another_project);
    return drive_run();
}
