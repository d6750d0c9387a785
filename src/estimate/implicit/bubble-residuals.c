#include "estimate/implicit/bubble-residuals.h"

#include "estimate/samples.h"

/* A grid of hexahedra cannot follow a jump or a singularity of the source, so the cells that hold
 * one get a dense rule. There, a small rule misses the mean of f by a good share of its spread. */
#define SMALL_DEGREE 3
#define DENSE_DEGREE 17
#define ROUGH_SHARE 0.01

static void find_residual(const LenzBubbles *bubbles, const LenzSamples *samples, LenzVec3 *field,
                          double *residual)
{
    const LenzFrame covariant = lenz_frame_covariant(&samples->map);
    const LenzFrame piola = lenz_frame_piola(&samples->map);
    memset(residual, 0, sizeof *residual * lenz_bubbles_per_cell(bubbles));
    for (int group = 0; group < bubbles->n_groups; group++) {
        /* Every group ends with the cell's bubbles, which are needed only once. */
        LenzLocalFunctions values = *bubbles->values[group], curls = *bubbles->curls[group];
        if (group + 1 < bubbles->n_groups)
            values.n = curls.n = bubbles->n_face;
        for (int q = 0; q < bubbles->rule->n_points; q++)
            field[q] = samples->current[q].re;
        lenz_local_add_moments(&values, &covariant, field, residual + group * bubbles->n_face);
        for (int q = 0; q < bubbles->rule->n_points; q++)
            field[q] = lenz_vec3_scale(-1, samples->flux[q].re);
        lenz_local_add_moments(&curls, &piola, field, residual + group * bubbles->n_face);
    }
}

static LenzVec3 mean_source(const LenzRule *rule, const LenzSamples *samples)
{
    LenzVec3 mean = {0};
    for (int q = 0; q < rule->n_points; q++)
        mean = lenz_vec3_add_scaled(mean, rule->weights[q], samples->f[q].re);
    return mean;
}

/* The samples hold f at the points of `rule`, and are overwritten. */
static bool source_is_rough(const LenzSolution *solution, const LenzRule *rule,
                            const LenzRule *small, LenzSamples *samples)
{
    const LenzVec3 mean = mean_source(rule, samples);
    double variance = DBL_EPSILON * lenz_vec3_norm2(mean);
    for (int q = 0; q < rule->n_points; q++)
        variance += rule->weights[q] * lenz_vec3_norm2(lenz_vec3_sub(samples->f[q].re, mean));
    lenz_samples_place(samples, solution->space->mesh, samples->at.cell, small->n_points,
                       small->points);
    lenz_solution_source(solution, &samples->at, samples->f, NULL);
    return lenz_vec3_distance(mean_source(small, samples), mean) > ROUGH_SHARE * sqrt(variance);
}

/* Works on the cells whose `only` is not 0, or on all if it is NULL. Sets `rough` unless NULL. */
static void find_residuals(const LenzBubbles *bubbles, const LenzSolution *solution,
                           const uint8_t *only, uint8_t *rough, double *residuals)
{
    const LenzMesh *mesh = solution->space->mesh;
    const LenzRule *rule = bubbles->rule;
    g_autoptr(LenzRule) small = lenz_rule_new_cell(mesh->shape, SMALL_DEGREE);
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(solution->space->basis, rule->n_points, rule->points);
#pragma omp parallel
    {
        g_autoptr(LenzSamples) samples = lenz_samples_new(rule->n_points);
        g_autofree LenzVec3 *field = g_new(LenzVec3, rule->n_points);
#pragma omp for schedule(dynamic, 64)
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
            if (only && !only[cell])
                continue;
            lenz_samples_take(samples, solution, tabulation, cell,
                              LENZ_SAMPLE_FLUX | LENZ_SAMPLE_CURRENT);
            find_residual(bubbles, samples, field,
                          residuals + (size_t)cell * lenz_bubbles_per_cell(bubbles));
            if (rough)
                rough[cell] = source_is_rough(solution, rule, small, samples);
        }
    }
}

double *lenz_bubble_residuals_new(const LenzBubbles *bubbles, const LenzSolution *solution)
{
    const LenzMesh *mesh = solution->space->mesh;
    double *residuals = g_new(double, (size_t)mesh->n_cells *lenz_bubbles_per_cell(bubbles));
    g_autofree uint8_t *rough =
        mesh->shape->type == LENZ_CELL_HEX ? g_new(uint8_t, mesh->n_cells) : NULL;
    find_residuals(bubbles, solution, NULL, rough, residuals);
    if (rough) {
        g_autoptr(LenzBubbles) dense = lenz_bubbles_new(mesh->shape, 1, DENSE_DEGREE);
        find_residuals(dense, solution, rough, NULL, residuals);
    }
    return residuals;
}
