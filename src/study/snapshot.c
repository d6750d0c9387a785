#include "study/snapshot.h"

#include "fem/lagrange.h"

LenzStep *lenz_snapshot_new(const LenzProblem *problem)
{
    const LenzProject *project = problem->project;
    LenzStep *step = lenz_step_new(problem->mesh, project->body_count + 1);
    lenz_step_set_region(step, 0, problem->is_model ? "domain" : "air", 0);
    for (int body = 0; body < project->body_count; body++) {
        const double sigma = problem->is_model ? 0 : problem->media[body + 1].sigma;
        lenz_step_set_region(step, body + 1, project->bodies[body].name,
                             sigma > 0 ? problem->mean_factor / sigma : 0);
    }
    return step;
}

LenzTabulation *lenz_snapshot_tabulate(const LenzBasis *basis, int degree)
{
    const int n_points = lenz_lagrange_size(basis->shape, degree);
    g_autofree LenzVec3 *points = g_new(LenzVec3, n_points);
    lenz_lagrange_points(basis->shape, degree, points);
    return lenz_tabulation_new(basis, n_points, points);
}

void lenz_snapshot_add_fields(LenzStep *step, const LenzProblem *problem,
                              LenzStepFieldSource flux_density, LenzStepFieldSource current)
{
    const LenzProject *project = problem->project;
    const bool has_formula = project->physics.source[0] || project->physics.source_field[0];
    g_autofree double *reluctivities = g_new(double, step->n_regions);
    g_autofree double *resistivities = g_new(double, step->n_regions);
    g_autofree bool *carries_current = g_new(bool, step->n_regions);
    bool any_conductor = false, any_current = false;
    for (int region = 0; region < step->n_regions; region++) {
        const LenzMedium medium = problem->media[region];
        const bool is_coil = region > 0 && project->bodies[region - 1].coil.present;
        const bool conducts =
            medium.sigma > 0 && (is_coil || project->physics.type != LENZ_PHYSICS_STATIC);
        reluctivities[region] = 1 / medium.mu;
        resistivities[region] = conducts ? 1 / medium.sigma : 0;
        carries_current[region] = conducts || is_coil || has_formula;
        any_conductor |= conducts;
        any_current |= carries_current[region];
    }

    flux_density.name = LENZ_STEP_FIELD_B;
    flux_density.unit = "T";
    current.name = LENZ_STEP_FIELD_J;
    current.unit = "A/m²";
    current.in_region = carries_current;
    flux_density.is_complex = current.is_complex = problem->width == 2;
    lenz_step_add_field(step, &flux_density);
    lenz_step_add_scaled_field(step, LENZ_STEP_FIELD_H, "A/m", LENZ_STEP_FIELD_B, reluctivities);
    if (any_current)
        lenz_step_add_field(step, &current);
    /* With a source given by formulas, J is not sigma E alone. */
    if (any_conductor && !has_formula)
        lenz_step_add_scaled_field(step, LENZ_STEP_FIELD_E, "V/m", LENZ_STEP_FIELD_J,
                                   resistivities);
}

typedef struct {
    const LenzSolution *solution;
    const LenzTabulation *tabulation;
} Sampler;

static void sample_value(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    const Sampler *sampler = data;
    const LenzCellMap map = lenz_mesh_cell_map(sampler->solution->space->mesh, cell);
    lenz_field_evaluate(sampler->solution->field, sampler->tabulation, cell, &map, values, NULL);
}

static void sample_curl(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    const Sampler *sampler = data;
    const LenzCellMap map = lenz_mesh_cell_map(sampler->solution->space->mesh, cell);
    lenz_field_evaluate(sampler->solution->field, sampler->tabulation, cell, &map, NULL, values);
}

static void sample_current(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    const Sampler *sampler = data;
    LenzSample samples[LENZ_STEP_MAX_POINTS];
    lenz_solution_sample(sampler->solution, sampler->tabulation, cell, samples);
    for (int point = 0; point < sampler->tabulation->n_points; point++)
        values[point] = samples[point].j;
}

void lenz_snapshot_add_solution(LenzStep *step, const LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    const LenzBasis *basis = solution->space->basis;
    const int curl_degree = basis->shape->type == LENZ_CELL_TET ? basis->order - 1 : 1;
    /* Without eddy currents, J is that of the coils: constant in each cell. */
    const int degree = problem->is_model || problem->omega > 0 ? basis->order : 0;
    g_autoptr(LenzTabulation) for_values = lenz_snapshot_tabulate(basis, degree);
    g_autoptr(LenzTabulation) for_curls = lenz_snapshot_tabulate(basis, curl_degree);
    const Sampler values = {solution, for_values}, curls = {solution, for_curls};

    const LenzStepFieldSource curl = {LENZ_STEP_FIELD_CURL_U, "", curl_degree,
                                      .sample = sample_curl, .data = &curls};
    if (problem->is_model) {
        const LenzStepFieldSource value = {LENZ_STEP_FIELD_U, "", degree, .sample = sample_value,
                                           .data = &values};
        lenz_step_add_field(step, &value);
        lenz_step_add_field(step, &curl);
    } else {
        const LenzStepFieldSource current = {
            .degree = degree, .sample = sample_current, .data = &values};
        lenz_snapshot_add_fields(step, problem, curl, current);
    }
}
