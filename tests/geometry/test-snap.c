/* Refined meshes follow the true surfaces. */
#include "mesh/refine.h"
#include "models.h"

#define BALL "'bodies': [{'name': 'ball', 'sphere': {'center': [0, 0, 0], 'radius': 50}}]"

/* Bisects the cells that the shape asks for until there are none. */
static LenzMesh *refine_for_shape(const LenzGeometry *geometry, double tolerance)
{
    LenzMesh *mesh = lenz_mesh_ref(lenz_geometry_get_mesh(geometry));
    for (int step = 0;; step++) {
        g_autofree uint8_t *marks = g_new0(uint8_t, mesh->n_cells);
        if (lenz_geometry_mark_for_shape(geometry, mesh, tolerance, marks) == 0)
            return mesh;
        g_assert_cmpint(step, <, 20);
        g_autoptr(LenzMesh) coarse = mesh;
        mesh = lenz_mesh_bisect(coarse, marks);
        lenz_geometry_snap(geometry, mesh);
    }
}

static void test_sphere(void)
{
    g_autoptr(LenzProject) project = project_new(BALL);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *first = lenz_geometry_get_mesh(geometry);
    const double volume = 4 * G_PI / 3 * 125000;
    lenz_assert_close(region_volume(first, 1), volume, 5e-3);
    lenz_assert_close(1e9 * lenz_geometry_missing_volume(geometry, first, 0),
                      volume - region_volume(first, 1), 1e-6);

    g_autoptr(LenzMesh) fine = refine_for_shape(geometry, 1e-4);
    lenz_assert_close(region_volume(fine, 1), volume, 1e-4);
    lenz_assert_close(interface_area(fine, 1, 0), 4 * G_PI * 2500, 2e-3);
    for (LenzIndex c = 0; c < fine->n_cells; c++)
        for (int k = 0; k < 4; k++) {
            const double radius = 1e3 * lenz_vec3_norm(fine->points[lenz_mesh_cell(fine, c)[k]]);
            g_assert_true(fine->regions[c] == 1 ? radius < 50.2 : radius > 49.9);
        }
}

static void check_random_refinement(const LenzProject *project, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *first = lenz_geometry_get_mesh(geometry);
    g_autoptr(LenzMesh) mesh = lenz_mesh_ref(first);
    for (int step = 0; step < 6; step++) {
        g_autofree uint8_t *marks = g_new0(uint8_t, mesh->n_cells);
        for (LenzIndex c = 0; c < mesh->n_cells; c++)
            marks[c] = mesh->regions[c] > 0 && g_rand_double(random) < 0.03 ? 3 : 0;
        g_autoptr(LenzMesh) coarse = g_steal_pointer(&mesh);
        mesh = lenz_mesh_bisect(coarse, marks);
        lenz_geometry_snap(geometry, mesh);
        g_assert_true(lenz_mesh_check(mesh, NULL));
        g_assert_cmpfloat(least_quality(mesh), >, least_quality(first) / 10);
    }
    for (int b = 0; b < project->body_count; b++)
        lenz_assert_close(region_volume(mesh, b + 1), 1e9 * lenz_geometry_body_volume(geometry, b),
                          2e-3);
    lenz_assert_close(interface_area(mesh, 0, -1) + interface_area(mesh, 1, -1),
                      interface_area(first, 0, -1) + interface_area(first, 1, -1), 1e-12);

    g_autofree uint8_t *undo = memset(g_new(uint8_t, mesh->n_cells), 255, (size_t)mesh->n_cells);
    g_autoptr(LenzMesh) back = lenz_mesh_coarsen(mesh, undo);
    lenz_geometry_snap(geometry, back);
    g_assert_cmpint(back->n_vertices, ==, first->n_vertices);
    for (LenzIndex v = 0; v < first->n_vertices; v++)
        g_assert_cmpfloat(lenz_vec3_distance(back->points[v], first->points[v]), <, 1e-12);
}

static void test_random_refinement(void)
{
    g_autoptr(LenzProject) cut =
        project_new("'bodies': [{'name': 'ring', 'ring': {'center': [0, 0, 0], 'axis': [0, 0, 1], "
                    "'inner_radius': 20, 'outer_radius': 25, 'height': 20}}], "
                    "'air': {'min': [0, -90, -90], 'max': [90, 90, 90]}");
    check_random_refinement(cut, 1);
    g_autoptr(LenzProject) stl = project_new("'bodies': [{'name': 'ring', 'file': '%s'}]",
                                             write_ring_stl(20, 30, 20, 36, 0));
    check_random_refinement(stl, 2);
}

static void test_flat_bodies_stay(void)
{
    g_autoptr(LenzProject) project =
        project_new("'bodies': [{'name': 'a', 'box': {'min': [0, 0, 0], 'max': [3, 2, 1]}}]");
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    g_autoptr(LenzMesh) mesh = refine_for_shape(geometry, 1e-9);
    g_assert_true(mesh == lenz_geometry_get_mesh(geometry));
}

/* Its corners alone give 123.4249, and its curved cells 129.2302. */
static void test_second_order_mesh(void)
{
    const char *path = lenz_test_sample_path("palace-cylinder-tet.msh");
    if (!path)
        return;
    g_autoptr(LenzProject) project =
        project_new("'mesh': '%s', 'bodies': [{'name': 'a', 'region': 'cylinder'}]", path);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    g_autoptr(LenzMesh) mesh = refine_for_shape(geometry, 1e-4);
    g_assert_true(lenz_mesh_check(mesh, NULL));
    lenz_assert_close(region_volume(mesh, 1), 129.2302, 1e-4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/snap/sphere", test_sphere);
    g_test_add_func("/snap/random-refinement", test_random_refinement);
    g_test_add_func("/snap/flat-bodies-stay", test_flat_bodies_stay);
    g_test_add_func("/snap/second-order-mesh", test_second_order_mesh);
    return g_test_run();
}
