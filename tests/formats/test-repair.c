/* Repair of surfaces and meshes, shells as regions, and the splitting of cells. */
#include "formats/soundness.h"
#include "support/support.h"

#include <string.h>

static const int cube_faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                     {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};

/* Appends a cube in OBJ, each face with vertices of its own. Bit f of `turned` turns face f over,
 * and bit f of `missing` leaves it out. */
static void add_cube(GString *obj, LenzVec3 corner, double size, int turned, int missing,
                     double noise)
{
    for (int face = 0; face < 6; face++) {
        if (missing >> face & 1)
            continue;
        for (int k = 0; k < 4; k++) {
            const int bits = cube_faces[face][k];
            g_string_append(obj, "v");
            for (int d = 0; d < 3; d++)
                g_string_append_printf(obj, " %.17g",
                                       corner.at[d] + size * (bits >> d & 1) + noise * face);
            g_string_append(obj, "\n");
        }
        g_string_append(obj, turned >> face & 1 ? "f -4 -1 -2 -3\n" : "f -4 -3 -2 -1\n");
    }
}

static LenzImport *parse(const GString *text)
{
    g_autoptr(GError) error = NULL;
    LenzImport *import = lenz_import_parse(text->str, text->len, "test", &error);
    g_assert_no_error(error);
    assert_import_is_sound(import);
    return import;
}

static void assert_says(const GPtrArray *sentences, const char *part)
{
    for (guint i = 0; i < sentences->len; i++)
        if (strstr(sentences->pdata[i], part))
            return;
    g_error("no sentence says \"%s\"", part);
}

/* By the divergence theorem, so it is right only if every triangle faces outwards. */
static double enclosed_volume(const LenzImport *import, int region)
{
    double volume = 0;
    for (LenzIndex i = 0; i < import->cell_count; i++) {
        const LenzVec3 *p = import->vertices;
        const LenzIndex *t = import->triangles[i];
        if (import->cell_region[i] == region)
            volume += lenz_vec3_dot(p[t[0]], lenz_vec3_cross(p[t[1]], p[t[2]])) / 6;
    }
    return volume;
}

static void test_flipped_and_near_equal(void)
{
    for (int turned = 1; turned < 64; turned++) {
        g_autoptr(GString) obj = g_string_new(NULL);
        add_cube(obj, lenz_vec3(1, 2, 3), 2, turned, 0, 1e-8);
        g_autoptr(LenzImport) import = parse(obj);
        g_assert_true(import->closed);
        g_assert_cmpint(import->vertex_count, ==, 8);
        lenz_assert_close(enclosed_volume(import, 0), 8, 1e-6);
        assert_says(import->notes, "turned over");
        assert_says(import->notes, "joined");
    }
}

static void test_open_surface(void)
{
    g_autoptr(GString) obj = g_string_new(NULL);
    add_cube(obj, lenz_vec3(5, 0, 0), 1, 0, 0, 0);
    add_cube(obj, lenz_vec3(0, 0, 0), 1, 0, 1 << 1, 0);
    g_autoptr(LenzImport) import = parse(obj);
    g_assert_false(import->closed);
    g_assert_true(import->regions[0].closed);
    g_assert_cmpint(import->regions[1].open_edges, ==, 4);
    g_assert_cmpfloat(import->regions[1].opening.z, ==, 1);
    g_assert_cmpfloat(import->regions[1].volume, ==, 0);
}

static void test_cavities(void)
{
    g_autoptr(GString) obj = g_string_new(NULL);
    add_cube(obj, lenz_vec3(1, 1, 1), 3, 63, 0, 0); /* the cavity */
    add_cube(obj, lenz_vec3(0, 0, 0), 5, 0, 0, 0);
    add_cube(obj, lenz_vec3(2, 2, 2), 1, 0, 0, 0); /* an island in it */
    g_autoptr(LenzImport) hollow = parse(obj);
    g_assert_cmpint(hollow->region_count, ==, 2);
    g_assert_cmpint(hollow->warnings->len, ==, 0);
    lenz_assert_close(hollow->regions[0].volume, 125 - 27, 1e-14);
    lenz_assert_close(enclosed_volume(hollow, 0), 125 - 27, 1e-14);
    lenz_assert_close(enclosed_volume(hollow, 1), 1, 1e-14);

    g_string_truncate(obj, 0);
    add_cube(obj, lenz_vec3(0, 0, 0), 5, 0, 0, 0);
    add_cube(obj, lenz_vec3(1, 1, 1), 3, 0, 0, 0);
    g_autoptr(LenzImport) nested = parse(obj);
    g_assert_cmpint(nested->region_count, ==, 2);
    assert_says(nested->warnings, "not as cavities");
}

static void test_touching_solids_stay_apart(void)
{
    g_autoptr(GString) obj = g_string_new(NULL);
    const LenzVec3 corners[] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}},
                                {{1, 1, 0}}, {{2, 2, 0}}, {{0, 0, 0}}};
    for (int i = 0; i < 6; i++)
        add_cube(obj, corners[i], 1, 0, 0, 0);
    g_autoptr(LenzImport) import = parse(obj);
    g_assert_cmpint(import->region_count, ==, 5);
    for (int i = 0; i < 5; i++)
        lenz_assert_close(enclosed_volume(import, i), 1, 1e-14);
    assert_says(import->notes, "repeated facets removed: 12");
}

