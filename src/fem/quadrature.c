/* Low degrees on the tetrahedron use the symmetric rules of Hammer and Stroud, Walkington and
 * Keast. All else is a product of Gauss-Jacobi rules, collapsed onto the simplex. */
#include "fem/quadrature.h"

#include <lapacke.h>
#include <stdbool.h>

static LenzRule *rule_new(int n_points)
{
    LenzRule *rule = g_new(LenzRule, 1);
    *rule = (LenzRule){n_points, g_new0(LenzVec3, n_points), g_new0(double, n_points)};
    return rule;
}

void lenz_rule_free(LenzRule *rule)
{
    if (!rule)
        return;
    g_free(rule->points);
    g_free(rule->weights);
    g_free(rule);
}

/* The n-point rule on [0, 1] for the weight (1 - x)^power, in the x of its points. Golub and
 * Welsch: the points are the eigenvalues of the matrix of Jacobi's recurrence. */
static LenzRule *gauss_jacobi(int n, int power)
{
    g_autofree double *diagonal = g_new(double, n);
    g_autofree double *beside = g_new(double, n);
    g_autofree double *vectors = g_new(double, n *n);
    for (int i = 0; i < n; i++) {
        const double s = 2 * i + power, k = i + 1;
        diagonal[i] = power ? -power * power / (s * (s + 2)) : 0;
        beside[i] = 2 * k * (k + power) / ((s + 2) * sqrt((s + 1) * (s + 3)));
    }
    const int status = LAPACKE_dstev(LAPACK_COL_MAJOR, 'V', n, diagonal, beside, vectors, n);
    g_assert(status == 0);
    LenzRule *rule = rule_new(n);
    for (int i = 0; i < n; i++) {
        rule->points[i].x = (1 + diagonal[i]) / 2;
        rule->weights[i] = vectors[i * n] * vectors[i * n];
    }
    return rule;
}

/* A rule on the simplex or the box that `axes` span from `origin`. */
static LenzRule *product_rule(int dimension, bool simplex, int degree, LenzVec3 origin,
                              const LenzVec3 *axes)
{
    LenzRule *rule = rule_new(1);
    rule->weights[0] = 1;
    for (int d = 0; d < dimension; d++) {
        g_autoptr(LenzRule) line = gauss_jacobi(degree / 2 + 1, simplex ? d : 0);
        g_autoptr(LenzRule) lower = rule;
        rule = rule_new(lower->n_points * line->n_points);
        for (int i = 0; i < rule->n_points; i++) {
            const int inner = i % lower->n_points, outer = i / lower->n_points;
            const double t = line->points[outer].x;
            const LenzVec3 base = lenz_vec3_scale(simplex ? 1 - t : 1, lower->points[inner]);
            rule->points[i] = lenz_vec3_add_scaled(base, t, axes[d]);
            rule->weights[i] = lower->weights[inner] * line->weights[outer];
        }
    }
    for (int i = 0; i < rule->n_points; i++)
        rule->points[i] = lenz_vec3_add(origin, rule->points[i]);
    return rule;
}

static LenzRule *rule_on_corners(const LenzShape *shape, int dimension, const uint8_t *corners,
                                 int degree)
{
    const LenzVec3 origin = shape->vertices[corners[0]];
    LenzVec3 axes[3];
    for (int d = 0; d < dimension; d++)
        axes[d] = lenz_vec3_sub(shape->vertices[corners[d + 1]], origin);
    return product_rule(dimension, shape->type == LENZ_CELL_TET, MAX(degree, 0), origin, axes);
}

/* All distinct arrangements of the barycentric coordinates (a, a, b, 1 - 2a - b), each with this
 * weight. `classes` tells which of the four are equal. */
typedef struct {
    uint8_t classes[4];
    double a, b, weight;
} Orbit;

static void append_orbit(const Orbit *orbit, LenzRule *rule)
{
    const double coordinates[4] = {orbit->a, orbit->a, orbit->b, 1 - 2 * orbit->a - orbit->b};
    bool seen[64] = {false};
    for (int code = 0; code < 64; code++) {
        const int i = code & 3, j = code >> 2 & 3, k = code >> 4;
        const int pattern = orbit->classes[i] | orbit->classes[j] << 2 | orbit->classes[k] << 4;
        if (i == j || j == k || i == k || seen[pattern])
            continue;
        seen[pattern] = true;
        rule->points[rule->n_points] = lenz_vec3(coordinates[i], coordinates[j], coordinates[k]);
        rule->weights[rule->n_points++] = orbit->weight;
    }
}

static LenzRule *symmetric_rule(int n_points, const Orbit *orbits)
{
    LenzRule *rule = rule_new(n_points);
    for (rule->n_points = 0; rule->n_points < n_points;)
        append_orbit(orbits++, rule);
    return rule;
}

LenzRule *lenz_rule_new_cell(const LenzShape *shape, int degree)
{
    static const Orbit degree_2[] = {
        {{0, 0, 0, 1}, 0.13819660112501051518, 0.13819660112501051518, 0.25},
    };
    static const Orbit degree_5[] = {
        {{0, 0, 0, 1}, 0.31088591926330060980, 0.31088591926330060980, 0.11268792571801585080},
        {{0, 0, 0, 1}, 0.09273525031089122640, 0.09273525031089122640, 0.07349304311636194954},
        {{0, 0, 1, 1}, 0.04550370412564964949, 0.45449629587435035051, 0.04254602077708146644},
    };
    static const Orbit degree_6[] = {
        {{0, 0, 0, 1}, 0.214602871259151684, 0.214602871259151684, 0.0399227502581678704},
        {{0, 0, 0, 1}, 0.0406739585346113397, 0.0406739585346113397, 0.0100772110553206572},
        {{0, 0, 0, 1}, 0.322337890142275646, 0.322337890142275646, 0.0553571815436543906},
        {{0, 0, 1, 2}, 0.0636610018750175299, 0.269672331458315867, 0.0482142857142857143},
    };
    if (shape->type == LENZ_CELL_TET && degree == 2)
        return symmetric_rule(4, degree_2);
    if (shape->type == LENZ_CELL_TET && (degree == 4 || degree == 5))
        return symmetric_rule(14, degree_5);
    if (shape->type == LENZ_CELL_TET && degree == 6)
        return symmetric_rule(24, degree_6);
    const uint8_t *ends = shape->axis_vertices;
    return rule_on_corners(shape, 3, (uint8_t[]){0, ends[0], ends[1], ends[2]}, degree);
}

LenzRule *lenz_rule_new_face(const LenzShape *shape, int face, int degree)
{
    return rule_on_corners(shape, 2, shape->faces[face], degree);
}

LenzRule *lenz_rule_new_edge(const LenzShape *shape, int edge, int degree)
{
    return rule_on_corners(shape, 1, shape->edges[edge], degree);
}
