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
    bool has_source = false;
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

/* Adds the gradient that brings the cell's field closest to the discrete flux; returns the mean of
 * their squared distance. */
static double fit_potential(const LenzSplitElement *element, Scratch *scratch, double *coefficients)
{
    const LenzRule *rule = element->rule;
    const LenzFrame frame = lenz_frame_covariant(&scratch->samples->map);
    double *potential = coefficients + element->n_rotational + 1;
    lenz_local_combine(element->values, &frame, coefficients, scratch->field);
    for (int q = 0; q < rule->n_points; q++)
        scratch->other[q] = scratch->field[q] =
            lenz_vec3_sub(scratch->samples->flux[q].re, scratch->field[q]);
    fit(element->gradients, &frame, scratch, potential);

    lenz_local_combine(element->gradients, &frame, potential, scratch->field);
    double mean = 0;
    for (int q = 0; q < rule->n_points; q++)
        mean +=
            rule->weights[q] * lenz_vec3_norm2(lenz_vec3_sub(scratch->other[q], scratch->field[q]));
    return mean;
}

/* Returns whether a varies in the cell. */
static bool solve_cell(LenzReconstruction *reconstruction, Scratch *scratch, double *square,
                       double *oscillation)
{
    const LenzSplitElement *element = reconstruction->element;
    const LenzSamples *samples = scratch->samples;
    const LenzIndex cell = samples->at.cell;
    bool a_varies = false;
    double compliance = 0;
    for (int q = 0; q < element->rule->n_points; q++) {
        a_varies |= samples->a[q] != samples->a[0];
        compliance += element->rule->weights[q] / samples->a[q];
    }
    const double h = lenz_mesh_cell_longest_edge(reconstruction->solution->space->mesh, cell);
    const double weight = compliance * samples->map.volume;
    double *coefficients = lenz_reconstruction_cell(reconstruction, cell);
    *oscillation = h * h / (G_PI * G_PI) * weight * fit_curl(element, scratch, coefficients);
    *square = weight * fit_potential(element, scratch, coefficients);
    reconstruction->compliances[cell] = compliance;
    reconstruction->scales[cell] = h * compliance;
    return a_varies;
}

static void solve_cells(LenzReconstruction *reconstruction, double *squares, double *oscillation)
{
    const LenzSolution *solution = reconstruction->solution;
    const LenzRule *rule = reconstruction->element->rule;
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(solution->space->basis, rule->n_points, rule->points);
    int a_varies = false;
#pragma omp parallel reduction(| : a_varies)
    {
        Scratch scratch = scratch_new(reconstruction->element);
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex cell = 0; cell < solution->space->mesh->n_cells; cell++) {
            lenz_samples_take(scratch.samples, solution, tabulation, cell,
                              LENZ_SAMPLE_FLUX | LENZ_SAMPLE_CURRENT);
            a_varies |= solve_cell(reconstruction, &scratch, &squares[cell], &oscillation[cell]);
        }
        scratch_clear(&scratch);
    }
    reconstruction->a_varies = a_varies;
}

/* What the cell problems left is orthogonal to gradients, so the squares simply add. */
static void add_corrections(const LenzReconstruction *reconstruction, double *squares)
{
    const LenzSplitElement *element = reconstruction->element;
    const LenzMesh *mesh = reconstruction->solution->space->mesh;
    const int n = element->gradients->n;
#pragma omp parallel
    {
        g_autofree double *gram = g_new(double, lenz_packed_size(n));
        g_autofree double *rises = g_new(double, n);
#pragma omp for schedule(static)
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
            const double *phi = reconstruction->corrections + (size_t)cell * element->n_nodes;
            for (int i = 0; i < n; i++)
                rises[i] = phi[i + 1] - phi[0];
            const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
            const LenzFrame frame = lenz_frame_covariant(&map);
            lenz_local_gram(element->gradients, &frame, gram);
            squares[cell] += reconstruction->compliances[cell] * lenz_packed_form(gram, n, rises);
        }
    }
}

LenzReconstruction *lenz_reconstruction_new(const LenzSolution *solution, int order,
                                            double *squares, double *oscillation)
{
    const size_t n_cells = solution->space->mesh->n_cells;
    /* The source meets only curls here, so it needs a lower degree than in the load. */
    const int degree =
        MAX(2 * order, lenz_data_degree(solution, 0) - solution->space->basis->order);
    LenzSplitElement *element = lenz_split_element_new(order, degree);
    const int stride = element->n_rotational + element->n_nodes;
    LenzReconstruction *reconstruction = g_new(LenzReconstruction, 1);
    *reconstruction = (LenzReconstruction){
        .solution = solution,
        .element = element,
        .stride = stride,
        .coefficients = g_new0(double, n_cells *stride),
        .corrections = g_new0(double, n_cells * element->n_nodes),
        .compliances = g_new(double, n_cells),
        .scales = g_new(double, n_cells),
    };
    solve_cells(reconstruction, squares, oscillation);
    lenz_reconstruction_remove_jumps(reconstruction);
    add_corrections(reconstruction, squares);
    return reconstruction;
}

void lenz_reconstruction_free(LenzReconstruction *reconstruction)
{
    if (!reconstruction)
        return;
    lenz_split_element_free(reconstruction->element);
    g_free(reconstruction->coefficients);
    g_free(reconstruction->corrections);
    g_free(reconstruction->compliances);
    g_free(reconstruction->scales);
    g_free(reconstruction);
}
