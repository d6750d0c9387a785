/* CAD files, files that need a mesher, and previews.
 *
 * data/post.step and data/post.brep hold a base of 40 x 30 x 5 with a post on it, whose radius is
 * 8 and whose height is 20. */
#include "base/error.h"
#include "geometry/info.h"
#include "geometry/preview.h"
#include "models.h"

#include <stdio.h>

#define POST_VOLUME (64 * 20 * G_PI)

static const char *data_path(const char *name)
{
    g_autofree char *relative = g_build_filename("tests/geometry/data", name, NULL);
    return lenz_test_source_path(relative);
}

static LenzGeometryInfo *info_new(const char *path)
{
    g_autoptr(GError) error = NULL;
    LenzGeometryInfo *info = lenz_geometry_info_for_file(path, NULL, NULL, &error);
    g_assert_no_error(error);
    return info;
}

static void assert_region(const LenzGeometryInfo *info, guint index, const char *name,
                          double volume)
{
    g_assert_cmpuint(index, <, info->n_regions);
    g_assert_cmpstr(info->regions[index].name, ==, name);
    lenz_assert_close(info->regions[index].volume, volume, 1e-5);
}

static void test_cad_formats(void)
{
    g_autoptr(LenzGeometryInfo) step = info_new(data_path("post.step"));
    assert_region(step, 0, "base", 6000);
    assert_region(step, 1, "Säule", POST_VOLUME);
    g_assert_cmpfloat(step->unit, ==, 1e-3);
    g_assert_cmpfloat(lenz_vec3_distance(step->regions[1].min, lenz_vec3(12, 7, 5)), <, 1e-3);

    g_autoptr(LenzGeometryInfo) brep = info_new(data_path("post.brep"));
    assert_region(brep, 1, "1", POST_VOLUME);
    g_assert_cmpfloat(brep->unit, ==, 0);

    g_autoptr(LenzGeometryInfo) iges = info_new(data_path("bricks.iges"));
    assert_region(iges, 0, "0", 2 * pow(25.4, 3));
    assert_region(iges, 1, "1", 0.5 * pow(25.4, 3));
}

static void test_cad_from_windows(void)
{
    static const char *const names[] = {"post.step", "post.brep", "bricks.iges"};
    const double volumes[] = {6000 + POST_VOLUME, 6000 + POST_VOLUME, 2.5 * pow(25.4, 3)};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(data_path(names[i]), &text, NULL, NULL));
        g_autoptr(GString) lines = g_string_new(text);
        g_string_replace(lines, "\n", "\r\n", 0);
        gsize size;
        g_autofree char *wide = g_convert(lines->str, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
        g_autoptr(LenzGeometryInfo) info =
            info_new(lenz_test_write(lenz_test_folder(), "part", wide, (gssize)size));
        lenz_assert_close(info->volume, volumes[i], 1e-5);
    }
}

static void test_damaged_cad(void)
{
    static const char *const names[] = {"post.step", "post.brep", "bricks.iges"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text = NULL;
        g_autoptr(GError) error = NULL;
        gsize size;
        g_assert_true(g_file_get_contents(data_path(names[i]), &text, &size, NULL));
        const char *path = lenz_test_write(lenz_test_folder(), names[i], text, (gssize)size / 2);
        g_assert_null(lenz_geometry_info_for_file(path, NULL, NULL, &error));
        g_assert_error(error, LENZ_ERROR, LENZ_ERROR_INPUT);
        lenz_assert_error_says(error, names[i]);
    }
}

/* The post is enlarged about the middle of its foot, where it goes on touching the base. */
static void test_cad_bodies(void)
{
    const char *path = data_path("post.step");
    g_autoptr(LenzProject) project =
        project_new("'bodies': [{'name': 'a', 'file': '%s', 'solid': 'base'}, "
                    "{'name': 'b', 'file': '%s', 'solid': 1, 'scale': 1.5, 'pivot': [20, 15, 5]}]",
                    path, path);
    g_autoptr(LenzGeometry) geometry = geometry_new(project);
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    lenz_assert_close(region_volume(mesh, 1), 6000, 1e-9);
    lenz_assert_close(region_volume(mesh, 2), pow(1.5, 3) * POST_VOLUME, 5e-3);
    lenz_assert_close(interface_area(mesh, 1, 2), 144 * G_PI, 0.02);

    g_autoptr(LenzProject) quoted =
        project_new("'bodies': [{'name': 'a', 'file': '%s', 'solid': '0'}]", path);
    g_autoptr(LenzGeometry) base = geometry_new(quoted);
    lenz_assert_close(lenz_geometry_body_volume(base, 0), 6000e-9, 1e-9);

    g_autoptr(LenzProject) wrong =
        project_new("'bodies': [{'name': 'a', 'file': '%s', 'solid': 'lid'}]", path);
    assert_refused(wrong, "no solid “lid”. Choose one of 0 (“base”), 1 (“Säule”)");
}

