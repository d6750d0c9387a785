/* Edits and their undoing, and what every control must offer. */
#include "app/setup/fold.h"
#include "app/state/settings.h"
#include "window/driver.h"
#include "window/parts.h"

static void remember(LenzWindow *window, GPtrArray *history)
{
    const char *text = lenz_document_get_text(drive_document(window));
    if (history->len > 0)
        g_assert_cmpstr(text, !=, history->pdata[history->len - 1]);
    g_ptr_array_add(history, g_strdup(text));
}

/* "action", "key=text" to type, or "key>label" to choose. */
static void perform(LenzWindow *window, const char *edit)
{
    g_auto(GStrv) parts = g_strsplit_set(edit, "=>", 2);
    if (!parts[1])
        drive_act(window, edit);
    else if (edit[strlen(parts[0])] == '=')
        drive_type(window, parts[0], parts[1]);
    else
        drive_choose(window, parts[0], parts[1]);
    drive_until(!lenz_checker_is_busy(lenz_session_get_checker(drive_session(window))));
}

static const char *const edits[] = {
    "add-body::box",
    "bodies[0].material.sigma=35.26",
    "add-cut(('bodies[0]', 'cylinder'))",
    "bodies[0].subtract[0].cylinder.radius=8",
    "add-coil::racetrack",
    "bodies[1].name=drive <1>",
    "bodies[1].turn=0|0|90",
    "duplicate::bodies[1]",
    "bodies[2].coil>Solid conductor",
    "bodies[2].coil.phase=120",
    "bodies[2].coil.terminals>Given",
    "remove::bodies[2]",
    "physics.amplitude>Rms",
    "physics.applied_field=0|0|2",
    "solve.goal>The inductance of drive <1>",
    "bodies[1].name=drive",
    "solve.tolerance=2",
    "walls.x_min>Mirror, flux normal",
    "add-probe::line",
    "probes[0].field>J",
    "sweep.key>drive: shift in z",
    "sweep.spacing>As listed",
    "sweep.values=0; 2,5 1 cm",
    "unit>cm",
};

static void test_undo(LenzWindow *window)
{
    g_autoptr(GPtrArray) history = g_ptr_array_new_with_free_func(g_free);
    drive_act(window, "new::project");
    remember(window, history);
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        perform(window, edits[i]);
        remember(window, history);
    }
    const LenzProject *project = drive_project(window);
    g_assert_cmpstr(lenz_document_get_fault(drive_document(window), NULL), ==, NULL);
    lenz_assert_close(project->bodies[0].material.sigma, 35.26e6, 1e-12);
    lenz_assert_close(project->bodies[0].subtract[0].radius, 0.008, 1e-12);
    lenz_assert_close(project->physics.applied_field.z, 0.002, 1e-12);
    lenz_assert_close(project->solve.tolerance, 0.02, 1e-12);
    g_assert_cmpstr(project->solve.goal, ==, "inductance.drive");
    g_assert_cmpint(project->sweep.value_count, ==, 3);
    lenz_assert_close(project->sweep.values[1], 0.25, 1e-12);
    lenz_assert_close(project->sweep.values[2], 1, 1e-12);
    drive_assert_says(window, "1 A rms");

    for (guint i = history->len - 1; i-- > 0;) {
        drive_act(window, "undo");
        g_assert_cmpstr(lenz_document_get_text(drive_document(window)), ==, history->pdata[i]);
    }
    g_assert_false(lenz_document_is_modified(drive_document(window)));
    for (guint i = 1; i < history->len; i++) {
        drive_act(window, "redo");
        g_assert_cmpstr(lenz_document_get_text(drive_document(window)), ==, history->pdata[i]);
    }
}

static void test_selection(LenzWindow *window)
{
    drive_open(window, part_example("team7", NULL));
    drive_settle(window);
    LenzView *view = drive_find(window, LENZ_TYPE_VIEW);
    g_autoptr(GdkTexture) plain = drive_picture(view);
    g_signal_emit_by_name(view, "body-picked", 1);
    drive_assert_says(window, "Reverse the current");
    drive_settle(window);
    g_autoptr(GdkTexture) selected = drive_picture(view);
    g_assert_true(drive_pictures_differ(plain, selected));

    gtk_switch_set_active(drive_find(drive_row(window, "bodies[1].coil.reverse"), GTK_TYPE_SWITCH),
                          TRUE);
    g_assert_true(drive_project(window)->bodies[1].coil.reverse);
    drive_click(window, "plate");
    g_assert_cmpint(lenz_document_get_selected(drive_document(window)), ==, 0);
    g_assert_null(drive_find_text(window, "Reverse the current"));
}

static void test_sweep_follows_edits(LenzWindow *window)
{
    drive_open(window, part_example("coil-over-plate", NULL));
    drive_choose(window, "sweep.key", "coil: shift in z");
    drive_type(window, "bodies[1].name", "probe v1.2");
    g_assert_cmpstr(drive_project(window)->sweep.key, ==, "bodies.probe v1.2.move[2]");
    g_assert_null(lenz_document_get_fault(drive_document(window), NULL));
    drive_act(window, "remove('bodies[0]')");
    g_assert_true(drive_project(window)->sweep.present);
    drive_act(window, "remove('bodies[0]')");
    g_assert_false(drive_project(window)->sweep.present);
    drive_act(window, "undo");
    g_assert_true(drive_project(window)->sweep.present);
}

static void open_every_fold(LenzWindow *window)
{
    for (guint opened = 0;; opened++) {
        g_autoptr(GPtrArray) folds = drive_find_all(window, LENZ_TYPE_FOLD);
        if (opened >= folds->len)
            return;
        lenz_fold_set_open(folds->pdata[opened], true);
    }
}

