/* The 3D view's controls, in a real window. */
#include "render/measure.h"
#include "render/sample-steps.h"
#include "render/stage.h"

#include "app/view/cell-plots.h"
#include "app/view/inspector.h"
#include "app/view/plot-view.h"
#include "app/view/view-bar.h"
#include "app/view/viewport.h"

typedef struct {
    GtkWindow *window;
    LenzView *view;
    LenzViewport *viewport;
    int body;
    double theta;
    LenzVec3 from, to;
} Fixture;

static LenzPhasor3 swirl(LenzVec3 p)
{
    return (LenzPhasor3){lenz_vec3(0.5 - p.y, p.x - 0.5, 0), lenz_vec3(0, 0, 1)};
}

static void on_body(Fixture *fixture, int body)
{
    fixture->body = body;
}

static void on_theta(Fixture *fixture, double theta)
{
    fixture->theta = theta;
}

static void on_probe(Fixture *fixture, const LenzVec3 *from, const LenzVec3 *to)
{
    fixture->from = *from;
    fixture->to = *to;
}

static void set_up(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    fixture->view = LENZ_VIEW(lenz_view_new());
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(fixture->view));
    fixture->window = stage_open(box, 640, 440);
    fixture->viewport = stage_find(box, LENZ_TYPE_VIEWPORT, 0);
    g_signal_connect_swapped(fixture->view, "body-picked", G_CALLBACK(on_body), fixture);
    g_signal_connect_swapped(fixture->view, "marking-changed", G_CALLBACK(on_theta), fixture);
    g_signal_connect_swapped(fixture->view, "probe-placed", G_CALLBACK(on_probe), fixture);
    g_autoptr(LenzStep) step = test_step_new(
        (TestStep){.boxes = 8, .has_body = true, .field = swirl, .degree = 1, .is_complex = true});
    lenz_view_show_step(fixture->view, step, NULL);
    stage_settle(fixture->view);
}

static void tear_down(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    gtk_window_destroy(fixture->window);
}

static void act(Fixture *fixture, const char *action)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(fixture->view), action, NULL));
    stage_settle(fixture->view);
}

static void click(Fixture *fixture, LenzVec3 point)
{
    const LenzShot *shot = lenz_viewport_get_shot(fixture->viewport);
    double x, y;
    g_assert_true(lenz_camera_project(&shot->camera, shot->screen, point, &x, &y));
    g_signal_emit_by_name(fixture->viewport, "clicked", x, y);
}

static void slide(Fixture *fixture, GType bar, double value)
{
    gtk_range_set_value(stage_find(stage_find(fixture->view, bar, 0), GTK_TYPE_SCALE, 0), value);
    stage_settle(fixture->view);
}

static double least_y(LenzViewport *viewport)
{
    const LenzScene *scene = lenz_viewport_get_scene(viewport);
    double least = INFINITY;
    for (guint i = 0; i < scene->solid->len; i++)
        least = fmin(least, lenz_scene_point(scene, &g_array_index(scene->solid, LenzVertex, i)).y);
    return least;
}

static void test_picking(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    fixture->body = -2;
    click(fixture, lenz_vec3(0.4, 0.6, 0.75));
    g_assert_cmpint(fixture->body, ==, 0);
    g_assert_nonnull(stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0));
    click(fixture, lenz_vec3(0, 0, 0.9));
    g_assert_cmpint(fixture->body, ==, -1);
    g_assert_null(stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0));

    const LenzVec3 on_top = lenz_vec3(0.4, 0.6, 0.75), on_cut = lenz_vec3(0.1, 0.5, 0.3);
    lenz_view_place_probe(fixture->view, true);
    click(fixture, on_top);
    click(fixture, on_cut);
    g_assert_cmpfloat(lenz_vec3_distance(fixture->from, on_top), <, 1e-9);
    g_assert_cmpfloat(lenz_vec3_distance(fixture->to, on_cut), <, 1e-9);
}

