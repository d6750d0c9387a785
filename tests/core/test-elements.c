#include "core/fixtures.h"
#include "fem/interpolate.h"
#include "fem/lagrange.h"
#include "fem/transfer.h"
#include "mesh/locate.h"
#include "mesh/refine.h"
#include "support/support.h"

#include <string.h>

static double integrate_monomial(const LenzRule *rule, int i, int j, int k)
{
    double sum = 0;
    for (int q = 0; q < rule->n_points; q++) {
        const LenzVec3 p = rule->points[q];
        sum += rule->weights[q] * pow(p.x, i) * pow(p.y, j) * pow(p.z, k);
    }
    return sum;
}

/* The mean of x^i y^j z^k over a simplex of dimension d is d! i! j! k! / (i + j + k + d)!. */
static void test_quadrature(void)
{
    const LenzShape *tet = lenz_shape_get(LENZ_CELL_TET);
    for (int degree = 0; degree <= 14; degree++) {
        g_autoptr(LenzRule) cell = lenz_rule_new_cell(tet, degree);
        g_autoptr(LenzRule) face = lenz_rule_new_face(tet, 3, degree);
        g_autoptr(LenzRule) edge = lenz_rule_new_edge(tet, 0, degree);
        g_autoptr(LenzRule) cube = lenz_rule_new_cell(lenz_shape_get(LENZ_CELL_HEX), degree);
        lenz_assert_close(integrate_monomial(edge, degree, 0, 0), 1.0 / (degree + 1), 1e-13);
        for (int i = 0; i <= degree; i++)
            for (int j = 0; i + j <= degree; j++) {
                const int k = degree - i - j;
                const double top = tgamma(i + 1) * tgamma(j + 1);
                lenz_assert_close(integrate_monomial(cell, i, j, k),
                                  6 * top * tgamma(k + 1) / tgamma(degree + 4), 1e-13);
                lenz_assert_close(integrate_monomial(face, i, j, 0), 2 * top / tgamma(i + j + 3),
                                  1e-13);
                lenz_assert_close(integrate_monomial(cube, i, j, k),
                                  1.0 / ((i + 1) * (j + 1) * (k + 1)), 1e-13);
            }
    }
}

static void test_lagrange_reproduces_polynomials(void)
{
    const LenzVec3 slope = lenz_vec3(1, -2, 3), at = lenz_vec3(0.3, 0.1, 0.45);
    for (LenzCellType type = LENZ_CELL_TET; type <= LENZ_CELL_HEX; type++)
        for (int degree = 1; degree <= 4; degree++) {
            const LenzShape *shape = lenz_shape_get(type);
            LenzVec3 points[125], gradients[125];
            double values[125], value = 0, by_y = 0;
            lenz_lagrange_points(shape, degree, points);
            lenz_lagrange_evaluate(shape, degree, at, values, gradients);
            for (int i = 0; i < lenz_lagrange_size(shape, degree); i++) {
                value += values[i] * pow(lenz_vec3_dot(slope, points[i]), degree);
                by_y += gradients[i].y * pow(lenz_vec3_dot(slope, points[i]), degree);
            }
            lenz_assert_close(value, pow(1.45, degree), 1e-12);
            lenz_assert_close(by_y, -2 * degree * pow(1.45, degree - 1), 1e-12);
        }
}

static LenzVec3 value_at(const LenzField *field, LenzIndex cell, LenzVec3 point, LenzVec3 *curl)
{
    const LenzCellMap map = lenz_mesh_cell_map(field->space->mesh, cell);
    LenzPhasor3 value, own_curl;
    lenz_field_evaluate_at(field, cell, lenz_cell_map_reference(&map, point), &value, &own_curl);
    if (curl)
        *curl = own_curl.re;
    return field->width == 2 ? lenz_vec3_add_scaled(value.re, 0.7, value.im) : value.re;
}

static void test_tangential_continuity(void)
{
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(2, 1);
    for (int order = 1; order <= LENZ_MAX_ORDER; order++) {
        g_autoptr(LenzSpace) space = lenz_space_new(mesh, order, NULL, NULL);
        g_autoptr(LenzField) field = fixture_random_field(space, 1, order);
        for (int f = 0; f < 4; f++) {
            g_autoptr(LenzRule) rule = lenz_rule_new_face(mesh->shape, f, 2);
            for (LenzIndex c = 0; c < mesh->n_cells; c++) {
                const LenzIndex other = lenz_mesh_neighbour(mesh, c, f);
                if (other == LENZ_NONE)
                    continue;
                const LenzCellMap map = lenz_mesh_cell_map(mesh, c);
                const LenzVec3 point = lenz_cell_map_point(&map, rule->points[1]);
                const LenzVec3 jump = lenz_vec3_sub(value_at(field, c, point, NULL),
                                                    value_at(field, other, point, NULL));
                const LenzVec3 normal = lenz_vec3_unit(lenz_mesh_face_normal(mesh, c, f));
                g_assert_cmpfloat(lenz_vec3_norm(lenz_vec3_cross(normal, jump)), <, 1e-9);
            }
        }
    }
}

