#include "study/transient/readings.h"

#include "study/snapshot.h"

typedef struct {
    const LenzDiscrete *discrete;
    const LenzTransientState *state;
    const LenzTabulation *table;
} Reading;

/* From h and its curl at a point. */
static LenzSample complete(const Reading *reading, LenzIndex cell, const LenzCellMap *map,
                           LenzVec3 reference, LenzVec3 h, LenzVec3 curl)
{
    const LenzMedium medium = lenz_problem_medium(reading->discrete->problem, cell);
    const double resistivity = medium.sigma > 0 ? 1 / medium.sigma : 0;
    LenzSample sample = {.h.re = h,
                         .j.re = curl,
                         .e.re = lenz_vec3_scale(resistivity, curl),
                         .loss = resistivity * lenz_vec3_norm2(curl)};
    if (reading->discrete->impressed) {
        const double w = lenz_transient_state_background(reading->state);
        const LenzImpressedSample source =
            lenz_impressed_sample(reading->discrete->impressed, cell, map, reference);
        sample.h.re = lenz_vec3_add_scaled(h, w, source.value);
        sample.j.re = lenz_vec3_add_scaled(curl, w, source.curl);
    }
    sample.curl_u.re = lenz_vec3_scale(medium.mu, sample.h.re);
    return sample;
}

static LenzSample sample_at(LenzIndex cell, LenzVec3 reference, const void *data)
{
    const Reading *reading = data;
    const LenzCellMap map = lenz_mesh_cell_map(reading->discrete->problem->mesh, cell);
    LenzPhasor3 h, curl;
    lenz_field_evaluate_at(reading->state->h, cell, reference, &h, &curl);
    return complete(reading, cell, &map, reference, h.re, curl.re);
}

typedef struct {
    double energy, loss;
    LenzVec3 force;
} Integrals;

/* `vectors` has room for two at each point of the rule. */
static Integrals integrate_cell(const Reading *reading, const LenzRule *rule, LenzIndex cell,
                                LenzPhasor3 *vectors)
{
    const LenzCellMap map = lenz_mesh_cell_map(reading->discrete->problem->mesh, cell);
    LenzPhasor3 *curls = vectors + rule->n_points;
    lenz_field_evaluate(reading->state->h, reading->table, cell, &map, vectors, curls);
    Integrals sum = {0};
    for (int point = 0; point < rule->n_points; point++) {
        const LenzSample at =
            complete(reading, cell, &map, rule->points[point], vectors[point].re, curls[point].re);
        const double weight = map.volume * rule->weights[point];
        sum.energy += weight * lenz_vec3_dot(at.curl_u.re, at.h.re) / 2;
        sum.loss += weight * at.loss;
        sum.force = lenz_vec3_add_scaled(sum.force, weight, lenz_vec3_cross(at.j.re, at.curl_u.re));
    }
    return sum;
}

/* One for each region. The air's energy is left out unless formulas add to its field. */
static Integrals *integrate(const LenzDiscrete *discrete, const LenzTransientState *state)
{
    const LenzMesh *mesh = discrete->problem->mesh;
    const LenzBasis *basis = discrete->space->basis;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * basis->order);
    g_autoptr(LenzTabulation) table = lenz_tabulation_new(basis, rule->n_points, rule->points);
    const Reading reading = {discrete, state, table};
    g_autofree Integrals *in_cells = g_new0(Integrals, mesh->n_cells);
#pragma omp parallel
    {
        g_autofree LenzPhasor3 *vectors = g_new(LenzPhasor3, 2 * (size_t)rule->n_points);
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
            if (mesh->regions[cell] > 0 || discrete->impressed)
                in_cells[cell] = integrate_cell(&reading, rule, cell, vectors);
    }
    Integrals *in_regions = g_new0(Integrals, discrete->problem->n_regions);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        Integrals *sum = &in_regions[mesh->regions[cell]];
        sum->energy += in_cells[cell].energy;
        sum->loss += in_cells[cell].loss;
        sum->force = lenz_vec3_add(sum->force, in_cells[cell].force);
    }
    return in_regions;
}