/* A lone body is cut open at first. */
static void test_cut(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    lenz_assert_close(least_y(fixture->viewport), 0.5, 1e-6);
    slide(fixture, lenz_cut_bar_get_type(), 0.2);
    lenz_assert_close(least_y(fixture->viewport), 0.35, 1e-6);
    GtkEditable *entry = stage_find(fixture->view, GTK_TYPE_ENTRY, 0);
    gtk_editable_set_text(entry, "610 mm");
    g_signal_emit_by_name(entry, "activate");
    stage_settle(fixture->view);
    lenz_assert_close(least_y(fixture->viewport), 0.61, 1e-6);
    act(fixture, "view.cut");
    lenz_assert_close(least_y(fixture->viewport), 0.25, 1e-6);
}

static void test_cut_of_a_model(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    g_autoptr(LenzStep) step = lenz_step_ref(lenz_view_get_survey(fixture->view)->step);
    g_autoptr(LenzProject) project =
        lenz_project_parse("{\"format\": 1, \"bodies\": [{\"name\": \"core\","
                           "\"box\": {\"min\": [0.25, 0.25, 0.25], \"max\": [0.75, 0.75, 0.75]}}]}",
                           NULL, NULL);
    lenz_view_reset(fixture->view);
    lenz_view_show_model(fixture->view, project, NULL);
    stage_settle(fixture->view);
    lenz_assert_close(least_y(fixture->viewport), 0.25, 1e-6);
    act(fixture, "view.cut");
    lenz_assert_close(least_y(fixture->viewport), 0.5, 1e-6);
    slide(fixture, lenz_cut_bar_get_type(), 0.2);
    lenz_assert_close(least_y(fixture->viewport), 0.35, 1e-6);

    /* The result keeps the user's cut. A model that moves away from it takes it along. */
    lenz_view_show_step(fixture->view, step, project);
    stage_settle(fixture->view);
    lenz_assert_close(least_y(fixture->viewport), 0.35, 1e-6);
    project->bodies[0].shape.box.min.y = 0.55;
    lenz_view_show_model(fixture->view, project, NULL);
    stage_settle(fixture->view);
    lenz_assert_close(least_y(fixture->viewport), 0.65, 1e-6);
}

static void test_marking(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    lenz_view_set_marking(fixture->view, LENZ_MARKING_BULK, 0);
    lenz_view_set_colouring(fixture->view, "marked");
    stage_settle(fixture->view);
    g_assert_cmpfloat(fixture->theta, ==, 0);
    slide(fixture, lenz_marking_bar_get_type(), 1);
    g_assert_cmpfloat(fixture->theta, ==, 1);
    const LenzPlot *histogram =
        lenz_plot_view_get_plot(stage_find(fixture->view, LENZ_TYPE_PLOT_VIEW, 0));
    g_assert_nonnull(strstr(histogram->note, "3072 of 3072"));
}

static void test_cut_across_the_edge(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    g_autoptr(LenzStep) step = test_step_new((TestStep){.boxes = 4, .notched = true});
    lenz_view_show_step(fixture->view, step, NULL);
    stage_settle(fixture->view);
    act(fixture, "view.cut-edge");
    lenz_assert_close(measure(lenz_viewport_get_scene(fixture->viewport)).volume, 0.375, 1e-6);
    GtkWidget *bar = stage_find(fixture->view, lenz_cut_bar_get_type(), 0);
    g_assert_cmpstr(gtk_menu_button_get_label(stage_find(bar, GTK_TYPE_MENU_BUTTON, 0)), ==, "z");
}

static void test_phase(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const LenzShot *shot = lenz_viewport_get_shot(fixture->viewport);
    lenz_view_set_colouring(fixture->view, "field");
    stage_settle(fixture->view);
    g_assert_cmpstr(lenz_viewport_get_scene(fixture->viewport)->legend.title, ==, "|B|");
    act(fixture, "view.swing");
    while (shot->phase == 0)
        stage_paint(fixture->view);
    g_assert_true(shot->instant);
    act(fixture, "view.swing");
    g_assert_false(shot->instant);
    g_assert_cmpfloat(shot->phase, ==, 0);
}

