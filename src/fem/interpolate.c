#include "fem/interpolate.h"

#include "fem/field-private.h"
#include "fem/lagrange.h"
#include "fem/moments.h"
#include "fem/scratch.h"

#include <string.h>

typedef struct Interpolation Interpolation;

/* Writes the field on the reference cell at the points of the moments. It may leave out the points
 * of blocks that are not wanted. */
typedef void (*SampleFunc)(const Interpolation *job, LenzIndex cell, const bool *wanted,
                           int n_blocks, LenzPhasor3 *values);

struct Interpolation {
    LenzField *field;
    LenzInterpolationScope scope;
    const LenzMoments *moments;
    SampleFunc sample;
    LenzVectorFunc function;
    LenzScalarFunc potential;
    void *data;
    int n_nodes; /* of the lattice on which a potential is sampled */
    const LenzVec3 *nodes;
    const LenzVec3 *gradients; /* [point][node] */
    LenzScratch values, points, work;
};

static void sample_function(const Interpolation *job, LenzIndex cell, const bool *wanted,
                            int n_blocks, LenzPhasor3 *values)
{
    const LenzCellMap map = lenz_mesh_cell_map(job->field->space->mesh, cell);
    for (int k = 0; k < n_blocks; k++) {
        if (!wanted[k])
            continue;
        const int first = job->moments->first_points[k], end = job->moments->first_points[k + 1];
        const LenzCellPoints at = lenz_cell_points(
            cell, &map, end - first, job->moments->points + first, lenz_scratch_get(&job->points));
        job->function(&at, values + first, job->data);
        for (int q = first; q < end; q++)
            for (int w = 0; w < job->field->width; w++) {
                LenzVec3 *v = lenz_phasor3_part(&values[q], w);
                *v = lenz_vec3_dots(map.axes, *v);
            }
    }
}

static void sample_gradient(const Interpolation *job, LenzIndex cell,
                            G_GNUC_UNUSED const bool *wanted, G_GNUC_UNUSED int n_blocks,
                            LenzPhasor3 *values)
{
    const LenzCellMap map = lenz_mesh_cell_map(job->field->space->mesh, cell);
    const LenzCellPoints at =
        lenz_cell_points(cell, &map, job->n_nodes, job->nodes, lenz_scratch_get(&job->points));
    double *potentials = lenz_scratch_get(&job->work);
    job->potential(&at, potentials, job->data);
    for (int q = 0; q < job->moments->n_points; q++)
        for (int i = 0; i < job->n_nodes; i++)
            values[q].re = lenz_vec3_add_scaled(values[q].re, potentials[i],
                                                job->gradients[q * job->n_nodes + i]);
}

static void interpolate_cell(LenzIndex cell, void *data)
{
    const Interpolation *job = data;
    LenzField *field = job->field;
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES];
    bool wanted[LENZ_MAX_CELL_ENTITIES], any = false;
    const int n_blocks = lenz_space_cell_blocks(field->space, cell, blocks);
    for (int k = 0; k < n_blocks; k++) {
        wanted[k] =
            job->scope == LENZ_INTERPOLATE_ALL ||
            (blocks[k].count && field->space->states[blocks[k].first_dof] == LENZ_DOF_FIXED);
        any |= wanted[k];
    }
    if (!any)
        return;
    LenzPhasor3 *values = lenz_scratch_get(&job->values);
    memset(values, 0, job->moments->n_points * sizeof *values);
    job->sample(job, cell, wanted, n_blocks, values);

    LenzVec3 *part = lenz_scratch_get(&job->points);
    for (int w = 0; w < field->width; w++) {
        double coefficients[LENZ_MAX_CELL_DOFS];
        for (int q = 0; q < job->moments->n_points; q++)
            part[q] = *lenz_phasor3_part(&values[q], w);
        lenz_moments_apply(job->moments, part, lenz_scratch_get(&job->work), coefficients);
        for (int k = 0; k < n_blocks; k++)
            for (int i = 0; wanted[k] && i < blocks[k].count; i++)
                field->values[(size_t)(blocks[k].first_dof + i) * field->width + w] =
                    coefficients[blocks[k].first_function + i];
    }
}

static void run(Interpolation job)
{
    const int most = MAX(job.moments->n_samples, job.n_nodes);
    g_auto(LenzScratch) values = job.values = lenz_scratch_new(most, sizeof(LenzPhasor3));
    g_auto(LenzScratch) points = job.points = lenz_scratch_new(most, sizeof(LenzVec3));
    g_auto(LenzScratch) work = job.work = lenz_scratch_new(most, sizeof(double));
    lenz_space_visit_cells(job.field->space, interpolate_cell, &job);
}

void lenz_field_interpolate(LenzField *field, LenzInterpolationScope scope, int degree,
                            LenzVectorFunc function, void *data)
{
    g_autoptr(LenzMoments) moments = lenz_moments_new(field->space->basis, degree);
    run((Interpolation){.field = field,
                        .scope = scope,
                        .moments = moments,
                        .sample = sample_function,
                        .function = function,
                        .data = data});
}

void lenz_field_interpolate_gradient(LenzField *field, LenzInterpolationScope scope,
                                     LenzScalarFunc potential, void *data)
{
    const LenzBasis *basis = field->space->basis;
    g_autoptr(LenzMoments) moments = lenz_moments_new(basis, basis->order);
    const int n_nodes = lenz_lagrange_size(basis->shape, basis->order);
    g_autofree LenzVec3 *nodes = g_new(LenzVec3, n_nodes);
    g_autofree LenzVec3 *gradients = g_new(LenzVec3, n_nodes * moments->n_points);
    lenz_lagrange_points(basis->shape, basis->order, nodes);
    for (int q = 0; q < moments->n_points; q++)
        lenz_lagrange_evaluate(basis->shape, basis->order, moments->points[q], NULL,
                               gradients + q * n_nodes);
    run((Interpolation){.field = field,
                        .scope = scope,
                        .moments = moments,
                        .sample = sample_gradient,
                        .potential = potential,
                        .data = data,
                        .n_nodes = n_nodes,
                        .nodes = nodes,
                        .gradients = gradients});
}
