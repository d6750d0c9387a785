/* Triangles, searches, and the patches and curves of a surface. */
#include "geometry/bodies/shapes.h"
#include "geometry/surface/edges.h"
#include "geometry/surface/features.h"
#include "geometry/surface/repair.h"
#include "geometry/surface/search.h"
#include "models.h"

static const LenzSolid SPHERE = {.kind = LENZ_SOLID_SPHERE, .radius = 2};
static const LenzSolid RING = {
    .kind = LENZ_SOLID_RING, .inner_radius = 2, .outer_radius = 3, .height = 1};
static const LenzSolid BOX = {.kind = LENZ_SOLID_BOX, .box.max.at = {1, 2, 3}};

static LenzVec3 random_point(GRand *random, double reach)
{
    LenzVec3 point;
    for (int d = 0; d < 3; d++)
        point.at[d] = g_rand_double_range(random, -reach, reach);
    return point;
}

static void test_triangle_gap(void)
{
    const LenzTriangle floor = {{lenz_vec3(0, 0, 0), lenz_vec3(4, 0, 0), lenz_vec3(0, 4, 0)}};
    const LenzTriangle above = {{lenz_vec3(1, 1, 2), lenz_vec3(1, 2, 5), lenz_vec3(2, 1, 5)}};
    const LenzTriangle across = {{lenz_vec3(2, -3, -1), lenz_vec3(2, -3, 1), lenz_vec3(2, -9, 0)}};
    const LenzTriangle through = {{lenz_vec3(1, 1, -1), lenz_vec3(1, 1, 1), lenz_vec3(1, 2, 1)}};
    LenzVec3 place;
    lenz_assert_close(lenz_triangle_gap(&floor, &above, &place), 2, 1e-14);
    lenz_assert_close(lenz_triangle_gap(&floor, &across, &place), 3, 1e-14);
    g_assert_cmpfloat(lenz_triangle_gap(&floor, &through, &place), <, 1e-14);
    lenz_assert_close(lenz_triangle_distance(&floor, lenz_vec3(4, 4, 0)), sqrt(8), 1e-14);
    lenz_assert_close(lenz_triangle_distance(&floor, lenz_vec3(-3, -4, 0)), 5, 1e-14);
}

static void test_search(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(LenzSurface) ring = lenz_shape_surface(&RING);
    g_autoptr(LenzTree) tree = lenz_surface_tree_new(ring);
    for (int i = 0; i < 500; i++) {
        const LenzVec3 point = random_point(random, i % 2 ? 3 : 30);
        double found, least = INFINITY;
        lenz_surface_nearest(ring, tree, point, &found);
        for (LenzIndex f = 0; f < lenz_surface_n_facets(ring); f++) {
            const LenzTriangle t = lenz_surface_triangle(ring, f);
            least = fmin(least, lenz_triangle_distance(&t, point));
        }
        lenz_assert_close(found, least, 1e-12);
        const bool is_inside = fabs(hypot(point.x, point.y) - 2.5) < 0.5 && fabs(point.z) < 0.5;
        if (least > 0.01)
            g_assert_true(lenz_surface_encloses(ring, tree, lenz_surface_bounds(ring), point) ==
                          is_inside);
    }
}

static void check_shape(const LenzSolid *solid, double volume, int n_patches, int n_curves)
{
    LenzSurface *surface = lenz_shape_surface(solid);
    lenz_assert_close(lenz_shape_volume(solid), volume, 1e-14);
    lenz_assert_close(lenz_surface_volume(surface), volume, 2e-5);
    g_autoptr(LenzFeatures) features = lenz_features_new(surface);
    g_assert_cmpint(features->n_patches, ==, n_patches);
    g_assert_cmpint(features->n_curves, ==, n_curves);
    g_autoptr(GArray) clashes = lenz_surface_find_clashes(surface, features->tree);
    g_assert_cmpuint(clashes->len, ==, 0);
}

