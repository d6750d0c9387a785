/* Files written by other programs. The facts were measured with Gmsh 4.8.4, meshio and TetGen. */
#include "formats/soundness.h"
#include "support/support.h"

typedef struct {
    const char *file;
    int nodes, cells;
    double box[6];
    double volume; /* 0 for an open surface */
    struct {
        const char *name;
        double volume;
    } regions[2];
} Sample;

static const Sample samples[] = {
    {"dealii-spherical-coil.msh",
     4776,
     4625,
     {-2.90852, -2.90852, -2.90852, 2.90852, 2.90852, 2.90852},
     108.1871,
     {{"1", 108.187}}},
    {"elmer-cubes-inside-cube.msh", 1869, 6300, {0, 0, 0, 5, 5, 1}, 21, {{0}}},
    {"mfem-nested-cubes.msh", 138, 520, {0, 0, 0, 1, 1, 1}, 1, {{"1", 0.875}, {"2", 0.125}}},
    {"mfem-torus-sector.msh", 1210, 36, {0.5, 0, -1, 3, 2.59808, 1}, 6.582677, {{"1", 6.58268}}},
    {"palace-cylinder-hex.msh",
     801,
     80,
     {-2.74, -2.74, 0, 2.74, 2.74, 5.48},
     129.1497,
     {{"cylinder", 129.15}}},
    {"palace-cylinder-tet.msh",
     549,
     288,
     {-2.74, -2.74, 0, 2.74, 2.74, 5.48},
     129.2302,
     {{"cylinder", 129.23}}},
    {"palace-grating.msh",
     2223,
     1728,
     {0, 0, -4, 4, 1, 4},
     32,
     {{"vacuum", 31.5}, {"dielectric_bar", 0.5}}},
    {"petsc-41-ascii.msh", 131, 364, {0, 0, 0, 1, 1, 1}, 1, {{"domain", 1}}},
    {"petsc-41-binary.msh", 131, 364, {0, 0, 0, 1, 1, 1}, 1, {{"domain", 1}}},
    {"petsc-hybrid-cube.msh",
     91,
     177,
     {-2.70738, -15.2391, -0.995807, 11.895, -2.25367, 5},
     1136.914,
     {{"Unspecified", 1136.91}}},
    {"petsc-innersphere.msh",
     150,
     577,
     {-0.5, -0.5, -0.5, 0.5, 0.5, 0.5},
     1,
     {{"1", 0.943426}, {"2", 0.0565737}}},
    {"sparselizard-waveguide.msh",
     3328,
     2160,
     {-1, -1, -0.1, 1, 1, 0.1},
     0.1510949,
     {{"3", 0.151095}}},
    {"ngsolve-coil.vol",
     331,
     1709,
     {-2, -2, -2, 3, 2, 2},
     80,
     {{"matcoil", 0.286778}, {"iron", 79.7132}}},
    {"mmg-cube.mesh", 12, 12, {0, 0, 0, 1, 1, 1}, 1, {{"1", 0.5}, {"2", 0.5}}},
    {"palace-fichera-tet.mesh", 26, 42, {-1, -1, -1, 1, 1, 1}, 7, {{0}}},
    {"sfepy-cylinder-in-box.mesh",
     764,
     3344,
     {-2.5, -2.5, -0.5, 2.5, 2.5, 0.5},
     25,
     {{"444", 0.120938}, {"555", 24.8791}}},
    {"sfepy-octahedron.ele", 330, 1224, {-4, -4, -4, 4, 4, 4}, 85.33333, {{"100", 85.3333}}},
    {"mmg-cube.vtu", 152, 373, {0, 0, 0, 1, 1, 1}, 1, {{0}}},
    {"vtkio-hexahedron-zlib.vtu", 8, 1, {0, 0, -1, 1, 1, 0}, 1, {{0}}},
    {"vtkio-tet.vtu",
     4,
     1,
     {-0.94281, -0.33333, -0.816498, 0.471405, 1, 0.816498},
     0.5132002,
     {{0}}},
    {"elmer-box.unv", 554, 2308, {0, 0, 0, 200, 200, 200}, 8000000, {{0}}},
    {"gmsh-open-surface.stl",
     52,
     80,
     {-2.99977, -2.97114, -0.598201, 2.99983, 2.97124, -2.40776e-05},
     0,
     {{0}}},
    {"netgen-part1.stl",
     190,
     380,
     {0.805221, 2.52768, 3.3329, 6.80522, 7.52768, 6.3329},
     76.36747,
     {{0}}},
    {"trimesh-20mm-cube.stl",
     132,
     260,
     {-47.9519, -4.90801, -30.9815, -27.9519, 15.092, -10.9815},
     7938.682,
     {{0}}},
    /* Both shells are convex, so the volume is that of the cones from their centres, summed with
     * NumPy. Meshing with TetGen gives 0.007422475. */
    {"trimesh-multibody.stl",
     20,
     32,
     {-0.51079, -0.71881, -0.0519321, 0.125242, 0.369622, 0.287996},
     0.00742322055,
     {{0}}},
    {"trimesh-plate-holes.STL", 618, 1252, {0, 0, 0, 203.2, 304.8, 12.7}, 767362.1, {{0}}},
    {"trimesh-torus.STL",
     4350,
     8700,
     {-1.5, -1.49976, -0.499013, 1.49902, 1.49976, 0.499013},
     4.917547,
     {{0}}},
    {"trimesh-negative-indices.obj", 8, 6, {-1, -1, -1, 1, 1, 1}, 8, {{0}}},
    {"trimesh-tube.obj",
     60,
     120,
     {-0.832498, 0, -0.8325, 0.832498, 11.8438, 0.8325},
     8.618539,
     {{0}}},
    {"trimesh-ballA.off",
     1900,
     3796,
     {-10.9128, -6.91992, -6.92778, 2.9146, 6.92261, 6.92651},
     1401.105,
     {{0}}},
    {"elmer-sphere.ply", 422, 840, {-126, -127, -127, 125, 126, 127}, 8425174, {{0}}},
    {"trimesh-octagonal-pocket.ply",
     1631,
     3262,
     {0, 0, 0, 0.2286, 0.164715, 0.015875},
     0.0002503529,
     {{0}}},
};