static void test_two_views(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    LenzView *second = LENZ_VIEW(lenz_view_new());
    GtkBox *box = GTK_BOX(gtk_window_get_child(fixture->window));
    gtk_box_append(box, GTK_WIDGET(second));
    LenzViewport *other = stage_find(second, LENZ_TYPE_VIEWPORT, 0);
    lenz_view_follow(second, fixture->view);
    lenz_view_show_step(second, lenz_view_get_survey(fixture->view)->step, NULL);
    slide(fixture, lenz_cut_bar_get_type(), 0.2);
    stage_settle(second);
    lenz_assert_close(least_y(other), 0.35, 1e-6);

    LenzCamera camera = lenz_viewport_get_shot(other)->camera;
    camera.yaw = 2;
    lenz_viewport_move_to(other, &camera);
    g_assert_cmpfloat(lenz_viewport_get_shot(fixture->viewport)->camera.yaw, ==, 2);

    /* A view may go while it works. */
    lenz_view_set_colouring(second, "error");
    gtk_box_remove(box, GTK_WIDGET(second));
    act(fixture, "view.air");
    act(fixture, "view.fit");
}

static void test_turned_view_still_fits(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    const LenzShot *shot = lenz_viewport_get_shot(fixture->viewport);
    LenzCamera camera = shot->camera;
    lenz_camera_orbit(&camera, 0.3, 0);
    lenz_viewport_move_to(fixture->viewport, &camera);
    gtk_widget_set_margin_end(GTK_WIDGET(fixture->viewport), 450);
    stage_settle(fixture->view);
    const LenzHull *hull = &lenz_viewport_get_scene(fixture->viewport)->hull;
    for (int i = 0; i < LENZ_HULL_POINTS; i++) {
        double x, y;
        lenz_camera_project(&shot->camera, shot->screen, hull->points[i], &x, &y);
        g_assert_true(x > 0 && x < 190);
    }
    g_assert_cmpfloat(shot->camera.yaw, ==, camera.yaw);
}

static void test_cell_plots(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    GtkWidget *plots = lenz_cell_plots_new(fixture->view);
    gtk_box_append(GTK_BOX(gtk_window_get_child(fixture->window)), plots);
    while (!stage_find(plots, LENZ_TYPE_PLOT_VIEW, 0))
        g_main_context_iteration(NULL, TRUE);
    g_signal_emit_by_name(stage_find(plots, LENZ_TYPE_PLOT_VIEW, 0), "chosen", 0, 77);
    const LenzVec3 centroid =
        lenz_mesh_cell_centroid(lenz_view_get_survey(fixture->view)->step->mesh, 77);
    g_assert_cmpfloat(
        lenz_vec3_distance(lenz_viewport_get_shot(fixture->viewport)->camera.target, centroid), <,
        1e-12);
    g_assert_nonnull(stage_find(fixture->view, LENZ_TYPE_INSPECTOR, 0));
}

static int check_names(GtkWidget *widget)
{
    if (GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) ||
        GTK_IS_RANGE(widget) || GTK_IS_ENTRY(widget) || GTK_IS_DRAWING_AREA(widget) ||
        LENZ_IS_VIEWPORT(widget)) {
        g_assert_true(gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget),
                                                       GTK_ACCESSIBLE_PROPERTY_LABEL));
        return 1;
    }
    int count = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        count += check_names(child);
    return count;
}

static void test_names(Fixture *fixture, G_GNUC_UNUSED const void *data)
{
    g_assert_cmpint(check_names(GTK_WIDGET(fixture->view)), >=, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    stage_init();
    g_test_add("/view/picking", Fixture, NULL, set_up, test_picking, tear_down);
    g_test_add("/view/cut", Fixture, NULL, set_up, test_cut, tear_down);
    g_test_add("/view/model-cut", Fixture, NULL, set_up, test_cut_of_a_model, tear_down);
    g_test_add("/view/edge-cut", Fixture, NULL, set_up, test_cut_across_the_edge, tear_down);
    g_test_add("/view/marking", Fixture, NULL, set_up, test_marking, tear_down);
    g_test_add("/view/phase", Fixture, NULL, set_up, test_phase, tear_down);
    g_test_add("/view/two-views", Fixture, NULL, set_up, test_two_views, tear_down);
    g_test_add("/view/refit", Fixture, NULL, set_up, test_turned_view_still_fits, tear_down);
    g_test_add("/view/cell-plots", Fixture, NULL, set_up, test_cell_plots, tear_down);
    g_test_add("/view/names", Fixture, NULL, set_up, test_names, tear_down);
    return g_test_run();
}