static void test_shapes(void)
{
    check_shape(&SPHERE, 32 * G_PI / 3, 1, 0);
    check_shape(&RING, 5 * G_PI, 4, 4);
    check_shape(&BOX, 6, 6, 12);
    LenzSolid track = {.kind = LENZ_SOLID_RACETRACK,
                       .size = {10, 6},
                       .corner_radius = 3,
                       .thickness = 1,
                       .height = 2};
    check_shape(&track, 2 * (5 * G_PI + 8), 10, 24);
    /* With a corner radius below the thickness, the opening has sharp corners. */
    track.corner_radius = 0.5;
    check_shape(&track, 2 * (60 - (4 - G_PI) / 4 - 32), 14, 36);
}

static void test_projection(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(LenzFeatures) sphere = lenz_features_new(lenz_shape_surface(&SPHERE));
    g_autoptr(LenzFeatures) ring = lenz_features_new(lenz_shape_surface(&RING));
    for (int i = 0; i < 200; i++) {
        const LenzVec3 direction = lenz_vec3_unit(random_point(random, 1));
        const LenzFoot foot = lenz_features_onto_patch(sphere, 0, lenz_vec3_scale(1.95, direction));
        lenz_assert_close(lenz_vec3_norm(foot.point), 2, 2e-5);
        g_assert_cmpfloat(lenz_angle_between(foot.normal, direction), <, 5e-3);

        const LenzVec3 rim = lenz_features_onto_curve(ring, i % 4, lenz_vec3_scale(2.5, direction));
        lenz_assert_close(fabs(hypot(rim.x, rim.y) - 2.5), 0.5, 2e-5);
        lenz_assert_close(fabs(rim.z), 0.5, 1e-14);
    }
}

static void test_orientation(void)
{
    const LenzSimilarity half = lenz_similarity_scaling(0.5);
    g_autoptr(LenzSurface) cavity = lenz_shape_surface(&SPHERE);
    g_autoptr(LenzSurface) shell = lenz_shape_surface(&SPHERE);
    lenz_surface_append(shell, cavity, &half);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(shell); f += 3)
        lenz_facet_flip(lenz_surface_facet(shell, f));
    lenz_surface_orient(shell);
    lenz_assert_close(lenz_surface_volume(shell), 28 * G_PI / 3, 2e-5);
}

/* A tetrahedron with a fifth vertex on one edge, closed by a facet without area. */
static void test_caps(void)
{
    static const LenzIndex facets[][3] = {{0, 2, 1}, {0, 4, 3}, {4, 1, 3},
                                          {1, 2, 3}, {2, 0, 3}, {0, 1, 4}};
    const LenzVec3 points[] = {lenz_vec3(0, 0, 0), lenz_vec3(1, 0, 0), lenz_vec3(0, 1, 0),
                               lenz_vec3(0, 0, 1), lenz_vec3(0.4, 0, 0)};
    LenzSurface *surface = lenz_surface_new();
    g_array_append_vals(surface->points, points, G_N_ELEMENTS(points));
    for (size_t f = 0; f < G_N_ELEMENTS(facets); f++)
        lenz_surface_add_facet(surface, facets[f][0], facets[f][1], facets[f][2]);
    lenz_surface_mend_caps(surface, 1e-6);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        g_assert_cmpfloat(lenz_surface_facet_area(surface, f), >, 0.1);
    lenz_assert_close(lenz_surface_volume(surface), 1.0 / 6, 1e-13);
    g_autoptr(LenzFeatures) features = lenz_features_new(surface);
    g_assert_cmpint(features->n_patches, ==, 4);
    g_assert_cmpint(features->n_curves, ==, 6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/surface/triangle-gap", test_triangle_gap);
    g_test_add_func("/surface/search", test_search);
    g_test_add_func("/surface/shapes", test_shapes);
    g_test_add_func("/surface/projection", test_projection);
    g_test_add_func("/surface/orientation", test_orientation);
    g_test_add_func("/surface/caps", test_caps);
    return g_test_run();
}
