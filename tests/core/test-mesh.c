#include "core/fixtures.h"
#include "geometry/geometry.h"
#include "mesh/archive.h"
#include "mesh/grid.h"
#include "mesh/locate.h"
#include "mesh/overlay.h"
#include "mesh/refine.h"
#include "support/support.h"

#include <string.h>

typedef struct {
    double volumes[3], boundary_area, least_quality;
} Facts;

/* A hanging vertex would leave unmatched faces inside, and so add to the boundary. */
static Facts check_and_measure(const LenzMesh *mesh)
{
    g_autoptr(GError) error = NULL;
    lenz_mesh_check(mesh, &error);
    g_assert_no_error(error);
    Facts facts = {.least_quality = 1};
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        facts.volumes[mesh->regions[c]] += lenz_mesh_cell_volume(mesh, c);
        facts.least_quality = fmin(facts.least_quality, lenz_mesh_cell_quality(mesh, c));
        for (int f = 0; f < mesh->shape->n_faces; f++)
            if (lenz_mesh_neighbour(mesh, c, f) == LENZ_NONE)
                facts.boundary_area += lenz_vec3_norm(lenz_mesh_face_normal(mesh, c, f));
    }
    return facts;
}

static void assert_same_domain(Facts facts, Facts first)
{
    lenz_assert_close(facts.boundary_area, first.boundary_area, 1e-11);
    for (int region = 0; region < 3; region++)
        lenz_assert_close(facts.volumes[region], first.volumes[region], 1e-11);
}

static void test_grid_counts(void)
{
    for (int n = 1; n <= 5; n++) {
        g_autoptr(LenzMesh) tets = fixture_cube(LENZ_CELL_TET, n);
        g_autoptr(LenzMesh) hexes = fixture_cube(LENZ_CELL_HEX, n);
        const int along_axes = 3 * n * (n + 1) * (n + 1), squares = 3 * n * n * (n + 1);
        g_assert_cmpint(lenz_mesh_topology(hexes)->n_edges, ==, along_axes);
        g_assert_cmpint(lenz_mesh_topology(hexes)->n_faces, ==, squares);
        g_assert_cmpint(lenz_mesh_topology(tets)->n_edges, ==, along_axes + squares + n * n * n);
        g_assert_cmpint(lenz_mesh_topology(tets)->n_faces, ==, 2 * squares + 6 * n * n * n);
        assert_same_domain(check_and_measure(tets), (Facts){{1, 0}, 6, 0});
        assert_same_domain(check_and_measure(hexes), (Facts){{1, 0}, 6, 0});
    }
}

static void test_grid_with_removed_box(void)
{
    const LenzVec3 removed[1][2] = {{{{0, 0, -1}}, {{1, 1, 1}}}};
    LenzGridSpec spec = {LENZ_CELL_TET, {{-1, -1, -1}}, {{1, 1, 1}}, {4, 4, 4}, 1, removed};
    g_autoptr(LenzMesh) mesh = lenz_mesh_new_grid(&spec, NULL);
    assert_same_domain(check_and_measure(mesh), (Facts){{6, 0}, 22, 0});

    g_autoptr(GError) error = NULL;
    spec.min = removed[0][0];
    g_assert_null(lenz_mesh_new_grid(&spec, &error));
    lenz_assert_error_says(error, "no cells");
}

static void test_uniform_refinement_keeps_grids(void)
{
    for (LenzCellType type = LENZ_CELL_TET; type <= LENZ_CELL_HEX; type++) {
        g_autoptr(LenzMesh) mesh = fixture_cube(type, 1);
        const Facts first = check_and_measure(mesh);
        for (int level = 1; level <= 3; level++) {
            g_autoptr(LenzMesh) coarse = mesh;
            mesh = lenz_mesh_refine_uniformly(coarse);
            const int side = (1 << level) + 1;
            g_assert_cmpint(mesh->n_vertices, ==, side * side * side);
            const Facts facts = check_and_measure(mesh);
            assert_same_domain(facts, first);
            lenz_assert_close(facts.least_quality, first.least_quality, 1e-12);
        }
    }
}

static void check_random_bisection(const LenzMesh *first_mesh, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(LenzMesh) mesh = lenz_mesh_ref(first_mesh);
    const Facts first = check_and_measure(mesh);
    for (int step = 0; step < 12; step++) {
        g_autoptr(LenzMesh) coarse = mesh;
        mesh = fixture_bisect_randomly(coarse, 15.0 / coarse->n_cells, random);
        g_assert_cmpint(mesh->n_cells, >, coarse->n_cells);
        const Facts facts = check_and_measure(mesh);
        assert_same_domain(facts, first);
        g_assert_cmpfloat(facts.least_quality, >, first.least_quality / 6);
    }
}

