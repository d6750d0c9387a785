#include "estimate/equilibrated/reconstruction.h"

#include "estimate/equilibrated/jumps.h"
#include "estimate/samples.h"

typedef struct {
    LenzSamples *samples;
    LenzVec3 *field, *other;
    double *matrix;
} Scratch;

static Scratch scratch_new(const LenzSplitElement *element)
{
    const int n_points = element->rule->n_points;
    return (Scratch){lenz_samples_new(n_points), g_new(LenzVec3, n_points),
                     g_new(LenzVec3, n_points),
                     g_new(double, lenz_packed_size(MAX(element->n_rotational, element->n_nodes)))};
}

static void scratch_clear(Scratch *scratch)
{
    lenz_samples_free(scratch->samples);
    g_free(scratch->field);
    g_free(scratch->other);
    g_free(scratch->matrix);
}

static LenzTabulation *tabulate_solution(const LenzReconstruction *reconstruction)
{
    const LenzRule *rule = reconstruction->element->rule;
    return lenz_tabulation_new(reconstruction->solution->space->basis, rule->n_points,
                               rule->points);
}

/* The best fit of the functions to the scratch's field. The coefficients start at zero. */
static void fit(const LenzLocalFunctions *functions, const LenzFrame *frame, Scratch *scratch,
                double *coefficients)
{
    lenz_local_add_moments(functions, frame, scratch->field, coefficients);
    lenz_local_gram(functions, frame, scratch->matrix);
    lenz_packed_factor(scratch->matrix, functions->n);
    lenz_packed_solve(scratch->matrix, functions->n, coefficients);
}

/* Makes the curl of the cell's field the projection of f; returns the mean of |f - curl|^2. */
static double fit_curl(const LenzSplitElement *element, Scratch *scratch, double *coefficients)
{
    const LenzSamples *samples = scratch->samples;
    const LenzRule *rule = element->rule;
    gboolean has_source = FALSE;
    for (int q = 0; q < rule->n_points; q++) {
        scratch->field[q] = samples->f[q].re;
        has_source |= lenz_vec3_norm2(samples->f[q].re) > 0;
    }
    if (!has_source)
        return 0;

    const LenzFrame frame = lenz_frame_piola(&samples->map);
    fit(element->curls, &frame, scratch, coefficients);
    lenz_local_combine(element->curls, &frame, coefficients, scratch->field);
    double mean = 0;
    for (int q = 0; q < rule->n_points; q++)
        mean +=
            rule->weights[q] * lenz_vec3_norm2(lenz_vec3_sub(samples->f[q].re, scratch->field[q]));
    return mean;
}

/* Adds the gradient that brings the cell's field closest to the discrete flux. */
static void fit_potential(const LenzSplitElement *element, Scratch *scratch, double *coefficients)
{
    const LenzFrame frame = lenz_frame_covariant(&scratch->samples->map);
    lenz_local_combine(element->values, &frame, coefficients, scratch->field);
    for (int q = 0; q < element->rule->n_points; q++)
        scratch->field[q] = lenz_vec3_sub(scratch->samples->flux[q].re, scratch->field[q]);
    fit(element->gradients, &frame, scratch, coefficients + element->n_rotational + 1);
}

static void solve_cells(LenzReconstruction *reconstruction, double *oscillation)
{
    const LenzSplitElement *element = reconstruction->element;
    const LenzMesh *mesh = reconstruction->solution->space->mesh;
    g_autoptr(LenzTabulation) tabulation = tabulate_solution(reconstruction);
    int a_varies = FALSE;
#pragma omp parallel reduction(| : a_varies)
    {
        Scratch scratch = scratch_new(element);
        const LenzSamples *samples = scratch.samples;
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
            double *coefficients = lenz_reconstruction_cell(reconstruction, cell);
            lenz_samples_take(scratch.samples, reconstruction->solution, tabulation, cell,
                              LENZ_SAMPLE_FLUX | LENZ_SAMPLE_CURRENT);
            const double misfit = fit_curl(element, &scratch, coefficients);
            fit_potential(element, &scratch, coefficients);

            const double h = lenz_mesh_cell_longest_edge(mesh, cell);
            reconstruction->scales[cell] = h / samples->a[0];
            oscillation[cell] =
                h * h / (G_PI * G_PI * samples->a[0]) * samples->map.volume * misfit;
            for (int q = 1; q < element->rule->n_points; q++)
                a_varies |= samples->a[q] != samples->a[0];
        }
        scratch_clear(&scratch);
    }
    reconstruction->a_varies = a_varies;
}

LenzReconstruction *lenz_reconstruction_new(const LenzSolution *solution, int order,
                                            double *oscillation)
{
    const LenzIndex n_cells = solution->space->mesh->n_cells;
    LenzReconstruction *reconstruction = g_new0(LenzReconstruction, 1);
    reconstruction->solution = solution;
    reconstruction->element = lenz_split_element_new(order, lenz_data_degree(solution, 2 * order));
    reconstruction->stride =
        reconstruction->element->n_rotational + reconstruction->element->n_nodes;
    reconstruction->coefficients = g_new0(double, (size_t)n_cells * reconstruction->stride);
    reconstruction->scales = g_new(double, n_cells);
    solve_cells(reconstruction, oscillation);
    lenz_reconstruction_remove_jumps(reconstruction);
    return reconstruction;
}

void lenz_reconstruction_free(LenzReconstruction *reconstruction)
{
    if (!reconstruction)
        return;
    lenz_split_element_free(reconstruction->element);
    g_free(reconstruction->coefficients);
    g_free(reconstruction->scales);
    g_free(reconstruction);
}

static double cell_distance(const LenzSplitElement *element, Scratch *scratch,
                            const double *coefficients)
{
    const LenzSamples *samples = scratch->samples;
    const double *potential = coefficients + element->n_rotational;
    double rises[LENZ_MAX_CELL_NODES];
    for (int node = 1; node < element->n_nodes; node++)
        rises[node - 1] = potential[node] - potential[0];

    const LenzFrame frame = lenz_frame_covariant(&samples->map);
    lenz_local_combine(element->values, &frame, coefficients, scratch->field);
    lenz_local_combine(element->gradients, &frame, rises, scratch->other);
    double mean = 0;
    for (int q = 0; q < element->rule->n_points; q++) {
        const LenzVec3 field = lenz_vec3_add(scratch->field[q], scratch->other[q]);
        mean += element->rule->weights[q] / samples->a[q] *
                lenz_vec3_norm2(lenz_vec3_sub(field, samples->flux[q].re));
    }
    return samples->map.volume * mean;
}

void lenz_reconstruction_distances(const LenzReconstruction *reconstruction, double *squares)
{
    const LenzSolution *solution = reconstruction->solution;
    g_autoptr(LenzTabulation) tabulation = tabulate_solution(reconstruction);
#pragma omp parallel
    {
        Scratch scratch = scratch_new(reconstruction->element);
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex cell = 0; cell < solution->space->mesh->n_cells; cell++) {
            lenz_samples_take(scratch.samples, solution, tabulation, cell, LENZ_SAMPLE_FLUX);
            squares[cell] = cell_distance(reconstruction->element, &scratch,
                                          lenz_reconstruction_cell(reconstruction, cell));
        }
        scratch_clear(&scratch);
    }
}
