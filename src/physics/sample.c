/* The sources and the fields of a solution at points of a cell. */
#include "physics/excitation.h"
#include "physics/points.h"
#include "physics/solution.h"

#include <string.h>

void lenz_solution_source(const LenzSolution *solution, const LenzCellPoints *at, LenzPhasor3 *f,
                          LenzPhasor3 *g)
{
    const LenzProblem *problem = solution->problem;
    if (f)
        memset(f, 0, sizeof *f * (size_t)at->n_points);
    if (g)
        memset(g, 0, sizeof *g * (size_t)at->n_points);
    const int coil = problem->n_coils > 0 ? lenz_problem_medium(problem, at->cell).coil : -1;
    for (int k = 0; k < problem->n_excitations; k++)
        if (k == coil || k >= problem->n_coils)
            lenz_excitation_add_source(problem, k, solution->responses[k].amplitude, at, f, g);
}

/* The part of J that the cell's coil drives, which is the same in all of the cell. */
static LenzPhasor3 driven_current(const LenzSolution *solution, LenzIndex cell,
                                  const LenzCellMap *map)
{
    LenzPhasor3 density = {0};
    const int coil = lenz_problem_medium(solution->problem, cell).coil;
    if (coil >= 0) {
        const LenzCellPoints at = {cell, map, 1, &map->origin};
        lenz_excitation_add_source(solution->problem, coil, solution->responses[coil].amplitude,
                                   &at, &density, NULL);
    }
    return density;
}

/* Derives the other fields from A and B. */
static void complete(const LenzProblem *problem, LenzMedium medium, LenzPhasor3 driven,
                     LenzVec3 point, LenzSample *sample)
{
    sample->h = lenz_phasor3_scale(1 / medium.mu, sample->curl_u);
    sample->j = driven;
    if (medium.sigma > 0) {
        sample->e = lenz_phasor3_add(lenz_phasor3_scale(1 / medium.sigma, driven),
                                     lenz_phasor3_scale(-I * problem->omega, sample->u));
        sample->j = lenz_phasor3_scale(medium.sigma, sample->e);
        sample->loss = problem->mean_factor * medium.sigma * lenz_phasor3_norm2(sample->e);
    }
    if (lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE)) {
        LenzVec3 source;
        lenz_formulas_vector(problem->formulas, LENZ_TERM_SOURCE, 1, &point, &source);
        sample->j.re = lenz_vec3_add(sample->j.re, source);
    }
}

static void complete_all(const LenzSolution *solution, LenzIndex cell, const LenzCellMap *map,
                         int n_points, const LenzVec3 *references, LenzSample *samples)
{
    const LenzProblem *problem = solution->problem;
    if (problem->is_model)
        return;
    const LenzPhasor3 driven = driven_current(solution, cell, map);
    for (int q = 0; q < n_points; q++)
        complete(problem, lenz_problem_medium(problem, cell), driven,
                 lenz_cell_map_point(map, references[q]), &samples[q]);
}

void lenz_solution_sample(const LenzSolution *solution, const LenzTabulation *tabulation,
                          LenzIndex cell, LenzSample *samples)
{
    const int n = tabulation->n_points;
    const LenzCellMap map = lenz_mesh_cell_map(solution->space->mesh, cell);
    LenzPhasor3 small[2 * LENZ_BATCH_SIZE];
    g_autofree LenzPhasor3 *large = n > LENZ_BATCH_SIZE ? g_new(LenzPhasor3, 2 * n) : NULL;
    LenzPhasor3 *values = large ? large : small, *curls = values + n;
    lenz_field_evaluate(solution->field, tabulation, cell, &map, values, curls);
    for (int q = 0; q < n; q++)
        samples[q] = (LenzSample){.u = values[q], .curl_u = curls[q]};
    complete_all(solution, cell, &map, n, tabulation->points, samples);
}

LenzSample lenz_solution_sample_at(const LenzSolution *solution, LenzIndex cell, LenzVec3 reference)
{
    const LenzCellMap map = lenz_mesh_cell_map(solution->space->mesh, cell);
    LenzSample sample = {0};
    lenz_field_evaluate_at(solution->field, cell, reference, &sample.u, &sample.curl_u);
    complete_all(solution, cell, &map, 1, &reference, &sample);
    return sample;
}
