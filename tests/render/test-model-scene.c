/* The scene of a project before it is solved, against volumes known in closed form. */
#include "render/measure.h"

#include "render/scene/coil-arrows.h"
#include "render/scene/model-scene.h"
#include "render/scene/region-colour.h"
#include "support/support.h"

#define RING                                                                                       \
    "\"ring\": {\"center\": [0, 0, 0], \"axis\": [0, 1, 0], \"inner_radius\": 1, "                 \
    "\"outer_radius\": 2, \"height\": 1}"

#define RING_VOLUME (3 * G_PI)
#define FACETS 5e-3 /* the share by which a faceted ring may fall short */

static const LenzCut no_cut = {0};

static LenzProject *project_new(const char *keys)
{
    g_autofree char *text =
        g_strdup_printf("{\"format\": 1, \"physics\": {\"type\": \"static\"}, %s}", keys);
    g_autoptr(GError) error = NULL;
    LenzProject *project = lenz_project_parse(text, NULL, &error);
    g_assert_no_error(error);
    return project;
}

static LenzScene *scene_new(const char *keys, LenzCut cut)
{
    g_autoptr(LenzProject) project = project_new(keys);
    g_autoptr(LenzPreview) preview = lenz_preview_new(project, NULL, NULL);
    g_autoptr(LenzCoilPaths) paths = lenz_coil_paths_new();
    LenzScene *scene = lenz_model_scene_new(project, preview, &cut, NULL);
    lenz_coil_arrows_add(scene, project, preview, &cut, paths);
    return scene;
}

static LenzCut cut_through_origin(LenzVec3 across)
{
    return (LenzCut){.active = true, .across = lenz_vec3_unit(across)};
}

/* The sections are two rectangles, an annulus, and something between. Each halves the ring. */
static void test_cut_is_closed(void)
{
    const LenzVec3 directions[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0.1, 1, 0.2}}, {{1, 2, -0.3}}};
    for (size_t i = 0; i < G_N_ELEMENTS(directions); i++) {
        g_autoptr(LenzScene) scene = scene_new("\"bodies\": [{\"name\": \"ring\", " RING "}]",
                                               cut_through_origin(directions[i]));
        lenz_assert_close(measure(scene).volume, RING_VOLUME / 2, FACETS);
    }
}

static void test_cut_shows_an_inner_body(void)
{
    const char *const keys =
        "\"bodies\": [{\"name\": \"case\", \"box\": {\"min\": [-2, -2, -2], \"max\": [2, 2, 2]}},"
        "{\"name\": \"core\", \"sphere\": {\"center\": [0, 0, 0], \"radius\": 1}}]";
    const LenzRay at_core = {lenz_vec3(0.3, 0.2, 9), lenz_vec3(0, 0, -1)};
    const LenzRay beside_it = {lenz_vec3(1.3, 0.2, 9), lenz_vec3(0, 0, -1)};
    g_autoptr(LenzScene) whole = scene_new(keys, no_cut);
    g_autoptr(LenzScene) halved = scene_new(keys, cut_through_origin(lenz_vec3(0, 0, 1)));
    LenzSceneHit hit;
    g_assert_true(lenz_scene_pick(whole, at_core, &hit) && hit.region == 1);
    g_assert_true(lenz_scene_pick(halved, at_core, &hit) && hit.region == 2);
    g_assert_true(lenz_scene_pick(halved, beside_it, &hit) && hit.region == 1);
    g_assert_cmpfloat_with_epsilon(hit.point.z, 0, 1e-3);
}

static void test_only_what_is_solved_is_solid(void)
{
    const char *const keys =
        "\"bodies\": [{\"name\": \"coil\", " RING ", \"coil\": {\"turns\": 1, \"current\": 1}}],"
        "\"air\": {\"min\": [0, -9, 0], \"max\": [9, 9, 9]},"
        "\"walls\": {\"x_min\": {\"mirror\": true}, \"z_min\": {\"mirror\": true}}";
    g_autoptr(LenzScene) quarter = scene_new(keys, no_cut);
    g_autoptr(LenzScene) eighth = scene_new(keys, cut_through_origin(lenz_vec3(0, 1, 0)));
    lenz_assert_close(measure(quarter).volume, RING_VOLUME / 4, FACETS);
    lenz_assert_close(measure(eighth).volume, RING_VOLUME / 8, FACETS);
    g_assert_cmpstr(g_array_index(quarter->legend.keys, LenzLegendKey, 1).text, ==,
                    "Beyond the walls");
    g_assert_cmpuint(eighth->arrows->len, >, 0);
    for (guint i = 0; i < eighth->arrows->len; i++) {
        const LenzArrow *arrow = &g_array_index(eighth->arrows, LenzArrow, i);
        const LenzVec3 place = lenz_vec3_add(eighth->origin, lenz_floats_get(arrow->centre));
        g_assert_true(place.x > -1e-6 && place.z > -1e-6 && place.y < 1e-6);
    }
}

