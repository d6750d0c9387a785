/* From a project to its first mesh. */
#include "models.h"

#define PLATE "{'name': 'plate', 'box': {'min': [0, 0, 0], 'max': [100, 60, 20]}}"
#define ROD                                                                                        \
    "{'name': 'rod', 'cylinder': {'center': [50, 30, %d], 'axis': [0, 0, 1], 'radius': 10, "       \
    "'height': 40}"
#define GRID                                                                                       \
    "'grid': {'min': [0, 0, 0], 'max': [100, 100, 100], 'cells': [%d, %d, %d], 'cell': '%s'}"

static LenzProject *load_team7(void)
{
    g_autoptr(GError) error = NULL;
    LenzProject *project =
        lenz_project_load(lenz_test_source_path("data/examples/team7.lenz"), &error);
    g_assert_no_error(error);
    return project;
}

static void test_team7(void)
{
    g_autoptr(LenzProject) project = load_team7();
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(region_volume(mesh, 1), (294 * 294 - 108 * 108) * 19, 1e-10);
    lenz_assert_close(region_volume(mesh, 2), (4 * 100 * 25 + G_PI * (2500 - 625)) * 100, 3e-3);
    lenz_assert_close(region_volume(mesh, 0) + region_volume(mesh, 1) + region_volume(mesh, 2), 1e9,
                      1e-12);
    g_assert_cmpint(mesh->n_cells, <, 6000);
    g_assert_cmpfloat(least_quality(mesh), >, 0.15);
    g_assert_null(lenz_geometry_get_warnings(geometry)[0]);

    g_autoptr(LenzGeometry) again = geometry_new(project);
    const LenzMesh *twin = lenz_geometry_get_mesh(again);
    g_assert_cmpmem(mesh->points, mesh->n_vertices * sizeof(LenzVec3), twin->points,
                    twin->n_vertices * sizeof(LenzVec3));
    g_assert_cmpmem(mesh->cells, mesh->n_cells * sizeof(LenzIndex[4]), twin->cells,
                    twin->n_cells * sizeof(LenzIndex[4]));
}

static void test_touching(void)
{
    g_autoptr(LenzProject) project = project_new("'bodies': [" PLATE ", " ROD "}]", 40);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(interface_area(mesh, 1, 2), 100 * G_PI, 0.02);
    lenz_assert_close(region_volume(mesh, 1), 120000, 1e-10);
    g_assert_null(lenz_geometry_get_warnings(geometry)[0]);
}

static void test_overlap(void)
{
    g_autoptr(LenzProject) project = project_new("'bodies': [" PLATE ", " ROD "}]", 30);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    lenz_assert_close(1e9 * lenz_geometry_body_volume(geometry, 0), 120000 - 1000 * G_PI, 1e-8);
    lenz_assert_close(region_volume(lenz_geometry_get_mesh(geometry), 2), 4000 * G_PI, 5e-3);
    g_assert_nonnull(strstr(lenz_geometry_get_warnings(geometry)[0], "goes to “rod”"));
}

/* Turned about x, the racetrack of 80 by 40 by 10 stands 80 by 10 by 40. The wall halves it. */
static void test_placement_and_walls(void)
{
    g_autoptr(LenzProject) project = project_new(
        "'bodies': [{'name': 'track', 'racetrack': {'center': [0, 0, 0], 'axis': [0, 0, 1], "
        "'size': [40, 20], 'corner_radius': 10, 'thickness': 4, 'height': 5}, "
        "'scale': 2, 'turn': [90, 0, 0], 'move': [0, 7, 0]}], "
        "'air': {'min': [-200, -200, 0], 'max': [200, 200, 200]}");
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(region_volume(mesh, 1), 8 * 5 * (2 * 20 * 4 + G_PI * (100 - 36)) / 2, 5e-3);
    lenz_assert_close(interface_area(mesh, 1, -1), 2 * 8 * 10, 0.05);
    g_assert_cmpfloat(fabs(lenz_mesh_bounds(mesh).min.z), <, 1e-15);
    g_assert_nonnull(strstr(lenz_geometry_get_warnings(geometry)[0], "cuts it off"));
}

static void test_open_coil(void)
{
    g_autoptr(LenzProject) project =
        project_new("'bodies': [" ROD ", 'coil': {'turns': 1, 'current': 1}}]", 0);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    lenz_assert_close(interface_area(lenz_geometry_get_mesh(geometry), 1, -1), 200 * G_PI, 0.02);
    g_assert_nonnull(strstr(lenz_geometry_get_notes(geometry)[0], "end faces"));
}

static void test_thin_plate_and_gap(void)
{
    g_autoptr(LenzProject) project =
        project_new("'bodies': [{'name': 'a', 'box': {'min': [0, 0, 0], 'max': [40, 40, 1]}},"
                    "{'name': 'b', 'box': {'min': [5, 5, 2], 'max': [25, 25, 12]}}]");
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(region_volume(mesh, 1), 1600, 1e-10);
    g_assert_cmpfloat(interface_area(mesh, 1, 2), ==, 0);
    g_assert_cmpfloat(least_quality(mesh), >, 0.1);
    g_assert_cmpint(mesh->n_cells, <, 6000);
}