static void test_unjoined_and_inverted_cells(void)
{
    g_autoptr(GString) mesh =
        g_string_new("MeshVersionFormatted 2 Dimension 3 Vertices 8\n"
                     "0 0 0 0  1 0 0 0  0 1 0 0  0 0 1 0   1e-9 0 0 0  1 0 0 0  0 1 0 0  0 0 -2 0\n"
                     "Tetrahedra 2  1 2 3 4 1  5 6 7 8 2 End");
    g_autoptr(LenzImport) import = parse(mesh);
    g_assert_cmpint(import->vertex_count, ==, 5);
    lenz_assert_close(conforming_boundary_area(import), 1 + sqrt(3) / 2 + 2 + 1.5, 1e-8);
    assert_says(import->notes, "joined to others in the same place: 3");
    assert_says(import->notes, "Inverted cells turned the right way out: 1");
}

/* Lifting the middle of one edge of the face z = 0 by h takes 4 h / 12 times that face's area. */
static void test_curved_tetrahedron(void)
{
    static const char *const cells[] = {"1 2 3 4 5 6 7 8 9 10", "2 1 3 4 5 7 6 9 8 10"};
    for (int i = 0; i < 2; i++) {
        g_autoptr(GString) mesh = g_string_new(NULL);
        g_string_printf(mesh,
                        "MeshVersionFormatted 2 Dimension 3 Vertices 10\n"
                        "0 0 0 0  1 0 0 0  0 1 0 0  0 0 1 0  .5 0 .1 0  .5 .5 0 0  0 .5 0 0\n"
                        "0 0 .5 0  .5 0 .5 0  0 .5 .5 0 TetrahedraP2 1 %s 1",
                        cells[i]);
        g_autoptr(LenzImport) import = parse(mesh);
        lenz_assert_close(total_volume(import), 1.0 / 6 - 0.1 / 6, 1e-14);
        g_assert_cmpfloat(import->midpoints[0][0].z, ==, 0.1);
    }
}

#define SIDE 5 /* nodes along each axis */
#define NODES (SIDE * SIDE * SIDE)

static void add_shuffled_nodes(GString *mesh, GRand *random, double jitter, int labels[NODES])
{
    for (int i = 0; i < NODES; i++) {
        const int k = g_rand_int_range(random, 0, i + 1);
        labels[i] = i + 1;
        labels[i] = labels[k];
        labels[k] = i + 1;
    }
    g_string_append_printf(mesh, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", NODES);
    for (int i = 0; i < NODES; i++) {
        const int node = labels[i] - 1,
                  place[] = {node % SIDE, node / SIDE % SIDE, node / SIDE / SIDE};
        g_string_append_printf(mesh, "%d", node + 1);
        for (int d = 0; d < 3; d++)
            g_string_append_printf(mesh, " %.17g",
                                   place[d] + (place[d] % (SIDE - 1)
                                                   ? g_rand_double_range(random, -jitter, jitter)
                                                   : 0));
        g_string_append(mesh, "\n");
    }
}

/* A distorted block whose columns are hexahedra or pairs of prisms, with its nodes in any order. */
static void test_splitting_conforms(void)
{
    static const int hexahedron[] = {0, 1, 3, 2, 4, 5, 7, 6},
                     prisms[2][6] = {{0, 1, 3, 4, 5, 7}, {0, 2, 3, 4, 6, 7}};
    const int n = SIDE - 1;
    for (int seed = 0; seed < 20; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) mesh = g_string_new(NULL);
        int labels[NODES];
        add_shuffled_nodes(mesh, random, 0.01 * seed, labels);
        g_string_append_printf(mesh, "$EndNodes\n$Elements\n%d\n", n * n * n * 3 / 2);
        for (int cell = 0; cell < n * n * n; cell++) {
            const int x = cell % n, y = cell / n % n, z = cell / n / n;
            const bool is_prisms = (x + y) % 2;
            for (int half = 0; half <= is_prisms; half++) {
                g_string_append_printf(mesh, "1 %d 1 %d", is_prisms ? 6 : 5, 1 + (z > 1));
                for (int k = 0; k < (is_prisms ? 6 : 8); k++) {
                    const int bits = is_prisms ? prisms[half][k] : hexahedron[k];
                    g_string_append_printf(
                        mesh, " %d",
                        1 + x + (bits & 1) +
                            SIDE * (y + (bits >> 1 & 1) + SIDE * (z + (bits >> 2))));
                }
                g_string_append(mesh, "\n");
            }
        }
        g_string_append(mesh, "$EndElements\n");
        g_autoptr(LenzImport) import = parse(mesh);
        lenz_assert_close(total_volume(import), n * n * n, 1e-12);
        lenz_assert_close(conforming_boundary_area(import), 6 * n * n, 1e-12);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/repair/flipped-and-near-equal", test_flipped_and_near_equal);
    g_test_add_func("/repair/open-surface", test_open_surface);
    g_test_add_func("/repair/cavities", test_cavities);
    g_test_add_func("/repair/touching-solids-stay-apart", test_touching_solids_stay_apart);
    g_test_add_func("/repair/unjoined-and-inverted-cells", test_unjoined_and_inverted_cells);
    g_test_add_func("/repair/curved-tetrahedron", test_curved_tetrahedron);
    g_test_add_func("/repair/splitting-conforms", test_splitting_conforms);
    return g_test_run();
}
