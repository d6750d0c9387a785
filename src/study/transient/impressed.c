#include "study/transient/impressed.h"

#include "fem/lagrange.h"
#include "study/step.h"

#include <lapacke.h>

/* The L2 projection on the reference cell, from the points of a rule to the lattice. */
typedef struct {
    LenzRule *rule;
    double *shapes;  /* [point][node]: the Lagrange polynomials */
    double *weights; /* [point][node]: the share of a point's value in a node's */
} Projection;

static void clear_projection(Projection *projection)
{
    lenz_rule_free(projection->rule);
    g_free(projection->shapes);
    g_free(projection->weights);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Projection, clear_projection)

static Projection new_projection(const LenzImpressed *impressed)
{
    const int n = impressed->n_nodes;
    LenzRule *rule = lenz_rule_new_cell(impressed->shape, 2 * impressed->degree + 2);
    double *shapes = g_new(double, (size_t)rule->n_points *n);
    double *weights = g_new(double, (size_t)rule->n_points *n);
    g_autofree double *mass = g_new0(double, (size_t)n *n);
    for (int point = 0; point < rule->n_points; point++) {
        double *row = shapes + point * n;
        lenz_lagrange_evaluate(impressed->shape, impressed->degree, rule->points[point], row, NULL);
        for (int i = 0; i < n; i++) {
            weights[point * n + i] = rule->weights[point] * row[i];
            for (int j = 0; j < n; j++)
                mass[i * n + j] += rule->weights[point] * row[i] * row[j];
        }
    }
    LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', n, rule->n_points, mass, n, weights, n);
    return (Projection){rule, shapes, weights};
}

static void project_cell(const LenzProblem *problem, const Projection *projection, LenzIndex cell,
                         LenzImpressed *impressed)
{
    const LenzRule *rule = projection->rule;
    const int n = impressed->n_nodes;
    const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cell);
    g_autofree LenzVec3 *points = g_new(LenzVec3, 2 * (size_t)rule->n_points);
    LenzVec3 *field = points + rule->n_points, *nodes = impressed->values + (size_t)cell * n;
    for (int point = 0; point < rule->n_points; point++)
        points[point] = lenz_cell_map_point(&map, rule->points[point]);
    lenz_formulas_vector(problem->formulas, LENZ_TERM_SOURCE_FIELD, rule->n_points, points, field);

    for (int point = 0; point < rule->n_points; point++)
        for (int i = 0; i < n; i++)
            nodes[i] =
                lenz_vec3_add_scaled(nodes[i], projection->weights[point * n + i], field[point]);
    for (int point = 0; point < rule->n_points; point++) {
        LenzVec3 rest = field[point];
        for (int i = 0; i < n; i++)
            rest = lenz_vec3_add_scaled(rest, -projection->shapes[point * n + i], nodes[i]);
        impressed->oscillation[cell] += map.volume * rule->weights[point] * lenz_vec3_norm2(rest);
    }
}

LenzImpressed *lenz_impressed_new(const LenzProblem *problem, int degree, GError **error)
{
    const LenzMesh *mesh = problem->mesh;
    LenzImpressed *impressed = g_new0(LenzImpressed, 1);
    impressed->shape = mesh->shape;
    impressed->degree = degree;
    impressed->n_nodes = lenz_lagrange_size(mesh->shape, degree);
    impressed->values = g_new0(LenzVec3, (size_t)mesh->n_cells * impressed->n_nodes);
    impressed->oscillation = g_new0(double, mesh->n_cells);
    g_auto(Projection) projection = new_projection(impressed);
#pragma omp parallel for schedule(static, 256)
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        project_cell(problem, &projection, cell, impressed);
    if (!lenz_formulas_check(problem->formulas, error))
        g_clear_pointer(&impressed, lenz_impressed_free);
    return impressed;
}

void lenz_impressed_free(LenzImpressed *impressed)
{
    g_free(impressed->values);
    g_free(impressed->oscillation);
    g_free(impressed);
}

LenzImpressedSample lenz_impressed_sample(const LenzImpressed *impressed, LenzIndex cell,
                                          const LenzCellMap *map, LenzVec3 reference)
{
    LenzImpressedSample sample = {0};
    if (!impressed)
        return sample;
    double shapes[LENZ_STEP_MAX_POINTS];
    LenzVec3 gradients[LENZ_STEP_MAX_POINTS];
    lenz_lagrange_evaluate(impressed->shape, impressed->degree, reference, shapes, gradients);
    const LenzVec3 *nodes = impressed->values + (size_t)cell * impressed->n_nodes;
    for (int i = 0; i < impressed->n_nodes; i++) {
        const LenzVec3 gradient = lenz_cell_map_covariant(map, gradients[i]);
        sample.value = lenz_vec3_add_scaled(sample.value, shapes[i], nodes[i]);
        sample.curl = lenz_vec3_add(sample.curl, lenz_vec3_cross(gradient, nodes[i]));
        sample.divergence += lenz_vec3_dot(gradient, nodes[i]);
    }
    return sample;
}
