#include "estimate/samples.h"

#define HAIR 1e-9

LenzSamples *lenz_samples_new(int max_points)
{
    LenzSamples *samples = g_new0(LenzSamples, 1);
    samples->points = g_new(LenzVec3, max_points);
    samples->a = g_new(double, 2 * max_points);
    samples->b = samples->a + max_points;
    samples->f = g_new(LenzPhasor3, 6 * max_points);
    samples->g = samples->f + max_points;
    samples->u = samples->g + max_points;
    samples->curl_u = samples->u + max_points;
    samples->flux = samples->curl_u + max_points;
    samples->current = samples->flux + max_points;
    return samples;
}

void lenz_samples_free(LenzSamples *samples)
{
    if (!samples)
        return;
    g_free(samples->points);
    g_free(samples->a);
    g_free(samples->f);
    g_free(samples);
}

void lenz_samples_place(LenzSamples *samples, const LenzMesh *mesh, LenzIndex cell, int n_points,
                        const LenzVec3 *references)
{
    samples->map = lenz_mesh_cell_map(mesh, cell);
    samples->at = lenz_cell_points(cell, &samples->map, n_points, references, samples->points);
}

void lenz_samples_take(LenzSamples *samples, const LenzSolution *solution,
                       const LenzTabulation *tabulation, LenzIndex cell, LenzSampleFlags flags)
{
    const LenzProblem *problem = solution->problem;
    const int n_points = tabulation->n_points;
    const bool flux = flags & LENZ_SAMPLE_FLUX, current = flags & LENZ_SAMPLE_CURRENT;
    lenz_samples_place(samples, problem->mesh, cell, n_points, tabulation->points);
    lenz_problem_coefficients(problem, &samples->at, samples->a, samples->b);
    lenz_solution_source(solution, &samples->at, current ? samples->f : NULL,
                         flux ? samples->g : NULL);

    bool needs_u = false;
    for (int q = 0; current && q < n_points; q++) {
        needs_u |= samples->b[q] != 0;
        samples->u[q] = (LenzPhasor3){0};
    }
    if (needs_u || flux)
        lenz_field_evaluate(solution->field, tabulation, cell, &samples->map,
                            needs_u ? samples->u : NULL, flux ? samples->curl_u : NULL);

    const double complex factor = lenz_problem_phase(problem);
    for (int q = 0; flux && q < n_points; q++)
        samples->flux[q] =
            lenz_phasor3_sub(lenz_phasor3_scale(samples->a[q], samples->curl_u[q]), samples->g[q]);
    for (int q = 0; current && q < n_points; q++)
        samples->current[q] = lenz_phasor3_sub(
            samples->f[q], lenz_phasor3_scale(factor * samples->b[q], samples->u[q]));
}

LenzCellCoefficients lenz_cell_coefficients(const LenzProblem *problem, LenzIndex cell,
                                            const LenzCellMap *map)
{
    const LenzVec3 centroid = lenz_cell_map_point(map, lenz_shape_centroid(problem->mesh->shape));
    LenzCellCoefficients coefficients;
    lenz_problem_coefficients(problem, &(LenzCellPoints){cell, map, 1, &centroid}, &coefficients.a,
                              &coefficients.b);
    return coefficients;
}

int lenz_data_degree(const LenzSolution *solution, int degree)
{
    const LenzProblem *problem = solution->problem;
    const bool varies = lenz_problem_coefficients_vary(problem) ||
                        lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE) ||
                        lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE_FIELD);
    return varies ? MAX(degree, lenz_formula_degree(solution->space)) : degree;
}

LenzVec3 lenz_point_inside(LenzVec3 point, LenzVec3 centroid)
{
    return lenz_vec3_between(point, centroid, HAIR);
}

LenzRule *lenz_rule_new_inner_face(const LenzShape *shape, int face, int degree)
{
    LenzRule *rule = lenz_rule_new_face(shape, face, degree);
    for (int q = 0; q < rule->n_points; q++)
        rule->points[q] = lenz_point_inside(rule->points[q], lenz_shape_centroid(shape));
    return rule;
}