static void test_facets_and_seeds(void)
{
    const char *path =
        lenz_test_write(lenz_test_folder(), "twins.smesh",
                        "5 3 0 0\n1 0 0 0\n2 3 0 0\n3 0 2 0\n4 0 0 1\n5 0 0 -4\n"
                        "7 0\n3 1 2 3\n3 1 2 4\n3 2 3 4\n3 3 1 4\n3 1 2 5\n3 2 3 5\n3 3 1 5\n"
                        "0\n2\n1 0.1 0.1 0.1 7 -1\n2 0.1 0.1 -0.1 9 -1\n",
                        -1);
    g_autoptr(LenzGeometryInfo) info = info_new(path);
    assert_region(info, 0, "7", 1);
    assert_region(info, 1, "9", 4);

    g_autoptr(LenzProject) project =
        project_new("'mesh': '%s', 'bodies': [{'name': 'a', 'region': 9}]", path);
    g_autoptr(LenzGeometryInfo) facts = lenz_geometry_info_for_project(project, NULL, NULL);
    assert_region(facts, 0, "a", 4);
    assert_region(facts, 1, "air", 1);
}

static double signed_volume(const LenzPreviewBody *body)
{
    double volume = 0;
    for (LenzIndex t = 0; t < body->n_triangles; t++) {
        const LenzIndex *v = body->triangles[t];
        volume += lenz_vec3_dot(body->points[v[0]],
                                lenz_vec3_cross(body->points[v[1]], body->points[v[2]]));
    }
    return 1e9 * volume / 6;
}

static void test_preview(void)
{
    const char *path = write_ring_stl(10, 20, 10, 8, 0);
    g_autoptr(LenzGeometryCache) cache = lenz_geometry_cache_new();
    g_autoptr(LenzProject) project =
        project_new("'bodies': [{'name': 'a', 'file': '%s', 'unit': 'cm'}, {'name': 'b', 'file': "
                    "'nowhere.stl'}, "
                    "{'name': 'c', 'box': {'min': [0, 0, 0], 'max': [4, 4, 4]}, "
                    "'subtract': [{'box': {'min': [1, 1, 1], 'max': [2, 2, 2]}}]}]",
                    path);
    g_autoptr(LenzPreview) preview = lenz_preview_new(project, cache, NULL);
    lenz_assert_close(signed_volume(&preview->bodies[0]), ring_stl_volume(100, 200, 100, 8), 1e-6);
    g_assert_nonnull(strstr(preview->bodies[1].failure, "nowhere.stl"));
    lenz_assert_close(signed_volume(&preview->bodies[2]), 63, 1e-9);
    g_assert_cmpint(preview->bodies[0].n_creases, ==, 4 * 8 + 2 * 8);
    g_assert_cmpfloat(preview->air_max.x, >, 10 * preview->bodies[0].max.x);

    g_assert_cmpint(rename(write_ring_stl(10, 20, 10, 12, 0), path), ==, 0);
    g_autoptr(LenzPreview) changed = lenz_preview_new(project, cache, NULL);
    g_assert_cmpint(changed->bodies[0].n_triangles, ==, 8 * 12);
}

/* The figures are those of the samples' README. */
static void test_samples(void)
{
    static const struct {
        const char *file;
        guint n_regions;
        double volume;
        const char *first_name;
        double first_volume;
    } samples[] = {
        {"ngsolve-inductor.step", 4, 4866.274, "Kern", 3540.575},
        {"trimesh-base-inch.STEP", 1, 1257992, "base_interface_AP214", 1257992},
        {"gmsh-as1-assembly.stp", 18, 764519, "nut", 0},
        {"tetgen-example.poly", 2, 17.9375, "10", 11.9375},
        {"elmer-twobodies.smesh", 2, 2, "1", 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        const char *path = lenz_test_sample_path(samples[i].file);
        if (!path)
            return;
        g_autoptr(LenzGeometryInfo) info = info_new(path);
        g_assert_cmpuint(info->n_regions, ==, samples[i].n_regions);
        lenz_assert_close(info->volume, samples[i].volume, 1e-4);
        g_assert_cmpstr(info->regions[0].name, ==, samples[i].first_name);
        if (samples[i].first_volume > 0)
            lenz_assert_close(info->regions[0].volume, samples[i].first_volume, 1e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/cad-formats", test_cad_formats);
    g_test_add_func("/files/cad-from-windows", test_cad_from_windows);
    g_test_add_func("/files/damaged-cad", test_damaged_cad);
    g_test_add_func("/files/cad-bodies", test_cad_bodies);
    g_test_add_func("/files/facets-and-seeds", test_facets_and_seeds);
    g_test_add_func("/files/preview", test_preview);
    g_test_add_func("/files/samples", test_samples);
    return g_test_run();
}
