#include "study/transient/discrete.h"

#include "fem/transfer.h"
#include "physics/dual/system.h"
#include "physics/region.h"
#include "physics/whitney.h"
#include "study/transient/gauss.h"

LenzDiscrete *lenz_discrete_new(const LenzProject *project, const LenzMesh *mesh, int order,
                                GError **error)
{
    LenzProblem *problem = lenz_problem_new(project, mesh, error);
    if (!problem)
        return NULL;
    LenzDiscrete *discrete = g_new0(LenzDiscrete, 1);
    discrete->problem = problem;
    discrete->space = lenz_dual_space_new(problem, order);
    discrete->n_sources = problem->n_coils + 1;
    discrete->sources = g_new0(LenzDiscreteSource, discrete->n_sources);
    return discrete;
}

void lenz_discrete_free(LenzDiscrete *discrete)
{
    for (int k = 0; k < discrete->n_sources; k++) {
        g_clear_pointer(&discrete->sources[k].field, lenz_field_free);
        g_clear_pointer(&discrete->sources[k].linkage, lenz_field_free);
        g_clear_pointer(&discrete->sources[k].current, lenz_field_free);
    }
    g_free(discrete->sources);
    g_clear_pointer(&discrete->impressed, lenz_impressed_free);
    g_clear_pointer(&discrete->background, lenz_field_free);
    g_clear_pointer(&discrete->mass, lenz_operator_free);
    lenz_space_unref(discrete->space);
    lenz_problem_unref(discrete->problem);
    g_free(discrete);
}

static LenzField *new_applied_field(const LenzDiscrete *discrete)
{
    const LenzProblem *problem = discrete->problem;
    const LenzTopology *topology = lenz_mesh_topology(problem->mesh);
    const LenzVec3 *points = problem->mesh->points;
    g_autofree double *edge_values = g_new(double, topology->n_edges);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++)
        edge_values[edge] =
            lenz_vec3_dot(problem->applied_field, lenz_vec3_sub(points[topology->edges[edge][1]],
                                                                points[topology->edges[edge][0]]));
    LenzField *field = lenz_field_new(discrete->space, 1);
    lenz_field_add_edge_values(field, 1 / problem->project->physics.mu0, edge_values);
    return field;
}

static void background_flux(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const LenzDiscrete *discrete = data;
    const double mu = lenz_problem_medium(discrete->problem, at->cell).mu;
    for (int point = 0; point < at->n_points; point++) {
        const LenzVec3 reference = lenz_cell_map_reference(at->map, at->points[point]);
        const LenzVec3 source =
            lenz_impressed_sample(discrete->impressed, at->cell, at->map, reference).value;
        values[point].re = lenz_vec3_add_scaled(discrete->problem->applied_field, -mu, source);
    }
}

static void background_potential(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const LenzDiscrete *discrete = data;
    for (int point = 0; point < at->n_points; point++)
        values[point].re = lenz_vec3_scale(
            -1, lenz_problem_applied_potential(discrete->problem, at->points[point]));
}

static bool assemble_background(LenzDiscrete *discrete, GError **error)
{
    const LenzProblem *problem = discrete->problem;
    const int order = discrete->space->basis->order;
    discrete->sources[problem->n_coils].field = new_applied_field(discrete);
    discrete->background = lenz_field_new(discrete->space, 1);
    if (problem->project->physics.source_field[0]) {
        discrete->impressed = lenz_impressed_new(problem, order, error);
        if (!discrete->impressed)
            return false;
    } else if (lenz_vec3_norm(problem->applied_field) == 0) {
        return true;
    }
    g_autoptr(LenzRule) rule =
        lenz_rule_new_cell(problem->mesh->shape, discrete->impressed ? 2 * order : order);
    const LenzSource source = {rule, NULL, background_flux, background_potential, discrete};
    lenz_load_add(discrete->background, &source);
    return true;
}

typedef struct {
    const LenzMesh *mesh;
    const LenzCoilSource *coil;
} SolidCoil;

static void voltage_field(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const SolidCoil *solid = data;
    const LenzWhitney field =
        lenz_whitney_in_cell(solid->mesh, solid->coil->voltage_field, at->cell, at->map);
    for (int point = 0; point < at->n_points; point++)
        values[point].re = field.mean;
}

static LenzField *new_current_load(const LenzDiscrete *discrete, const LenzCoilSource *coil)
{
    const LenzMesh *mesh = discrete->problem->mesh;
    g_autofree uint8_t *cells = lenz_region_new_mask(mesh, coil->body + 1);
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, discrete->space->basis->order);
    SolidCoil solid = {mesh, coil};
    LenzField *load = lenz_field_new(discrete->space, 1);
    lenz_load_add(load, &(LenzSource){rule, cells, NULL, voltage_field, &solid});
    return load;
}

/* A coil's source field gets the gradient that makes it the coil's static field, so that it is a
 * good first guess for the solver. */