static LenzImport *load(const char *name, GError **error)
{
    const char *path = lenz_test_sample_path(name);
    return path ? lenz_import_load(path, error) : NULL;
}

static void test_sample(gconstpointer data)
{
    const Sample *sample = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzImport) import = load(sample->file, &error);
    g_assert_no_error(error);
    if (!import)
        return;
    assert_import_is_sound(import);
    if (import->kind == LENZ_IMPORT_VOLUME)
        conforming_boundary_area(import);
    g_assert_cmpint(import->file_vertex_count, ==, sample->nodes);
    g_assert_cmpint(import->file_cell_count, ==, sample->cells);
    g_assert_cmpint(import->closed, ==, sample->volume > 0);

    /* Curved hexahedra keep only their corners, and must say so. */
    const bool is_curved_hexahedra = g_str_equal(sample->file, "mfem-torus-sector.msh") ||
                                     g_str_equal(sample->file, "palace-cylinder-hex.msh");
    g_assert_cmpint(import->warnings->len, ==, is_curved_hexahedra);
    if (is_curved_hexahedra)
        return;

    const double tolerance = 1e-5 * lenz_box_diagonal(import->box);
    for (int d = 0; d < 3; d++) {
        g_assert_cmpfloat_with_epsilon(import->box.min.at[d], sample->box[d], tolerance);
        g_assert_cmpfloat_with_epsilon(import->box.max.at[d], sample->box[3 + d], tolerance);
    }
    lenz_assert_close(total_volume(import), sample->volume, 1e-5);
    if (sample->regions[0].name)
        g_assert_cmpint(import->region_count, ==, sample->regions[1].name ? 2 : 1);
    for (int i = 0; i < 2 && sample->regions[i].name; i++) {
        g_assert_cmpstr(import->regions[i].name, ==, sample->regions[i].name);
        lenz_assert_close(import->regions[i].volume, sample->regions[i].volume, 1e-5);
    }
}

static void test_samples_without_cells(void)
{
    if (!lenz_test_sample_path("README.md"))
        return;
    g_autoptr(GError) error = NULL;
    g_assert_null(load("getdp-magnet-2d.msh", &error));
    lenz_assert_error_says(error, "no volume");

    g_autoptr(LenzImport) open = load("gmsh-open-surface.stl", NULL);
    g_assert_cmpint(open->regions[0].open_edges, ==, 22);
    g_autoptr(LenzImport) two = load("trimesh-multibody.stl", NULL);
    g_assert_cmpint(two->region_count, ==, 2);

    g_autoptr(LenzImport) poly = load("tetgen-example.poly", NULL);
    assert_import_is_sound(poly);
    g_assert_cmpint(poly->plc.hole_count, ==, 2);
    g_assert_cmpint(poly->plc.seeds[1].number, ==, 20);
    g_autoptr(LenzImport) smesh = load("elmer-twobodies.smesh", NULL);
    g_assert_cmpint(smesh->plc.facet_count, ==, 11);
    g_assert_cmpint(smesh->plc.seed_count, ==, 2);

    const char *steps[] = {"ngsolve-inductor.step", "trimesh-base-inch.STEP",
                           "gmsh-as1-assembly.stp"};
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_autoptr(LenzImport) step = load(steps[i], NULL);
        g_assert_cmpstr(step->format, ==, "STEP");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *name = g_strconcat("/samples/", samples[i].file, NULL);
        g_test_add_data_func(name, &samples[i], test_sample);
    }
    g_test_add_func("/samples/without-cells", test_samples_without_cells);
    return g_test_run();
}
