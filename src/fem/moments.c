/* An entity of dimension d has the moments of each of its d tangential components against the
 * polynomials of degree (order - d). With W the moments as weights on samples, and S the samples of
 * the basis, the interpolation matrix is (W S)^-1 W. */
#include "fem/moments.h"

#include "fem/lagrange.h"
#include "fem/quadrature.h"
#include "linalg/kernel.h"

#include <lapacke.h>

typedef struct {
    int dimension;
    uint8_t corners[4];
    LenzRule *rule;
} Entity;

static int list_entities(const LenzBasis *basis, int degree, Entity *entities)
{
    const LenzShape *shape = basis->shape;
    const int order = basis->order;
    int count = 0;
    for (int e = 0; e < shape->n_edges; e++)
        entities[count++] = (Entity){1,
                                     {shape->edges[e][0], shape->edges[e][1]},
                                     lenz_rule_new_edge(shape, e, degree + order - 1)};
    for (int f = 0; order > 1 && f < shape->n_faces; f++)
        entities[count++] = (Entity){2,
                                     {shape->faces[f][0], shape->faces[f][1], shape->faces[f][2]},
                                     lenz_rule_new_face(shape, f, degree + order - 2)};
    if (order > 2)
        entities[count++] =
            (Entity){3, {0, 1, 2, 3}, lenz_rule_new_cell(shape, degree + order - 3)};
    return count;
}

/* Where a point lies in the entity's own coordinates, which are barycentric ones of the cell. */
static LenzVec3 own_coordinates(const Entity *entity, LenzVec3 point)
{
    LenzVec3 own = {0};
    for (int d = 0; d < entity->dimension; d++)
        own.at[d] = point.at[(entity->corners[d + 1] - 1) % 3];
    return own;
}

/* Appends the entity's points and samples, and its rows of W from `row` on. Returns the next row.
 * The tests are Lagrange's polynomials, of which the first ones belong to an edge or a face. */
static int add_entity(LenzMoments *moments, const LenzBasis *basis, const Entity *entity, int row,
                      int *sample, int *point)
{
    const LenzShape *simplex = lenz_shape_get(LENZ_CELL_TET);
    const LenzVec3 *vertices = basis->shape->vertices;
    const int degree = basis->order - entity->dimension;
    int n_tests = 1;
    for (int d = 1; d <= entity->dimension; d++)
        n_tests = n_tests * (degree + d) / d;
    g_autofree double *tests = g_new(double, lenz_lagrange_size(simplex, degree));
    for (int q = 0; q < entity->rule->n_points; q++, (*point)++) {
        const LenzVec3 at = moments->points[*point] = entity->rule->points[q];
        lenz_lagrange_evaluate(simplex, degree, own_coordinates(entity, at), tests, NULL);
        for (int d = 0; d < entity->dimension; d++, (*sample)++) {
            moments->samples[*sample] =
                (LenzMomentSample){*point, lenz_vec3_sub(vertices[entity->corners[d + 1]],
                                                         vertices[entity->corners[0]])};
            for (int t = 0; t < n_tests; t++)
                moments->matrix[(row + d * n_tests + t) * moments->n_samples + *sample] =
                    entity->rule->weights[q] * tests[t];
        }
    }
    return row + entity->dimension * n_tests;
}

static void invert(LenzMoments *moments, const LenzBasis *basis)
{
    const int n = basis->n_functions;
    g_autofree double *of_basis = g_new0(double, n *n);
    for (int s = 0; s < moments->n_samples; s++) {
        LenzVec3 values[LENZ_MAX_CELL_DOFS];
        lenz_basis_evaluate(basis, moments->points[moments->samples[s].point], values, NULL);
        for (int row = 0; row < n; row++) {
            const double weight = moments->matrix[row * moments->n_samples + s];
            for (int i = 0; weight != 0 && i < n; i++)
                of_basis[row * n + i] +=
                    weight * lenz_vec3_dot(values[i], moments->samples[s].direction);
        }
    }
    lapack_int pivots[LENZ_MAX_CELL_DOFS];
    const int status = LAPACKE_dgesv(LAPACK_ROW_MAJOR, n, moments->n_samples, of_basis, n, pivots,
                                     moments->matrix, moments->n_samples);
    g_assert(status == 0);
}

LenzMoments *lenz_moments_new(const LenzBasis *basis, int degree)
{
    Entity entities[LENZ_MAX_CELL_ENTITIES];
    const int n_entities = list_entities(basis, MAX(degree, basis->order), entities);
    LenzMoments *moments = g_new0(LenzMoments, 1);
    moments->n_functions = basis->n_functions;
    for (int k = 0; k < n_entities; k++) {
        moments->n_points += entities[k].rule->n_points;
        moments->n_samples += entities[k].rule->n_points * entities[k].dimension;
        moments->first_points[k + 1] = moments->n_points;
    }
    moments->points = g_new(LenzVec3, moments->n_points);
    moments->samples = g_new(LenzMomentSample, moments->n_samples);
    moments->matrix = g_new0(double, basis->n_functions * moments->n_samples);
    for (int k = 0, row = 0, sample = 0, point = 0; k < n_entities; k++) {
        row = add_entity(moments, basis, &entities[k], row, &sample, &point);
        lenz_rule_free(entities[k].rule);
    }
    invert(moments, basis);
    return moments;
}

void lenz_moments_free(LenzMoments *moments)
{
    if (!moments)
        return;
    g_free(moments->points);
    g_free(moments->samples);
    g_free(moments->matrix);
    g_free(moments);
}

LENZ_VECTORISED void lenz_moments_apply(const LenzMoments *moments, const LenzVec3 *values,
                                        double *work, double *coefficients)
{
    const int n = moments->n_samples;
    for (int s = 0; s < n; s++)
        work[s] = lenz_vec3_dot(values[moments->samples[s].point], moments->samples[s].direction);
    for (int i = 0; i < moments->n_functions; i++) {
        const double *row = moments->matrix + i * n;
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int s = 0; s < n; s++)
            sum += row[s] * work[s];
        coefficients[i] = sum;
    }
}