static void test_legend_counts_what_it_leaves_out(void)
{
    g_autoptr(GString) keys = g_string_new("\"bodies\": [");
    for (int i = 0; i < 18; i++)
        g_string_append_printf(
            keys, "%s{\"name\": \"%d\", \"box\": {\"min\": [%d, 0, 0], \"max\": [%d, 1, 1]}}",
            i ? "," : "", i, 2 * i, 2 * i + 1);
    g_autoptr(LenzScene) scene = scene_new(g_string_append_c(keys, ']')->str, no_cut);
    const GArray *listed = scene->legend.keys;
    g_autofree char *rest = g_strdup_printf("and %u more", 18 - (listed->len - 1));
    g_assert_cmpstr(g_array_index(listed, LenzLegendKey, listed->len - 1).text, ==, rest);
}

static void test_colour_tells_the_material(void)
{
    g_autoptr(LenzProject) project =
        project_new("\"bodies\": [{\"name\": \"a\", " RING ", \"material\": {\"sigma\": 3.5e7}},"
                    "{\"name\": \"b\", " RING ", \"material\": {\"sigma\": 5.8e7}}]");
    const LenzColour aluminium = lenz_region_colour(project, 1);
    const LenzColour copper = lenz_region_colour(project, 2);
    g_assert_cmpfloat(aluminium.b, >, aluminium.r);
    g_assert_cmpfloat(copper.r, >, 1.5 * copper.b);

    project->bodies[0].material.sigma = 5.8e7;
    const LenzColour same = lenz_region_colour(project, 2);
    g_assert_cmpmem(&same, sizeof same, &copper, sizeof copper);
}

/* Every arrow must run about the given axis through the origin. */
static void check_coil(const char *body, LenzVec3 axis, bool needs_mesh)
{
    g_autofree char *keys = g_strdup_printf("\"bodies\": [{\"name\": \"coil\", %s}]", body);
    g_autoptr(LenzProject) project = project_new(keys);
    g_autoptr(LenzPreview) preview = lenz_preview_new(project, NULL, NULL);
    g_autoptr(LenzCoilPaths) paths = lenz_coil_paths_new();
    g_autoptr(LenzScene) scene = lenz_model_scene_new(project, preview, &no_cut, NULL);
    /* The volume is that of the true shape, which the facets of a ring fall short of. */
    lenz_assert_close(measure(scene).volume, preview->bodies[0].volume, FACETS);
    g_assert_true(lenz_coil_arrows_add(scene, project, preview, &no_cut, paths) != needs_mesh);
    if (needs_mesh) {
        lenz_coil_paths_find(paths, project, preview, NULL);
        g_assert_true(lenz_coil_arrows_add(scene, project, preview, &no_cut, paths));
    }
    g_assert_cmpuint(scene->arrows->len, >=, 12);
    for (guint i = 0; i < scene->arrows->len; i++) {
        const LenzArrow *arrow = &g_array_index(scene->arrows, LenzArrow, i);
        const LenzVec3 around = lenz_vec3_cross(axis, lenz_floats_get(arrow->centre));
        g_assert_cmpfloat(lenz_vec3_dot(lenz_vec3_unit(around), lenz_floats_get(arrow->re)), >,
                          0.3);
    }
}

static void test_coil_arrows(void)
{
    check_coil(RING ", \"coil\": {\"turns\": 1, \"current\": 1}", lenz_vec3(0, 1, 0), false);
    check_coil(RING ", \"coil\": {\"turns\": 1, \"current\": 1, \"reverse\": true}",
               lenz_vec3(0, -1, 0), false);
    check_coil(RING ", \"coil\": {\"turns\": 1, \"current\": -1}", lenz_vec3(0, -1, 0), false);
    check_coil("\"box\": {\"min\": [-2, -2, -0.5], \"max\": [2, 2, 0.5]},"
               "\"subtract\": [{\"box\": {\"min\": [-1, -1, -1], \"max\": [1, 1, 1]}}],"
               "\"coil\": {\"turns\": 1, \"current\": 1, \"axis\": [0, 0, -1]}",
               lenz_vec3(0, 0, -1), true);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/model-scene/cut/closed", test_cut_is_closed);
    g_test_add_func("/model-scene/cut/inner-body", test_cut_shows_an_inner_body);
    g_test_add_func("/model-scene/walls", test_only_what_is_solved_is_solid);
    g_test_add_func("/model-scene/legend", test_legend_counts_what_it_leaves_out);
    g_test_add_func("/model-scene/colours", test_colour_tells_the_material);
    g_test_add_func("/model-scene/coil-arrows", test_coil_arrows);
    return g_test_run();
}
