#include "physics/outputs.h"

#include "physics/force.h"

static const struct {
    const char *quantity, *unit;
} units[] = {
    {LENZ_OUTPUT_ENERGY, "J"},
    {LENZ_OUTPUT_TOTAL_LOSS, "W"},
    {LENZ_OUTPUT_LOSS, "W"},
    {LENZ_OUTPUT_FORCE, "N"},
    {LENZ_OUTPUT_TORQUE, "N·m"},
    {LENZ_OUTPUT_MISSING_VOLUME, "m³"},
    {LENZ_OUTPUT_INDUCTANCE, "H"},
    {LENZ_OUTPUT_RESISTANCE, "Ω"},
    {LENZ_OUTPUT_WINDING_RESISTANCE, "Ω"},
    {LENZ_OUTPUT_WINDING_LOSS, "W"},
    {LENZ_OUTPUT_FLUX_LINKAGE, "Wb"},
    {LENZ_OUTPUT_CURRENT, "A"},
    {LENZ_OUTPUT_VOLTAGE, "V"},
    {LENZ_OUTPUT_POWER, "W"},
    {LENZ_OUTPUT_INDUCTANCE_MATRIX, "H"},
    {LENZ_OUTPUT_RESISTANCE_MATRIX, "Ω"},
};

const char *lenz_output_unit(const char *quantity)
{
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_str_equal(units[i].quantity, quantity))
            return units[i].unit;
    return "";
}

LenzOutput *lenz_outputs_add(GArray *outputs, const char *quantity, const char *name, double value)
{
    const LenzOutput output = {
        g_intern_string(quantity), g_intern_string(name), NULL, 1, {value}, NAN, NAN};
    g_array_append_val(outputs, output);
    return &g_array_index(outputs, LenzOutput, outputs->len - 1);
}

LenzOutput *lenz_outputs_find(const GArray *outputs, const char *quantity, const char *name,
                              const char *other)
{
    for (guint i = 0; i < outputs->len; i++) {
        LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
        if (g_str_equal(output->quantity, quantity) && g_strcmp0(output->name, name) == 0 &&
            g_strcmp0(output->other, other) == 0)
            return output;
    }
    return NULL;
}

static void add_phasor(GArray *outputs, const LenzProblem *problem, const char *quantity,
                       const char *name, double complex value)
{
    LenzOutput *output = lenz_outputs_add(outputs, quantity, name, creal(value));
    output->n_values = problem->width;
    output->value[1] = cimag(value);
}

static void add_vector(GArray *outputs, const char *quantity, const char *name, LenzVec3 value)
{
    LenzOutput *output = lenz_outputs_add(outputs, quantity, name, 0);
    output->n_values = 3;
    for (int d = 0; d < 3; d++)
        output->value[d] = value.at[d];
}

static double mean_square_current(const LenzSolution *solution, int k)
{
    return solution->problem->mean_factor * pow(cabs(solution->terminals[k].current), 2);
}

static void add_losses(GArray *outputs, const LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    bool any = false;
    double total = 0;
    for (int region = 1; region < problem->n_regions; region++) {
        const LenzMedium *medium = &problem->media[region];
        if (solution->totals[region].volume == 0 || medium->sigma == 0 ||
            (problem->omega == 0 && medium->coil < 0))
            continue;
        const double loss = problem->omega > 0 ? problem->mean_factor * problem->walls->copies *
                                                     solution->totals[region].ohmic
                                               : problem->coils[medium->coil]->resistance *
                                                     mean_square_current(solution, medium->coil);
        lenz_outputs_add(outputs, LENZ_OUTPUT_LOSS, problem->project->bodies[region - 1].name,
                         loss);
        total += loss;
        any = true;
    }
    if (any)
        lenz_outputs_add(outputs, LENZ_OUTPUT_TOTAL_LOSS, NULL, total);
}

static void add_coil(GArray *outputs, const LenzSolution *solution, int k)
{
    const LenzProblem *problem = solution->problem;
    const LenzCoilSource *coil = problem->coils[k];
    const LenzTerminal *terminal = &solution->terminals[k];
    const char *name = lenz_problem_coil_body(problem, k)->name;
    const int diagonal = k * problem->n_coils + k;

    lenz_outputs_add(outputs, LENZ_OUTPUT_INDUCTANCE, name, solution->inductances[diagonal]);
    LenzOutput *resistance =
        lenz_outputs_add(outputs, LENZ_OUTPUT_RESISTANCE, name, solution->resistances[diagonal]);
    if (coil->solid && problem->omega == 0) {
        resistance->lower = coil->least_resistance;
        resistance->upper = coil->greatest_resistance;
    }
    add_phasor(outputs, problem, LENZ_OUTPUT_FLUX_LINKAGE, name, terminal->linkage);
    add_phasor(outputs, problem, LENZ_OUTPUT_CURRENT, name, terminal->current);
    add_phasor(outputs, problem, LENZ_OUTPUT_VOLTAGE, name, terminal->voltage);
    lenz_outputs_add(outputs, LENZ_OUTPUT_POWER, name,
                     problem->mean_factor * creal(terminal->voltage * conj(terminal->current)));
    if (!coil->solid) {
        lenz_outputs_add(outputs, LENZ_OUTPUT_WINDING_RESISTANCE, name, coil->resistance);
        lenz_outputs_add(outputs, LENZ_OUTPUT_WINDING_LOSS, name,
                         coil->resistance * mean_square_current(solution, k));
    }
}

static void add_pair(GArray *outputs, const LenzSolution *solution, int k, int l)
{
    const int n = solution->problem->n_coils;
    const double *inductances = solution->inductances;
    const char *name = lenz_problem_coil_body(solution->problem, k)->name;
    const char *other = g_intern_string(lenz_problem_coil_body(solution->problem, l)->name);
    const double coupling =
        inductances[k * n + l] / sqrt(inductances[k * n + k] * inductances[l * n + l]);
    lenz_outputs_add(outputs, LENZ_OUTPUT_INDUCTANCE_MATRIX, name, inductances[k * n + l])->other =
        other;
    lenz_outputs_add(outputs, LENZ_OUTPUT_RESISTANCE_MATRIX, name, solution->resistances[k * n + l])
        ->other = other;
    lenz_outputs_add(outputs, LENZ_OUTPUT_COUPLING, name, coupling)->other = other;
}

GArray *lenz_outputs_new(const LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    GArray *outputs = g_array_new(FALSE, FALSE, sizeof(LenzOutput));
    const double square = problem->is_model
                              ? solution->norm * solution->norm
                              : problem->mean_factor * lenz_solution_total(solution).magnetic;
    lenz_outputs_add(outputs, LENZ_OUTPUT_ENERGY, NULL, problem->walls->copies * square / 2);
    if (problem->is_model)
        return outputs;

    add_losses(outputs, solution);
    for (int k = 0; k < problem->n_coils; k++)
        add_coil(outputs, solution, k);
    if (problem->n_coils > 1)
        for (int k = 0; k < problem->n_coils; k++)
            for (int l = 0; l < problem->n_coils; l++)
                add_pair(outputs, solution, k, l);
    for (int body = 0; body < problem->project->body_count; body++) {
        if (solution->totals[body + 1].volume == 0)
            continue;
        const LenzWrench wrench = lenz_body_wrench(solution, body);
        add_vector(outputs, LENZ_OUTPUT_FORCE, problem->project->bodies[body].name, wrench.force);
        add_vector(outputs, LENZ_OUTPUT_TORQUE, problem->project->bodies[body].name, wrench.torque);
    }
    return outputs;
}