/* The Lorentz force is the whole force only on a body that is not magnetic. */
static void add_force(const LenzProblem *problem, int body, LenzVec3 force, GArray *outputs)
{
    const LenzBody *described = &problem->project->bodies[body];
    if (described->material.mu_r != 1 || problem->walls->n_mirrors > 0)
        return;
    LenzOutput *output = lenz_outputs_add(outputs, LENZ_OUTPUT_FORCE, described->name, 0);
    output->n_values = 3;
    for (int d = 0; d < 3; d++)
        output->value[d] = force.at[d];
}

static void add_integrals(const LenzDiscrete *discrete, const LenzTransientState *state,
                          GArray *outputs)
{
    const LenzProblem *problem = discrete->problem;
    const int copies = problem->walls->copies;
    g_autofree Integrals *in_regions = integrate(discrete, state);
    double energy = 0, loss = 0;
    for (int region = 0; region < problem->n_regions; region++) {
        energy += in_regions[region].energy;
        loss += in_regions[region].loss;
    }
    if (!discrete->impressed)
        energy = pow(lenz_operator_norm(discrete->mass, state->h), 2) / 2;
    lenz_outputs_add(outputs, LENZ_OUTPUT_ENERGY, NULL, copies * energy);
    lenz_outputs_add(outputs, LENZ_OUTPUT_TOTAL_LOSS, NULL, copies * loss);
    for (int body = 0; body < problem->project->body_count; body++)
        if (problem->media[body + 1].sigma > 0)
            lenz_outputs_add(outputs, LENZ_OUTPUT_LOSS, problem->project->bodies[body].name,
                             copies * in_regions[body + 1].loss);
    for (int body = 0; body < problem->project->body_count; body++)
        add_force(problem, body, in_regions[body + 1].force, outputs);
}

void lenz_transient_read_outputs(const LenzDiscrete *discrete, const LenzTransientState *state,
                                 const double *voltages, LenzStepSummary *record,
                                 GPtrArray *warnings)
{
    const LenzProblem *problem = discrete->problem;
    add_integrals(discrete, state, record->outputs);
    for (int coil = 0; coil < problem->n_coils; coil++) {
        const char *name = problem->project->bodies[problem->coils[coil]->body].name;
        lenz_outputs_add(record->outputs, LENZ_OUTPUT_CURRENT, name,
                         lenz_discrete_current(discrete, state, coil));
        lenz_outputs_add(record->outputs, LENZ_OUTPUT_VOLTAGE, name, voltages[coil]);
        lenz_outputs_add(record->outputs, LENZ_OUTPUT_FLUX_LINKAGE, name,
                         lenz_discrete_linkage(discrete, state, coil));
    }
    g_ptr_array_unref(record->probes);
    record->probes =
        lenz_probes_sample(problem, sample_at, &(Reading){discrete, state, NULL}, warnings);
}

static void sample_lattice(const Reading *reading, LenzIndex cell, bool wants_current,
                           LenzPhasor3 *values)
{
    const LenzCellMap map = lenz_mesh_cell_map(reading->discrete->problem->mesh, cell);
    lenz_field_evaluate(reading->state->h, reading->table, cell, &map,
                        wants_current ? NULL : values, wants_current ? values : NULL);
    for (int point = 0; point < reading->table->n_points; point++) {
        const LenzSample sample = complete(reading, cell, &map, reading->table->points[point],
                                           values[point].re, values[point].re);
        values[point] = wants_current ? sample.j : sample.curl_u;
    }
}

static void sample_flux_density(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    sample_lattice(data, cell, false, values);
}

static void sample_current(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    sample_lattice(data, cell, true, values);
}

void lenz_transient_add_fields(const LenzDiscrete *discrete, const LenzTransientState *state,
                               LenzStep *step)
{
    /* Frames are many, so B leaves out the incomplete highest degree of the edge elements. */
    const LenzBasis *basis = discrete->space->basis;
    const int flux_degree = MAX(basis->order - 1, 1), current_degree = basis->order - 1;
    g_autoptr(LenzTabulation) for_flux = lenz_snapshot_tabulate(basis, flux_degree);
    g_autoptr(LenzTabulation) for_current = lenz_snapshot_tabulate(basis, current_degree);
    const Reading flux = {discrete, state, for_flux}, current = {discrete, state, for_current};
    lenz_snapshot_add_fields(
        step, discrete->problem,
        (LenzStepFieldSource){.degree = flux_degree, .sample = sample_flux_density, .data = &flux},
        (LenzStepFieldSource){
            .degree = current_degree, .sample = sample_current, .data = &current});
}