static bool assemble_coil(LenzDiscrete *discrete, int k, LenzGauss *gauss, GError **error)
{
    const LenzCoilSource *coil = discrete->problem->coils[k];
    LenzDiscreteSource *source = &discrete->sources[k];
    source->field = lenz_field_new(discrete->space, 1);
    source->linkage = lenz_field_new(discrete->space, 1);
    lenz_field_add_edge_values(source->field, 1, coil->source_field);
    lenz_operator_apply(discrete->mass, source->field, source->linkage);
    const double norm = sqrt(creal(lenz_field_dot(source->linkage, source->field)));
    if (!lenz_gauss_restore(gauss, source->linkage, 1e-4 * norm, source->field, error))
        return false;
    lenz_operator_apply(discrete->mass, source->field, source->linkage);
    if (coil->solid)
        source->current = new_current_load(discrete, coil);
    return true;
}

static LenzTransientState *carry_over(const LenzDiscrete *discrete, const LenzTransientState *old,
                                      LenzGauss *gauss, GError **error)
{
    g_autoptr(LenzTransientState) state = lenz_transient_state_new(discrete);
    if (!old)
        return g_steal_pointer(&state);
    for (int k = 0; k < state->n_sources; k++)
        state->amplitudes[k] = old->amplitudes[k];
    if (!lenz_field_transfer(old->h, state->h))
        g_assert_not_reached();

    g_autoptr(LenzField) flux = lenz_field_new(discrete->space, 1);
    lenz_operator_apply(discrete->mass, state->h, flux);
    lenz_field_add_scaled(flux, -lenz_transient_state_background(state), discrete->background);
    const double tolerance = 1e-6 * sqrt(lenz_discrete_own_energy(discrete, state));
    return lenz_gauss_restore(gauss, flux, tolerance, state->h, error) ? g_steal_pointer(&state)
                                                                       : NULL;
}

LenzTransientState *lenz_discrete_assemble(LenzDiscrete *discrete, const LenzTransientState *state,
                                           GError **error)
{
    const LenzProblem *problem = discrete->problem;
    const LenzIndex n_cells = problem->mesh->n_cells;
    g_autofree double *zeros = g_new0(double, n_cells);
    g_autofree double *mu = g_new(double, n_cells);
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        mu[cell] = lenz_problem_medium(problem, cell).mu;
    discrete->mass = lenz_operator_new(discrete->space, &(LenzCoefficients){.a = zeros, .b = mu});

    g_autoptr(LenzGauss) gauss = lenz_gauss_new(problem, discrete->space, mu, error);
    if (!gauss || !assemble_background(discrete, error))
        return NULL;
    for (int k = 0; k < problem->n_coils; k++)
        if (!assemble_coil(discrete, k, gauss, error))
            return NULL;
    return carry_over(discrete, state, gauss, error);
}

double lenz_discrete_linkage(const LenzDiscrete *discrete, const LenzTransientState *state,
                             int coil)
{
    const LenzDiscreteSource *source = &discrete->sources[coil];
    const double own = creal(lenz_field_dot(source->linkage, state->h));
    const double background = creal(lenz_field_dot(discrete->background, source->field));
    return discrete->problem->walls->copies *
           (own - lenz_transient_state_background(state) * background);
}

double lenz_discrete_current(const LenzDiscrete *discrete, const LenzTransientState *state,
                             int coil)
{
    const LenzField *current = discrete->sources[coil].current;
    if (!current)
        return state->amplitudes[coil];
    return discrete->problem->walls->copies * creal(lenz_field_dot(current, state->h));
}

double lenz_discrete_own_energy(const LenzDiscrete *discrete, const LenzTransientState *state)
{
    g_autoptr(LenzField) own = lenz_field_copy(state->h);
    lenz_field_add_scaled(own, -lenz_transient_state_background(state),
                          discrete->sources[discrete->n_sources - 1].field);
    return pow(lenz_operator_norm(discrete->mass, own), 2);
}

LenzTransientState *lenz_transient_state_new(const LenzDiscrete *discrete)
{
    LenzTransientState *state = g_new(LenzTransientState, 1);
    *state = (LenzTransientState){lenz_field_new(discrete->space, 1),
                                  g_new0(double, discrete->n_sources), discrete->n_sources};
    return state;
}

void lenz_transient_state_free(LenzTransientState *state)
{
    lenz_field_free(state->h);
    g_free(state->amplitudes);
    g_free(state);
}

void lenz_transient_state_add(LenzTransientState *state, double factor,
                              const LenzTransientState *other)
{
    lenz_field_add_scaled(state->h, factor, other->h);
    for (int k = 0; k < state->n_sources; k++)
        state->amplitudes[k] += factor * other->amplitudes[k];
}

LenzTransientState *lenz_transient_state_copy(const LenzTransientState *state)
{
    LenzTransientState *copy = g_memdup2(state, sizeof *state);
    copy->h = lenz_field_copy(state->h);
    copy->amplitudes = g_memdup2(state->amplitudes, state->n_sources * sizeof(double));
    return copy;
}

LenzTransientState *lenz_transient_state_mix(double a_factor, const LenzTransientState *a,
                                             double b_factor, const LenzTransientState *b)
{
    LenzTransientState *state = lenz_transient_state_copy(a);
    lenz_field_scale(state->h, a_factor);
    for (int k = 0; k < state->n_sources; k++)
        state->amplitudes[k] *= a_factor;
    lenz_transient_state_add(state, b_factor, b);
    return state;
}