static void test_mesh_size(void)
{
    g_autoptr(LenzProject) project = project_new("'bodies': [" PLATE "]");
    project->bodies[0].mesh_size = 0.01;
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        if (mesh->regions[c] == 1)
            g_assert_cmpfloat(lenz_mesh_cell_longest_edge(mesh, c), <, 0.025);
    project->bodies[0].mesh_size = 1e-5;
    assert_refused(project, "million cells");
}

static void test_needle_stl(void)
{
    g_autoptr(LenzProject) project = project_new("'bodies': [{'name': 'ring', 'file': '%s'}]",
                                                 write_ring_stl(20, 30, 20, 400, 0));
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(region_volume(mesh, 1), ring_stl_volume(20, 30, 20, 400), 3e-3);
    g_assert_cmpfloat(least_quality(mesh), >, 0.2);
    g_assert_cmpint(mesh->n_cells, <, 3000);
}

/* An octagon's edges are sharp, so all of this is exact. */
static void test_joined_stl(void)
{
    const char *path = write_ring_stl(10, 20, 10, 8, 0);
    g_autoptr(LenzProject) project =
        project_new("'bodies': [" PLATE ", {'name': 'low', 'file': '%s', 'move': [50, 30, 15]},"
                    "{'name': 'high', 'file': '%s', 'move': [50, 30, 25]}]",
                    path, path);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    const double ring = ring_stl_volume(10, 20, 10, 8);
    lenz_assert_close(region_volume(mesh, 1), 120000 - ring / 2, 1e-6);
    lenz_assert_close(region_volume(mesh, 2), ring, 1e-6);
    lenz_assert_close(interface_area(mesh, 2, 3), ring / 10, 1e-6);
}

static void test_grids(void)
{
    g_autoptr(LenzProject) beck = project_new(GRID, 1, 1, 1, "beck");
    g_autoptr(LenzGeometry) six = geometry_new(beck);
    g_assert_cmpint(lenz_geometry_get_mesh(six)->n_cells, ==, 6);
    lenz_assert_close(region_volume(lenz_geometry_get_mesh(six), 0), 1e6, 1e-13);

    g_autoptr(LenzProject) fitting = project_new("'bodies': [" PLATE "], " GRID, 5, 5, 5, "hex");
    g_autoptr(LenzGeometry) exact = geometry_new(fitting);
    lenz_assert_close(region_volume(lenz_geometry_get_mesh(exact), 1), 120000, 1e-13);
    g_assert_null(lenz_geometry_get_warnings(exact)[0]);

    g_autoptr(LenzProject) coarse = project_new("'bodies': [" PLATE "], " GRID, 4, 4, 4, "hex");
    g_autoptr(LenzGeometry) rough = geometry_new(coarse);
    g_assert_nonnull(strstr(lenz_geometry_get_warnings(rough)[0], "104.2 %"));
}

static void test_refusals(void)
{
    g_autoptr(LenzProject) open =
        project_new("'bodies': [{'name': 'ring', 'file': '%s'}]", write_ring_stl(1, 2, 1, 8, 1));
    assert_refused(open, "“ring” is not closed");
    g_autoptr(LenzProject) missing =
        project_new("'bodies': [{'name': 'part', 'file': 'nowhere.stl'}]");
    assert_refused(missing, "nowhere.stl");
    g_autoptr(LenzProject) outside =
        project_new("'bodies': [" PLATE "], 'air': {'min': [-9, -9, -9], 'max': [-1, -1, -1]}");
    assert_refused(outside, "outside the air box");
    g_autoptr(LenzProject) hidden = project_new(
        "'bodies': [{'name': 'ball', 'sphere': {'center': [50, 30, 10], 'radius': 5}}, " PLATE "]");
    assert_refused(hidden, "No cell belongs to “ball”");
}

static void test_cancel(void)
{
    g_autoptr(LenzProject) project = load_team7();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(lenz_geometry_new(project, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_beck_grid_is_one_box(void)
{
    for (int cells = 1; cells <= 2; cells++) {
        g_autoptr(LenzProject) project = project_new(
            "'grid': {'min': [0, 0, 0], 'max': [1, 1, 1], 'cells': [1, 1, %d], 'cell': 'beck'}",
            cells);
        g_autoptr(LenzGeometry) geometry = geometry_new(project);
        g_assert_cmpint(lenz_geometry_get_mesh(geometry)->n_cells, ==, 6);
        g_assert_cmpint(lenz_geometry_get_warnings(geometry)[0] != NULL, ==, cells > 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/first-mesh/team7", test_team7);
    g_test_add_func("/first-mesh/touching", test_touching);
    g_test_add_func("/first-mesh/overlap", test_overlap);
    g_test_add_func("/first-mesh/placement-and-walls", test_placement_and_walls);
    g_test_add_func("/first-mesh/open-coil", test_open_coil);
    g_test_add_func("/first-mesh/thin-plate-and-gap", test_thin_plate_and_gap);
    g_test_add_func("/first-mesh/mesh-size", test_mesh_size);
    g_test_add_func("/first-mesh/needle-stl", test_needle_stl);
    g_test_add_func("/first-mesh/joined-stl", test_joined_stl);
    g_test_add_func("/first-mesh/grids", test_grids);
    g_test_add_func("/first-mesh/refusals", test_refusals);
    g_test_add_func("/first-mesh/cancel", test_cancel);
    g_test_add_func("/first-mesh/beck-grid", test_beck_grid_is_one_box);
    return g_test_run();
}
