/* The model check. */
#include "geometry/check.h"
#include "models.h"

#define FIELD "'physics': {'type': 'static', 'applied_field': [0, 0, 1]}"
#define CUBE "{'name': 'cube', 'box': {'min': [0, 0, 0], 'max': [10, 10, 10]}"
#define BESIDE_CUBE(shape) FIELD ", 'bodies': [" CUBE "}, {'name': 'other', " shape "}]"

/* Consumes the project. Asserts that the kinds of its findings, joined by spaces, are `kinds`, and
 * returns the first without its message. */
static LenzFinding expect(const char *kinds, LenzProject *project)
{
    g_autoptr(GPtrArray) findings = lenz_check_model(project, NULL, NULL);
    g_autoptr(GString) found = g_string_new("");
    LenzFinding first = {0};
    for (guint i = findings->len; i-- > 0;) {
        first = *(const LenzFinding *)findings->pdata[i];
        g_string_prepend(g_string_prepend(found, first.kind), i > 0 ? " " : "");
        if (first.body >= 0)
            g_assert_true(strstr(first.message, project->bodies[first.body].name) || project->mesh);
    }
    g_assert_cmpstr(found->str, ==, kinds);
    lenz_project_free(project);
    first.message = NULL;
    return first;
}

static void test_sound_models(void)
{
    expect("", project_new(BESIDE_CUBE("'box': {'min': [10, 2, 2], 'max': [20, 8, 8]}")));
    expect("", project_new(BESIDE_CUBE("'sphere': {'center': [5, 5, 15], 'radius': 5}")));
    expect("", project_new(BESIDE_CUBE(
                   "'ring': {'center': [5, 5, 5], 'axis': [0, 0, 1], 'inner_radius': 8, "
                   "'outer_radius': 9, 'height': 2}, 'coil': {'turns': 1, 'current': 1}")));
}

static void test_overlap(void)
{
    /* The bar passes right through, so that neither has a corner in the other. */
    const LenzFinding bar = expect(
        "overlap", project_new(BESIDE_CUBE("'box': {'min': [-50, 1, 1], 'max': [20, 2, 2]}")));
    g_assert_cmpint(bar.body, ==, 1);
    g_assert_true(bar.has_place &&
                  lenz_box_contains((LenzBox){.max.at = {0.01, 0.01, 0.01}}, bar.place));
    expect("overlap", project_new(BESIDE_CUBE("'box': {'min': [0, 0, 0], 'max': [10, 10, 10]}")));
    expect("overlap", project_new(BESIDE_CUBE("'sphere': {'center': [5, 5, 5], 'radius': 2}")));
}

static void test_sliver_gap(void)
{
    const LenzFinding gap =
        expect("sliver-gap",
               project_new(BESIDE_CUBE("'box': {'min': [10.002, 2, 2], 'max': [20, 8, 8]}")));
    lenz_assert_close(gap.place.x, 0.01, 1e-3);
    expect("sliver-gap", project_new(BESIDE_CUBE("'cylinder': {'center': [5, 5, 15.002], 'axis': "
                                                 "[0, 0, 1], 'radius': 4, 'height': 10}")));
}

static void test_faulty_surfaces(void)
{
    const LenzFinding open =
        expect("open-surface", project_new(FIELD ", 'bodies': [{'name': 'ring', 'file': '%s'}]",
                                           write_ring_stl(10, 20, 10, 8, 1)));
    g_assert_true(open.has_place && open.severity == LENZ_SEVERITY_ERROR);

    /* An octahedron whose upper tip is pushed through one of its lower faces. */
    const char *path =
        lenz_test_write(lenz_test_folder(), "pierced.off",
                        "OFF\n6 8 0\n1 0 0\n0 1 0\n-1 0 0\n0 -1 0\n1 1 -1\n0 0 -3\n"
                        "3 0 1 4\n3 1 2 4\n3 2 3 4\n3 3 0 4\n3 1 0 5\n3 2 1 5\n3 3 2 5\n3 0 3 5\n",
                        -1);
    expect("self-intersection",
           project_new(FIELD ", 'bodies': [{'name': 'pierced', 'file': '%s'}]", path));
}

/* Two cells on a common face, of which the second is split at a node that the first lacks. */
static void test_unjoined_mesh(void)
{
    const char *path = lenz_test_write(
        lenz_test_folder(), "hanging.msh",
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n"
        "5 0 0 -1\n6 0.5 0.5 0\n$EndNodes\n$Elements\n3\n1 4 2 1 1 1 2 3 4\n2 4 2 2 2 1 6 2 5\n"
        "3 4 2 2 2 1 3 6 5\n$EndElements\n",
        -1);
    const LenzFinding finding = expect("unjoined", project_new(FIELD ", 'mesh': '%s'", path));
    g_assert_cmpfloat(fabs(finding.place.z), <, 1e-12);
}

static void test_sources(void)
{
    expect("no-source", project_new("'bodies': [" CUBE "}], 'physics': {'type': 'static'}"));
    expect("no-path",
           project_new("'bodies': [" CUBE
                       ", 'coil': {'turns': 1, 'current': 1}}], 'physics': {'type': 'static'}"));
}

static void test_sizes(void)
{
    expect("size", project_new(FIELD ", 'bodies': [{'name': 'ring', 'file': '%s', 'unit': 'm'}]",
                               write_ring_stl(10, 20, 10, 8, 0)));
    expect("tight-air",
           project_new(FIELD ", 'bodies': [" CUBE
                             "}], 'air': {'min': [-50, -50, -50], 'max': [50, 50, 12]}"));
}

/* In copper the skin depth is 9.3 mm at 50 Hz, 0.66 mm at 10 kHz and 6.6 um at 100 MHz. */
static LenzProject *copper_cube(double frequency)
{
    return project_new("'bodies': [" CUBE ", 'material': {'sigma': 5.8e7}}], "
                       "'physics': {'type': 'harmonic', 'frequency': %g, 'applied_field': [0,0,1]}",
                       frequency);
}

static void test_skin_depth(void)
{
    expect("", copper_cube(50));
    g_assert_cmpint(expect("skin-depth", copper_cube(1e4)).severity, ==, LENZ_SEVERITY_NOTE);
    g_assert_cmpint(expect("skin-depth", copper_cube(1e8)).severity, ==, LENZ_SEVERITY_WARNING);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/sound-models", test_sound_models);
    g_test_add_func("/check/overlap", test_overlap);
    g_test_add_func("/check/sliver-gap", test_sliver_gap);
    g_test_add_func("/check/faulty-surfaces", test_faulty_surfaces);
    g_test_add_func("/check/unjoined-mesh", test_unjoined_mesh);
    g_test_add_func("/check/sources", test_sources);
    g_test_add_func("/check/sizes", test_sizes);
    g_test_add_func("/check/skin-depth", test_skin_depth);
    return g_test_run();
}