/* A button may go by its text, but that of a drop-down list is only the present choice. */
static bool is_named(GtkWidget *control)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(control);
    GtkWidget *parent = gtk_widget_get_parent(control);
    if (GTK_IS_DROP_DOWN(parent))
        return gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY) &&
               is_named(parent);
    if (GTK_IS_MENU_BUTTON(parent))
        return is_named(parent);
    return gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           (!GTK_IS_DROP_DOWN(control) && drive_find(control, GTK_TYPE_LABEL));
}

static void assert_accessible(LenzWindow *window)
{
    const GType types[] = {GTK_TYPE_BUTTON, GTK_TYPE_ENTRY,     GTK_TYPE_SWITCH,
                           GTK_TYPE_SCALE,  GTK_TYPE_TEXT_VIEW, GTK_TYPE_CHECK_BUTTON};
    for (gsize t = 0; t < G_N_ELEMENTS(types); t++) {
        g_autoptr(GPtrArray) controls = drive_find_all(window, types[t]);
        for (guint i = 0; i < controls->len; i++) {
            GtkWidget *control = controls->pdata[i];
            if (gtk_widget_get_ancestor(control, GTK_TYPE_WINDOW_CONTROLS))
                continue;
            if (!is_named(control))
                g_error("A %s in a %s has no name", G_OBJECT_TYPE_NAME(control),
                        G_OBJECT_TYPE_NAME(gtk_widget_get_parent(control)));
            if (gtk_widget_is_sensitive(control))
                g_assert_true(gtk_widget_grab_focus(control));
        }
    }
}

static void assert_fits(LenzWindow *window)
{
    int width, height;
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1280, &height, NULL, NULL,
                       NULL);
    g_assert_cmpint(width, <=, 1280);
    g_assert_cmpint(height, <=, 660);
}

static void test_controls(LenzWindow *window)
{
    assert_accessible(window);
    static const char *const examples[] = {"team7", "zheng-team7", "l-shape"};
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        drive_open(window, part_example(examples[i], "solve.max_steps=2", NULL));
        drive_draw(window);
        open_every_fold(window);
        assert_accessible(window);
        assert_fits(window);
        g_assert_false(lenz_document_is_modified(drive_document(window)));
    }
    drive_solve(window);
    assert_accessible(window);
    assert_fits(window);
}

static void test_automatic_order(LenzWindow *window)
{
    drive_act(window, "new::project");
    drive_assert_says(drive_row(window, "solve.order"), "Automatic");
    drive_choose(window, "solve.order", "3");
    g_assert_cmpint(drive_project(window)->solve.order, ==, 3);
    drive_choose(window, "solve.order", "Automatic");
    g_assert_false(lenz_document_is_modified(drive_document(window)));
    drive_assert_says(drive_row(window, "solve.order"), "Automatic");
}

static void test_other_windows(LenzWindow *window)
{
    GActionGroup *application = G_ACTION_GROUP(g_application_get_default());
    g_action_group_activate_action(application, "about", NULL);
    GtkWindow *dialog = drive_dialog(ADW_TYPE_ABOUT_WINDOW);
    drive_assert_says(dialog, LENZ_VERSION);
    gtk_window_destroy(dialog);

    drive_act(window, "show-help-overlay");
    dialog = drive_dialog(GTK_TYPE_SHORTCUTS_WINDOW);
    drive_assert_says(dialog, "F5");
    drive_screenshot(dialog, "shortcuts");
    gtk_window_close(dialog);

    drive_open(window, part_example("l-shape", "solve.max_steps=4", NULL));
    drive_solve(window);
    g_autoptr(GdkTexture) light = drive_picture(window);
    g_action_group_activate_action(application, "preferences", NULL);
    dialog = drive_dialog(ADW_TYPE_PREFERENCES_WINDOW);
    drive_screenshot(dialog, "preferences");
    adw_combo_row_set_selected(drive_find(dialog, ADW_TYPE_COMBO_ROW), 2);
    gtk_window_destroy(dialog);
    drive_settle(window);
    g_autoptr(GdkTexture) dark = drive_picture(window);
    drive_screenshot(window, "dark");
    g_assert_cmpfloat(drive_brightness(light), >, 0.7);
    g_assert_cmpfloat(drive_brightness(dark), <, 0.35);
    g_autoptr(GSettings) settings = lenz_settings_new();
    g_settings_reset(settings, "style");
}

/* The browser is a command that copies the page. */
static void test_help(LenzWindow *window G_GNUC_UNUSED)
{
    g_autofree char *copy = g_build_filename(lenz_test_folder(), "page.html", NULL);
    g_autofree char *command =
        g_strdup_printf("sh -c 'cp \"$1\" \"$0~\" && mv \"$0~\" \"$0\"' '%s'", copy);
    g_autoptr(GAppInfo) browser = g_app_info_create_from_commandline(command, "copy", 0, NULL);
    g_assert_true(g_app_info_set_as_default_for_type(browser, "text/html", NULL));
    g_action_group_activate_action(G_ACTION_GROUP(g_application_get_default()), "help", NULL);
    g_autofree char *page = NULL;
    drive_until(g_file_get_contents(copy, &page, NULL, NULL));
    g_assert_nonnull(strstr(page, "Lenz in ten minutes"));
    g_assert_nonnull(strstr(page, "src=\"data:image/png"));
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    drive_add("/editing/undo", test_undo);
    drive_add("/editing/selection", test_selection);
    drive_add("/editing/sweep-follows-edits", test_sweep_follows_edits);
    drive_add("/editing/controls", test_controls);
    drive_add("/editing/automatic-order", test_automatic_order);
    drive_add("/editing/other-windows", test_other_windows);
    drive_add("/editing/help", test_help);
    return drive_run();
}