/* u = s^(p-1) (1 - y, x, 0) with s = x + 2y + 3z lies in the space of order p and in none below. */
static void polynomial_field(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    for (int q = 0; q < at->n_points; q++) {
        const LenzVec3 p = at->points[q];
        values[q].re = lenz_vec3_scale(pow(p.x + 2 * p.y + 3 * p.z, *(const int *)data - 1),
                                       lenz_vec3(1 - p.y, p.x, 0));
    }
}

static void test_interpolation_and_derivatives(void)
{
    g_autoptr(LenzMesh) mesh = fixture_rough_cube(2, 2);
    const LenzVec3 reference = lenz_vec3(0.2, 0.3, 0.1), g = lenz_vec3(1, 2, 3), up = {{0, 0, 1}};
    for (int order = 1; order <= 6; order++) {
        g_autoptr(LenzSpace) space = lenz_space_new(mesh, order, NULL, NULL);
        g_autoptr(LenzField) field = lenz_field_new(space, 1);
        g_autoptr(LenzTabulation) table = lenz_tabulation_new(space->basis, 1, &reference);
        lenz_field_interpolate(field, LENZ_INTERPOLATE_ALL, order, polynomial_field, &order);
        for (LenzIndex c = 0; c < mesh->n_cells; c++) {
            const LenzCellMap map = lenz_mesh_cell_map(mesh, c);
            LenzPhasor3 value, curl, curl_curl;
            double complex divergence;
            lenz_field_evaluate(field, table, c, &map, &value, &curl);
            lenz_field_evaluate_derivatives(field, table, c, &map, &divergence, &curl_curl);

            const LenzVec3 p = lenz_cell_map_point(&map, reference), w = {{1 - p.y, p.x, 0}};
            const double s = lenz_vec3_dot(g, p), n = order - 1, bound = 1e-9 * pow(6, n);
            const double f = pow(s, n), f1 = n * f / s, f2 = (n - 1) * f1 / s;
            const LenzVec3 gw = lenz_vec3_cross(g, w);
            const LenzVec3 exact_curl = lenz_vec3_add_scaled(lenz_vec3_scale(f1, gw), 2 * f, up);
            /* curl (g x w) = g x up */
            const LenzVec3 exact_curl_curl = lenz_vec3_add_scaled(
                lenz_vec3_scale(f2, lenz_vec3_cross(g, gw)), 3 * f1, lenz_vec3_cross(g, up));
            g_assert_cmpfloat(lenz_vec3_distance(value.re, lenz_vec3_scale(f, w)), <, bound);
            g_assert_cmpfloat(lenz_vec3_distance(curl.re, exact_curl), <, bound);
            g_assert_cmpfloat(lenz_vec3_distance(curl_curl.re, exact_curl_curl), <, bound);
            g_assert_cmpfloat(cabs(divergence - f1 * lenz_vec3_dot(g, w)), <, bound);
        }
    }
}

/* A field is a gradient if the matrix of its derivatives is symmetric. */
static void test_gradient_functions_are_gradients(void)
{
    g_autoptr(LenzBasis) basis = lenz_basis_new(lenz_shape_get(LENZ_CELL_TET), 5);
    const LenzVec3 point = lenz_vec3(0.1, 0.3, 0.4);
    g_autoptr(LenzTabulation) table = lenz_tabulation_new(basis, 1, &point);
    const int n_entities[] = {6, 4, 1};
    int count = 0;
    for (LenzEntityKind kind = 0; kind < LENZ_N_ENTITY_KINDS; kind++)
        for (int entity = 0; entity < n_entities[kind]; entity++)
            for (int i = 0; i < basis->n_gradients[kind]; i++, count++) {
                const int at =
                    lenz_basis_first_function(basis, kind, entity) + basis->n_rotational[kind] + i;
                const LenzVec3 *by = table->value_derivatives + 3 * at;
                const LenzVec3 curl =
                    lenz_vec3(by[1].z - by[2].y, by[2].x - by[0].z, by[0].y - by[1].x);
                g_assert_cmpfloat(lenz_vec3_norm(curl), <, 1e-12);
                g_assert_cmpfloat(lenz_vec3_norm(table->curls[at]), ==, 0);
            }
    /* The polynomials of degree 5, less the four linear ones. */
    g_assert_cmpint(count, ==, 56 - 4);
}

