/* Changing a project by key path, and sweeps. */
#include "model/edit.h"
#include "model/sweep.h"
#include "support/support.h"

static LenzProject *load(void)
{
    return lenz_project_load(lenz_test_source_path("tests/model/files/format-1.lenz"), NULL);
}

static void assign(LenzProject *project, const char *assignment)
{
    g_autoptr(GError) error = NULL;
    lenz_project_assign(project, assignment, &error);
    g_assert_no_error(error);
}

static void test_set_and_get(void)
{
    g_autoptr(LenzProject) project = load();
    assign(project, "solve.estimator=dual");
    g_assert_cmpint(project->solve.estimator, ==, LENZ_ESTIMATOR_DUAL);
    assign(project, "bodies.plate.move[1]=3,5 cm");
    lenz_assert_close(project->bodies[0].placement.move.y, 0.035, 1e-15);
    g_assert_cmpfloat(lenz_project_get_number(project, "bodies[0].move[1]"), ==, 35);
    assign(project, "bodies.bar 1.5.cylinder.radius=4");
    g_assert_cmpfloat(lenz_project_get_number(project, "bodies.2.cylinder.radius"), ==, 4);
    assign(project, "physics.define.b=a+1");
    g_assert_cmpstr(project->physics.define.texts[2], ==, "a+1");
    assign(project, "physics.exact[2]=x");
    g_assert_cmpstr(project->physics.exact[0], ==, "0");

    g_assert_cmpfloat(lenz_project_get_number(project, "bodies.coil.coil.fill_factor"), ==, 1);
    g_assert_null(lenz_project_get(project, "bodies.plate.coil.turns"));
    g_assert_null(lenz_project_get(project, "physics.source[0]"));
}

static void test_an_edit_changes_nothing_else(void)
{
    g_autoptr(LenzProject) project = load();
    g_autofree char *before = lenz_project_to_text(project, NULL);
    assign(project, "solve.order=3");
    assign(project, "bodies.plate.coil.turns=null");
    assign(project, "solve.order=2");

    static const char *const refused[][2] = {
        {"solve.ordr=2", "Did you mean “order”"},
        {"solve.order=-1", "at least 1"},
        {"solve.order.x=1", "inside a single"},
        {"bodies.lid.scale=2", "no entry “lid”"},
        {"bodies[9].scale=2", "no entry “9”"},
        {"air={\"min\": [0", "ends too early"},
        {"air.min[3]=1", "Exactly 3"},
        {"order", "KEY=VALUE"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(lenz_project_assign(project, refused[i][0], &error));
        lenz_assert_error_says(error, refused[i][1]);
    }
    g_autofree char *after = lenz_project_to_text(project, NULL);
    g_assert_cmpstr(after, ==, before);
}

static void test_rivals_are_replaced(void)
{
    g_autoptr(LenzProject) project = load();
    assign(project, "bodies.core.sphere={\"radius\": 5}");
    g_assert_cmpint(project->bodies[3].shape.kind, ==, LENZ_SOLID_SPHERE);
    assign(project, "bodies.coil.coil.voltage=230");
    g_assert_cmpfloat(project->bodies[1].coil.current, ==, 0);
    assign(project, "bodies.coil.coil.current=2");
    g_assert_false(lenz_coil_is_voltage_driven(&project->bodies[1].coil));
    assign(project, "bodies.plate.material.name=ferrite");
    g_assert_cmpfloat(project->bodies[0].material.sigma, ==, 0);
    assign(project, "probes[1].at=[1, 2, 3]");
    g_assert_cmpint(project->probes[1].points, ==, 1);
}

static void test_lists(void)
{
    g_autoptr(LenzProject) project = load();
    assign(project, "bodies[4]={\"name\": \"plate 2\", \"sphere\": {\"radius\": 5}}");
    assign(project, "bodies.coil=null");
    g_assert_cmpint(project->body_count, ==, 4);
    g_assert_cmpint(lenz_project_find_body(project, "plate 2"), ==, 3);
    g_autofree char *name = lenz_project_unused_name(project, "plate");
    g_assert_cmpstr(name, ==, "plate 3");
}

static void test_describe(void)
{
    LenzKeyInfo info;
    g_assert_true(lenz_project_describe_key("bodies.bar 1.5.material.sigma", &info));
    g_assert_cmpstr(info.symbol, ==, "S/m");
    g_assert_true(lenz_project_describe_key("bodies[0].box.min[2]", &info));
    g_assert_cmpstr(info.symbol, ==, "m");
    g_assert_true(lenz_project_describe_key("physics.type", &info));
    g_assert_cmpstr(info.choices[LENZ_PHYSICS_TRANSIENT], ==, "transient");
    g_assert_false(lenz_project_describe_key("physics.colour", &info));
}

static void test_sweep(void)
{
    g_autoptr(LenzProject) project = load();
    g_autoptr(LenzProject) point = lenz_sweep_project(project, 2, NULL);
    lenz_assert_close(point->bodies[3].placement.move.z, -0.0255, 1e-15);
    g_assert_cmpint(lenz_sweep_count(&point->sweep), ==, 0);

    assign(project, "sweep={\"key\": \"physics.frequency\", \"from\": 1, \"to\": 1e6, "
                    "\"points\": 7, \"spacing\": \"log\"}");
    for (int i = 0; i < 7; i++)
        g_assert_cmpfloat(lenz_sweep_value(&project->sweep, i), ==, pow(10, i));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/set-and-get", test_set_and_get);
    g_test_add_func("/edit/changes-nothing-else", test_an_edit_changes_nothing_else);
    g_test_add_func("/edit/rivals-are-replaced", test_rivals_are_replaced);
    g_test_add_func("/edit/lists", test_lists);
    g_test_add_func("/edit/describe", test_describe);
    g_test_add_func("/edit/sweep", test_sweep);
    return g_test_run();
}