static void test_random_bisection(void)
{
    for (guint32 seed = 1; seed <= 8; seed++) {
        g_autoptr(LenzMesh) mesh = fixture_rough_cube(3, seed);
        fixture_set_region(mesh, lenz_vec3(0, 0, 0), lenz_vec3(0.6, 0.6, 1));
        check_random_bisection(mesh, seed);
    }
}

static void test_random_bisection_of_tetgen_meshes(void)
{
    const char *const examples[] = {"data/examples/team7.lenz", "data/examples/sphere.lenz"};
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzProject) project =
            lenz_project_load(lenz_test_source_path(examples[i]), &error);
        g_assert_no_error(error);
        g_autoptr(LenzGeometry) geometry = lenz_geometry_new(project, NULL, &error);
        g_assert_no_error(error);
        for (guint32 seed = 1; seed <= 4; seed++)
            check_random_bisection(lenz_geometry_get_mesh(geometry), seed);
    }
}

/* The shapes repeat every three generations, so the worst one stops getting worse. */
static void test_shapes_are_finite(void)
{
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(2, 5);
    double worst_early = 1;
    for (int generation = 0; generation < 10; generation++) {
        g_autofree uint8_t *all = memset(g_malloc(mesh->n_cells), 1, mesh->n_cells);
        g_autoptr(LenzMesh) coarse = mesh;
        mesh = lenz_mesh_bisect(coarse, all);
        const double quality = check_and_measure(mesh).least_quality;
        if (generation < 7)
            worst_early = fmin(worst_early, quality);
        g_assert_cmpfloat(quality, >=, worst_early * (1 - 1e-9));
        if (mesh->n_cells > 150000)
            break;
    }
}

static void test_coarsening_returns_the_first_mesh(void)
{
    for (guint32 seed = 1; seed <= 8; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(LenzMesh) first = fixture_rough_cube(3, seed);
        g_autoptr(LenzMesh) mesh = lenz_mesh_ref(first);
        for (int step = 0; step < 4; step++) {
            g_autoptr(LenzMesh) fine = fixture_bisect_randomly(mesh, 0.1, random);
            g_autofree uint8_t *undo = g_malloc(fine->n_cells);
            for (LenzIndex c = 0; c < fine->n_cells; c++)
                undo[c] = lenz_mesh_cell_centroid(fine, c).at[step % 3] < 0.7 ? 2 : 0;
            lenz_mesh_unref(mesh);
            mesh = lenz_mesh_coarsen(fine, undo);
            g_assert_cmpint(mesh->n_cells, <, fine->n_cells);
            assert_same_domain(check_and_measure(mesh), check_and_measure(first));
            g_autoptr(LenzOverlay) overlay = lenz_overlay_new(fine, mesh);
            for (LenzIndex i = 0; i < overlay->n_pieces; i++)
                g_assert_cmpint(lenz_mesh_cell_depth(mesh, overlay->pieces[i][1]), >=,
                                lenz_mesh_cell_depth(fine, i) - undo[i]);
        }
        g_autofree uint8_t *all = memset(g_malloc(mesh->n_cells), 255, mesh->n_cells);
        g_autoptr(LenzMesh) back = lenz_mesh_coarsen(mesh, all);
        g_assert_cmpmem(back->cells, back->n_cells * 16, first->cells, first->n_cells * 16);
        g_assert_cmpmem(back->points, back->n_vertices * 24, first->points, first->n_vertices * 24);
    }
}

static void test_overlay_of_cousins(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(LenzMesh) first = fixture_rough_cube(3, 3);
    g_autoptr(LenzMesh) left = fixture_bisect_randomly(first, 0.1, random);
    g_autoptr(LenzMesh) right = fixture_bisect_randomly(first, 0.1, random);
    g_autoptr(LenzOverlay) overlay = lenz_overlay_new(left, right);
    const LenzVec3 inside = lenz_vec3(0.1, 0.2, 0.3);
    double volume = 0;
    for (LenzIndex i = 0; i < overlay->n_pieces; i++) {
        const int side = lenz_overlay_finer_side(overlay, i) == 1;
        const LenzCellMap small =
            lenz_mesh_cell_map(overlay->meshes[side], overlay->pieces[i][side]);
        const LenzCellMap large =
            lenz_mesh_cell_map(overlay->meshes[!side], overlay->pieces[i][!side]);
        const LenzCellMap embedding = lenz_overlay_embedding(overlay, i, side);
        const LenzVec3 through =
            lenz_cell_map_point(&large, lenz_cell_map_point(&embedding, inside));
        g_assert_cmpfloat(lenz_vec3_distance(through, lenz_cell_map_point(&small, inside)), <,
                          1e-14);
        volume += small.volume;
    }
    lenz_assert_close(volume, 1, 1e-12);

    g_autoptr(LenzMesh) stranger = fixture_rough_cube(3, 4);
    g_assert_null(lenz_overlay_new(left, stranger));
}

