/* First meshes of other tools' files and of random assemblies. With --verbose it prints the figures
 * of docs/geometry.md. */
#include "base/error.h"
#include "geometry/info.h"
#include "models.h"

#include <sys/resource.h>

enum {
    N_ASSEMBLIES = 50,
    N_CHANGED_FILES = 10
};

typedef struct {
    const char *file;
    double volume; /* from the samples' README */
} Sample;

static const Sample SAMPLES[] = {
    {"trimesh-plate-holes.STL", 767362.1},
    {"trimesh-torus.STL", 4.917547},
    {"trimesh-20mm-cube.stl", 7938.682},
    {"trimesh-multibody.stl", 0.007422475},
    {"trimesh-tube.obj", 8.618539},
    {"trimesh-ballA.off", 1401.105},
    {"trimesh-octagonal-pocket.ply", 0.0002503529},
    {"netgen-part1.stl", 76.36747},
    {"elmer-sphere.ply", 8425174},
    {"ngsolve-inductor.step", 4866.274},
    {"trimesh-base-inch.STEP", 1257992},
    {"gmsh-as1-assembly.stp", 764519},
};

static double cpu_seconds(void)
{
    double seconds = 0;
    for (int i = 0; i < 2; i++) {
        struct rusage usage;
        getrusage(i == 0 ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
        seconds += (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                   1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    }
    return seconds;
}

/* Asserts that each body has its true volume to 1 %. */
static LenzGeometry *measure(const LenzProject *project)
{
    const double start = cpu_seconds();
    LenzGeometry *geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    double worst = 0;
    for (int b = 0; b < project->body_count; b++)
        if (lenz_geometry_body_volume(geometry, b) > 0)
            worst = fmax(worst, fabs(lenz_geometry_missing_volume(geometry, mesh, b)) /
                                    lenz_geometry_body_volume(geometry, b));
    g_test_message("%d cells, least quality %.2f, volume off by %.2f %%, %.1f CPU seconds",
                   mesh->n_cells, least_quality(mesh), 100 * worst, cpu_seconds() - start);
    g_assert_cmpfloat(worst, <, 0.01);
    return geometry;
}

static void test_example(const void *name)
{
    g_autofree char *relative = g_strdup_printf("data/examples/%s.lenz", (const char *)name);
    g_autoptr(LenzProject) project = lenz_project_load(lenz_test_source_path(relative), NULL);
    g_assert_nonnull(project);
    lenz_geometry_free(measure(project));
}

static void test_sample(const void *data)
{
    const Sample *sample = data;
    const char *path = lenz_test_sample_path(sample->file);
    if (!path)
        return;
    g_autoptr(LenzProject) project =
        project_new("'bodies': [{'name': 'part', 'file': '%s'}]", path);
    g_autoptr(LenzGeometry) geometry = measure(project);
    lenz_assert_close(region_volume(lenz_geometry_get_mesh(geometry), 1), sample->volume, 5e-3);
}

static void test_inductor(void)
{
    const char *path = lenz_test_sample_path("ngsolve-inductor.step");
    if (!path)
        return;
    g_autoptr(LenzProject) project = project_new(
        "'bodies': [{'name': 'core', 'file': '%s', 'solid': 'Kern', 'material': {'mu_r': 2000}},"
        "{'name': 'coil', 'file': '%s', 'solid': 'Spule', 'coil': {'turns': 1, 'current': 1}},"
        "{'name': 'out', 'file': '%s', 'solid': 2}, "
        "{'name': 'in', 'file': '%s', 'solid': 3, 'material': 'brass'}]",
        path, path, path, path);
    g_autoptr(LenzGeometry) geometry = measure(project);
    lenz_assert_close(1e9 * lenz_geometry_body_volume(geometry, 1), 1234.658 + 2 * 45.52036, 1e-4);
    g_assert_cmpfloat(interface_area(lenz_geometry_get_mesh(geometry), 2, -1), >, 0);
    g_autofree char *notes = g_strjoinv(" ", (char **)lenz_geometry_get_notes(geometry));
    g_assert_nonnull(
        strstr(notes, "“in” continues the open coil “coil”, and counts as part of it. It takes"));
}

static void test_half_torus(void)
{
    const char *path = lenz_test_sample_path("trimesh-torus.STL");
    if (!path)
        return;
    g_autoptr(LenzProject) project = project_new("'bodies': [{'name': 'torus', 'file': '%s'}], "
                                                 "'air': {'min': [0, -9, -9], 'max': [9, 9, 9]}",
                                                 path);
    g_autoptr(LenzGeometry) geometry = measure(project);
    lenz_assert_close(region_volume(lenz_geometry_get_mesh(geometry), 1), 4.917547 / 2, 5e-3);
}

/* Sizes and places are multiples of 5 mm, so that shapes often touch, graze and coincide. */
static void append_random_body(GString *text, GRand *random, int index, const char *stl)
{
    static const char *const shapes[] = {
        "'box': {'min': [-15, -10, -5], 'max': [15, 10, 5]}",
        "'sphere': {'center': [0, 0, 0], 'radius': 10}",
        "'cylinder': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'radius': 5, 'height': 40}",
        "'ring': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'inner_radius': 10, 'outer_radius': 15, "
        "'height': 10}",
    };
    const int kind = g_rand_int_range(random, 0, G_N_ELEMENTS(shapes) + 1);
    g_string_append_printf(text, "%s{'name': 'b%d', ", index > 0 ? ", " : "", index);
    if (kind < (int)G_N_ELEMENTS(shapes))
        g_string_append(text, shapes[kind]);
    else
        g_string_append_printf(text, "'file': '%s'", stl);
    int numbers[5];
    for (int i = 0; i < 5; i++)
        numbers[i] = g_rand_int_range(random, -2, 3);
    g_string_append_printf(text, ", 'move': [%d, %d, %d], 'turn': [%d, %d, 0]}", 5 * numbers[0],
                           5 * numbers[1], 5 * numbers[2], 90 * numbers[3],
                           numbers[4] > 0 ? 25 : 0);
}

static void test_assembly(const void *seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(GString) bodies = g_string_new("");
    const char *stl = write_ring_stl(5, 20, 10, 24, 0);
    for (int b = 0; b < 3; b++)
        append_random_body(bodies, random, b, stl);
    g_test_message("%s", bodies->str);
    g_autoptr(LenzProject) project = project_new("'bodies': [%s]", bodies->str);
    /* Two equal spheres in one place would leave the first without cells. */
    for (int b = 1; b < project->body_count; b++)
        for (int a = 0; a < b; a++)
            if (lenz_vec3_distance(project->bodies[a].placement.move,
                                   project->bodies[b].placement.move) == 0)
                project->bodies[b].placement.move.x += 0.025;
    lenz_geometry_free(measure(project));
}

/* A changed file may still be sound. If it is not, that must be said, and soon. */
static void test_changed_cad(const void *name)
{
    g_autofree char *relative = g_build_filename("tests/geometry/data", name, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < N_CHANGED_FILES; trial++) {
        g_autofree char *text = NULL;
        gsize size;
        g_assert_true(g_file_get_contents(lenz_test_source_path(relative), &text, &size, NULL));
        for (int i = 0; i < 3; i++)
            text[g_rand_int_range(random, 0, (int)size)] = (char)g_rand_int_range(random, ' ', 'Z');
        const char *path = lenz_test_write(lenz_test_folder(), name, text, (gssize)size);
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzGeometryInfo) info = lenz_geometry_info_for_file(path, NULL, NULL, &error);
        if (info)
            g_assert_true(isfinite(info->volume));
        else
            g_assert_error(error, LENZ_ERROR, LENZ_ERROR_INPUT);
    }
}

static void add_case(const char *group, const char *name, const void *data, GTestDataFunc run)
{
    g_autofree char *path = g_strdup_printf("/hard-cases/%s/%s", group, name);
    g_test_add_data_func(path, data, run);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    static const char *const examples[] = {"team7", "sphere", "coil-over-plate"};
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++)
        add_case("example", examples[i], examples[i], test_example);
    for (size_t i = 0; i < G_N_ELEMENTS(SAMPLES); i++)
        add_case("sample", SAMPLES[i].file, &SAMPLES[i], test_sample);
    g_test_add_func("/hard-cases/inductor", test_inductor);
    g_test_add_func("/hard-cases/half-torus", test_half_torus);
    static const char *const cad_files[] = {"post.step", "post.brep", "bricks.iges"};
    for (size_t i = 0; i < G_N_ELEMENTS(cad_files); i++)
        add_case("changed", cad_files[i], cad_files[i], test_changed_cad);
    for (guint seed = 1; seed <= N_ASSEMBLIES; seed++) {
        g_autofree char *name = g_strdup_printf("%u", seed);
        add_case("assembly", name, GUINT_TO_POINTER(seed), test_assembly);
    }
    return g_test_run();
}