static void assert_same_field(const LenzField *actual, const LenzField *expected)
{
    const LenzMesh *mesh = actual->space->mesh;
    g_autoptr(LenzLocator) locator = lenz_locator_new(expected->space->mesh);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzCellMap map = lenz_mesh_cell_map(mesh, c);
        const LenzVec3 point = lenz_cell_map_point(&map, lenz_vec3(0.213, 0.331, 0.157));
        const LenzVec3 wanted =
            value_at(expected, lenz_locator_find(locator, point, NULL), point, NULL);
        g_assert_cmpfloat(lenz_vec3_distance(value_at(actual, c, point, NULL), wanted), <, 1e-9);
    }
}

static LenzField *transferred(const LenzField *from, const LenzMesh *mesh, int order)
{
    g_autoptr(LenzSpace) space = lenz_space_new(mesh, order, NULL, NULL);
    LenzField *to = lenz_field_new(space, from->width);
    g_assert_true(lenz_field_transfer(from, to));
    return to;
}

static void test_transfer_is_exact_for_coarse_fields(void)
{
    for (int seed = 0; seed < 8; seed++) {
        const int order = 1 + seed % 4;
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(LenzMesh) coarse = fixture_rough_cube(2, seed);
        g_autoptr(LenzMesh) left = fixture_bisect_randomly(coarse, 0.2, random);
        g_autoptr(LenzMesh) right = fixture_bisect_randomly(coarse, 0.2, random);
        g_autoptr(LenzSpace) space = lenz_space_new(coarse, order, NULL, NULL);
        g_autoptr(LenzField) field = fixture_random_field(space, 1 + seed / 4, seed);
        g_autoptr(LenzField) on_left = transferred(field, left, order + seed % 2);
        g_autoptr(LenzField) on_right = transferred(on_left, right, order);
        g_autoptr(LenzField) back = transferred(on_right, coarse, order);
        assert_same_field(on_left, field);
        assert_same_field(on_right, field);
        assert_same_field(back, field);
    }
}

static void test_transfer_under_uniform_refinement(void)
{
    for (LenzCellType type = LENZ_CELL_TET; type <= LENZ_CELL_HEX; type++) {
        g_autoptr(LenzMesh) coarse = fixture_cube(type, 3);
        g_autoptr(LenzMesh) fine = lenz_mesh_refine_uniformly(coarse);
        g_autoptr(LenzSpace) space = lenz_space_new(coarse, 1, NULL, NULL);
        g_autoptr(LenzField) field = fixture_random_field(space, 1, 9);
        g_autoptr(LenzField) moved = transferred(field, fine, 1);
        assert_same_field(moved, field);
    }
}

static void wavy_potential(const LenzCellPoints *at, double *values, G_GNUC_UNUSED void *data)
{
    for (int q = 0; q < at->n_points; q++)
        values[q] = sin(9 * at->points[q].x * at->points[q].y + 7 * at->points[q].z);
}

static void test_coarsening_keeps_a_field_curl_free(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(LenzMesh) coarse = fixture_rough_cube(2, 4);
    g_autoptr(LenzMesh) fine = fixture_bisect_randomly(coarse, 0.6, random);
    g_autofree uint8_t *kinds = memset(g_malloc(fine->n_cells), LENZ_CELL_CURL_FREE, fine->n_cells);
    for (int order = 1; order <= 3; order++) {
        g_autoptr(LenzSpace) fine_space = lenz_space_new(fine, order, kinds, NULL);
        g_autoptr(LenzSpace) coarse_space = lenz_space_new(coarse, order, kinds, NULL);
        g_autoptr(LenzField) from = lenz_field_new(fine_space, 1);
        g_autoptr(LenzField) to = lenz_field_new(coarse_space, 1);
        lenz_field_interpolate_gradient(from, LENZ_INTERPOLATE_ALL, wavy_potential, NULL);
        g_assert_true(lenz_field_transfer(from, to));
        for (LenzIndex c = 0; c < coarse->n_cells; c++) {
            LenzVec3 curl;
            const LenzVec3 value = value_at(to, c, lenz_mesh_cell_centroid(coarse, c), &curl);
            g_assert_cmpfloat(lenz_vec3_norm(curl), <, 1e-11 * lenz_vec3_norm(value));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fem/quadrature", test_quadrature);
    g_test_add_func("/fem/lagrange", test_lagrange_reproduces_polynomials);
    g_test_add_func("/fem/basis/continuity", test_tangential_continuity);
    g_test_add_func("/fem/basis/gradients", test_gradient_functions_are_gradients);
    g_test_add_func("/fem/interpolation", test_interpolation_and_derivatives);
    g_test_add_func("/fem/transfer/exact", test_transfer_is_exact_for_coarse_fields);
    g_test_add_func("/fem/transfer/uniform", test_transfer_under_uniform_refinement);
    g_test_add_func("/fem/transfer/curl-free", test_coarsening_keeps_a_field_curl_free);
    return g_test_run();
}