static void test_locate(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(6, 7);
    g_autoptr(LenzLocator) locator = lenz_locator_new(mesh);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        LenzVec3 reference;
        g_assert_cmpint(lenz_locator_find(locator, lenz_mesh_cell_centroid(mesh, c), &reference),
                        ==, c);
        lenz_assert_close(reference.y, 0.25, 1e-12);
    }
    g_autoptr(LenzStars) stars = lenz_stars_new_for_vertices(mesh);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
        LenzIndex cells[40];
        g_assert_cmpint(lenz_locator_find_all(locator, mesh->points[v], cells, 40), ==,
                        stars->start[v + 1] - stars->start[v]);
    }
    g_assert_cmpint(lenz_locator_find(locator, lenz_vec3(0.5, 0.5, 1.001), NULL), ==, LENZ_NONE);
}

static void test_check_names_the_fault(void)
{
    const LenzVec3 points[] = {{{0, 0, 0}}, {{1, 0, 0}},  {{0, 1, 0}}, {{0, 0, 1}},
                               {{0, 0, 2}}, {{0, 0, -1}}, {{1, 1, 0}}};
    const struct {
        int n_cells;
        LenzIndex cells[12];
        const char *fault;
    } cases[] = {
        {1, {0, 1, 2, 6}, "flat"},
        {1, {0, 1, 1, 3}, "flat"},
        {2, {0, 1, 2, 3, 0, 1, 2, 4}, "overlap"},
        {3, {0, 1, 2, 3, 0, 1, 2, 4, 0, 1, 2, 5}, "More than two"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzMesh) mesh =
            lenz_mesh_new(LENZ_CELL_TET, 7, points, cases[i].n_cells, cases[i].cells, NULL);
        g_assert_false(lenz_mesh_check(mesh, &error));
        lenz_assert_error_says(error, cases[i].fault);
    }
}

static void test_archive_keeps_the_history(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(LenzMesh) first = fixture_rough_cube(2, 2);
    g_autoptr(LenzMesh) mesh = fixture_bisect_randomly(first, 0.3, random);
    g_autoptr(GVariant) saved = g_variant_ref_sink(lenz_mesh_to_variant(mesh));
    g_autoptr(LenzMesh) loaded = lenz_mesh_new_from_variant(saved, NULL);
    g_autofree uint8_t *once = memset(g_malloc(mesh->n_cells), 1, mesh->n_cells);
    LenzMesh *(*const changes[])(const LenzMesh *, const uint8_t *) = {lenz_mesh_bisect,
                                                                       lenz_mesh_coarsen};
    for (int i = 0; i < 2; i++) {
        g_autoptr(LenzMesh) expected = changes[i](mesh, once);
        g_autoptr(LenzMesh) actual = changes[i](loaded, once);
        g_assert_cmpmem(actual->cells, actual->n_cells * 16, expected->cells,
                        expected->n_cells * 16);
    }

    g_autoptr(GError) error = NULL;
    mesh->cells[5] = mesh->n_vertices;
    g_autoptr(GVariant) damaged = g_variant_ref_sink(lenz_mesh_to_variant(mesh));
    g_assert_null(lenz_mesh_new_from_variant(damaged, &error));
    lenz_assert_error_says(error, "damaged");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mesh/grid/counts", test_grid_counts);
    g_test_add_func("/mesh/grid/removed-box", test_grid_with_removed_box);
    g_test_add_func("/mesh/uniform/keeps-grids", test_uniform_refinement_keeps_grids);
    g_test_add_func("/mesh/bisect/random", test_random_bisection);
    g_test_add_func("/mesh/bisect/tetgen", test_random_bisection_of_tetgen_meshes);
    g_test_add_func("/mesh/bisect/finite-shapes", test_shapes_are_finite);
    g_test_add_func("/mesh/coarsen/returns-first-mesh", test_coarsening_returns_the_first_mesh);
    g_test_add_func("/mesh/overlay/cousins", test_overlay_of_cousins);
    g_test_add_func("/mesh/locate", test_locate);
    g_test_add_func("/mesh/check", test_check_names_the_fault);
    g_test_add_func("/mesh/archive", test_archive_keeps_the_history);
    return g_test_run();
}
