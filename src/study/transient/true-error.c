#include "study/transient/estimators.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const LenzDiscrete *discrete;
    const LenzField *h;
    const LenzTransientWeights *weights;
    const LenzFormula *exact; /* the field and its curl: six components */
    double time;
    const LenzRule *rule;
    const LenzTabulation *table;
} Comparison;

static double square_in_cell(const Comparison *c, LenzIndex cell)
{
    const size_t n = c->rule->n_points;
    const LenzCellMap map = lenz_mesh_cell_map(c->discrete->problem->mesh, cell);
    g_autofree LenzPhasor3 *values = g_new(LenzPhasor3, 2 * n);
    g_autofree LenzVec3 *points = g_new(LenzVec3, 3 * n);
    LenzPhasor3 *curls = values + n;
    LenzVec3 *exact = points + n;
    for (size_t point = 0; point < n; point++)
        points[point] = lenz_cell_map_point(&map, c->rule->points[point]);
    lenz_formula_evaluate(c->exact, points, (int)n, c->time, exact->at);
    lenz_field_evaluate(c->h, c->table, cell, &map, values, curls);

    const LenzMedium medium = lenz_problem_medium(c->discrete->problem, cell);
    const bool published = c->weights->published;
    const double for_value = published ? 1 : medium.mu / c->weights->time_scale;
    const double for_curl = medium.sigma == 0 ? 0 : published ? 1 : 1 / medium.sigma;
    double sum = 0;
    for (size_t point = 0; point < n; point++)
        sum += c->rule->weights[point] *
               (for_value * lenz_vec3_norm2(lenz_vec3_sub(exact[2 * point], values[point].re)) +
                for_curl * lenz_vec3_norm2(lenz_vec3_sub(exact[2 * point + 1], curls[point].re)));
    return map.volume * sum;
}

double *lenz_transient_error_squares(const LenzDiscrete *discrete, const LenzTransientState *state,
                                     double time, const LenzTransientWeights *weights,
                                     GError **error)
{
    const LenzPhysics *physics = &discrete->problem->project->physics;
    const char *texts[6];
    for (int d = 0; d < 3; d++) {
        texts[d] = physics->exact[d];
        texts[3 + d] = physics->exact_curl[d];
    }
    g_autoptr(LenzFormula) exact = lenz_formula_new_many(texts, 6, &physics->define, error);
    if (!exact)
        return NULL;
    const LenzMesh *mesh = discrete->problem->mesh;
    const LenzBasis *basis = discrete->space->basis;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * basis->order + 2);
    g_autoptr(LenzTabulation) table = lenz_tabulation_new(basis, rule->n_points, rule->points);
    const Comparison comparison = {discrete, state->h, weights, exact, time, rule, table};
    g_autofree double *squares = g_new(double, mesh->n_cells);
#pragma omp parallel for schedule(static, 256)
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        squares[cell] = square_in_cell(&comparison, cell);

    if (isfinite(lenz_squares_total(squares, mesh->n_cells)))
        return g_steal_pointer(&squares);
    lenz_refuse(error,
                _("The exact solution is not finite everywhere at t = %g s. Check its formulas."),
                time);
    return NULL;
}
