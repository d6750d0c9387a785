#include "fem/load.h"

#include "fem/field-private.h"
#include "fem/scratch.h"
#include "linalg/kernel.h"

#include <string.h>

typedef struct {
    LenzField *load;
    const LenzSource *source;
    const LenzTabulation *tabulation;
    LenzScratch points, values;
} Integration;

/* The transposes of the covariant and the Piola map take the source back to the reference cell. */
LENZ_KERNEL LenzVec3 pull_back(const LenzCellMap *map, bool against_curls, LenzVec3 v)
{
    return lenz_vec3_dots(against_curls ? map->axes : map->gradients, v);
}

LENZ_KERNEL void add_term(const Integration *job, const LenzCellPoints *at, const LenzIndex *dofs,
                          bool against_curls)
{
    const int n_points = at->n_points, width = job->load->width;
    LenzPhasor3 *values = lenz_scratch_get(&job->values);
    memset(values, 0, n_points * sizeof *values);
    (against_curls ? job->source->g : job->source->f)(at, values, job->source->data);

    const double scale = at->map->volume / (against_curls ? at->map->determinant : 1);
    const LenzVec3 *table = against_curls ? job->tabulation->curls : job->tabulation->values;
    for (int w = 0; w < width; w++) {
        for (int q = 0; q < n_points; q++) {
            LenzVec3 *v = lenz_phasor3_part(&values[q], w);
            *v = lenz_vec3_scale(scale * job->source->rule->weights[q],
                                 pull_back(at->map, against_curls, *v));
        }
        for (int i = 0; i < job->tabulation->n_functions; i++) {
            if (dofs[i] == LENZ_NONE)
                continue;
            double sum = 0;
            for (int q = 0; q < n_points; q++)
                sum += lenz_vec3_dot(table[i * n_points + q], *lenz_phasor3_part(&values[q], w));
            job->load->values[(size_t)dofs[i] * width + w] += sum;
        }
    }
}

LENZ_VECTORISED static void integrate_cell(LenzIndex cell, void *data)
{
    const Integration *job = data;
    const LenzSource *source = job->source;
    if (source->cells && !source->cells[cell])
        return;
    const LenzCellMap map = lenz_mesh_cell_map(job->load->space->mesh, cell);
    const LenzCellPoints at = lenz_cell_points(
        cell, &map, source->rule->n_points, source->rule->points, lenz_scratch_get(&job->points));
    LenzIndex dofs[LENZ_MAX_CELL_DOFS];
    lenz_space_cell_dofs(job->load->space, cell, dofs);
    if (source->f)
        add_term(job, &at, dofs, false);
    if (source->g)
        add_term(job, &at, dofs, true);
}

void lenz_load_add(LenzField *load, const LenzSource *source)
{
    const LenzRule *rule = source->rule;
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(load->space->basis, rule->n_points, rule->points);
    g_auto(LenzScratch) points = lenz_scratch_new(rule->n_points, sizeof(LenzVec3));
    g_auto(LenzScratch) values = lenz_scratch_new(rule->n_points, sizeof(LenzPhasor3));
    lenz_space_visit_cells(load->space, integrate_cell,
                           &(Integration){load, source, tabulation, points, values});
}
