#include "estimate/dual/intervals.h"

#include "estimate/dual/goal-drives.h"
#include "model/goal.h"
#include "physics/excitation.h"

static const LenzInterval non_negative = {0, INFINITY};

/* The interval is widened to hold the value, which an inexact solve may leave just outside. */
static LenzOutput *append(GArray *outputs, const char *quantity, const char *name, double value,
                          LenzInterval interval)
{
    LenzOutput *output = lenz_outputs_add(outputs, quantity, name, value);
    output->lower = MIN(interval.lower, value);
    output->upper = MAX(interval.upper, value);
    return output;
}

/* A body without cells, such as a lead that became part of its coil, has no outputs. */
static bool body_conducts(const LenzSolution *solution, int body)
{
    const LenzProblem *problem = solution->problem;
    return problem->width == 2 && problem->media[body + 1].sigma > 0 &&
           solution->totals[body + 1].volume > 0;
}

static int count_conductors(const LenzSolution *solution)
{
    int count = 0;
    for (int body = 0; body < solution->problem->project->body_count; body++)
        count += body_conducts(solution, body);
    return count;
}

int *lenz_intervals_add_loss_adjoints(LenzCertificate *certificate, int body, GError **error)
{
    const LenzProblem *problem = certificate->problem;
    const int n_bodies = problem->project->body_count;
    const bool several = count_conductors(certificate->solution) > 1;
    g_autofree int *pairs = g_new(int, n_bodies + 1);
    for (int b = 0; b < n_bodies; b++) {
        pairs[b] = -1;
        if (!several || !body_conducts(certificate->solution, b) || (body >= 0 && b != body))
            continue;
        pairs[b] = lenz_certificate_add_pair(certificate, lenz_drive_new_body_loss(certificate, b),
                                             certificate->solution->space->basis->order, error);
        if (pairs[b] < 0)
            return NULL;
    }
    return g_steal_pointer(&pairs);
}

static LenzInterval body_loss_interval(const LenzCertificate *certificate, int body, int pair)
{
    const LenzInterval rough = lenz_body_loss_rough_interval(certificate, body);
    if (pair < 0)
        return rough;
    g_auto(LenzQuantity) loss = lenz_quantity_body_loss(certificate, body, pair);
    return lenz_interval_intersect(rough, lenz_quantity_interval(&loss));
}

/* The total narrows each part, and the parts narrow the total. */
static void append_losses(const LenzCertificate *certificate, const int *pairs, GArray *outputs)
{
    const LenzProblem *problem = certificate->problem;
    const int n_bodies = problem->project->body_count;
    g_autofree LenzInterval *parts = g_new0(LenzInterval, n_bodies);
    LenzInterval sum = {0, 0};
    for (int body = 0; body < n_bodies; body++) {
        if (body_conducts(certificate->solution, body))
            parts[body] = body_loss_interval(certificate, body, pairs ? pairs[body] : -1);
        sum = (LenzInterval){sum.lower + parts[body].lower, sum.upper + parts[body].upper};
    }
    g_auto(LenzQuantity) loss = lenz_quantity_total_loss(certificate);
    const LenzInterval total = lenz_interval_intersect(sum, lenz_quantity_interval(&loss));
    append(outputs, LENZ_OUTPUT_TOTAL_LOSS, NULL, loss.value, total);

    for (int body = 0; body < n_bodies; body++) {
        if (!body_conducts(certificate->solution, body))
            continue;
        const LenzInterval left = {total.lower - (sum.upper - parts[body].upper),
                                   total.upper - (sum.lower - parts[body].lower)};
        append(outputs, LENZ_OUTPUT_LOSS, problem->project->bodies[body].name,
               lenz_body_loss_value(certificate, body), lenz_interval_intersect(parts[body], left));
    }
}

typedef struct {
    LenzQuantity (*quantity)(const LenzCertificate *certificate, int row, int row_pair, int column);
    const char *own_name, *matrix_name;
} CoilMatrix;

static void append_matrix(const LenzCertificate *certificate, CoilMatrix matrix, GArray *outputs)
{
    const LenzProblem *problem = certificate->problem;
    for (int row = 0; row < problem->n_coils; row++) {
        for (int column = 0; column < problem->n_coils; column++) {
            g_auto(LenzQuantity) entry = matrix.quantity(certificate, row, row, column);
            LenzInterval interval = lenz_quantity_interval(&entry);
            if (row == column) {
                interval = lenz_interval_intersect(interval, non_negative);
                append(outputs, matrix.own_name, lenz_problem_coil_body(problem, row)->name,
                       entry.value, interval);
            }
            if (problem->n_coils > 1)
                append(outputs, matrix.matrix_name, lenz_problem_coil_body(problem, row)->name,
                       entry.value, interval)
                    ->other = g_intern_string(lenz_problem_coil_body(problem, column)->name);
        }
    }
}

/* At DC only solid coils have a loss, and each comes with bounds on its resistance. */
static void append_direct_currents(const LenzSolution *solution, GArray *outputs)
{
    const LenzProblem *problem = solution->problem;
    LenzInterval total = {0, 0};
    double total_value = 0;
    for (int k = 0; k < problem->n_coils; k++) {
        const LenzCoilSource *coil = problem->coils[k];
        if (!coil->solid)
            continue;
        const LenzInterval ohms = {coil->least_resistance, coil->greatest_resistance};
        append(outputs, LENZ_OUTPUT_RESISTANCE, lenz_problem_coil_body(problem, k)->name,
               coil->resistance, ohms);

        const double i = creal(solution->terminals[k].current), v = i * coil->resistance;
        const LenzInterval loss =
            lenz_coil_is_voltage_driven(&problem->project->bodies[coil->body].coil)
                ? (LenzInterval){v * v / ohms.upper, v * v / ohms.lower}
                : (LenzInterval){i * i * ohms.lower, i * i * ohms.upper};
        append(outputs, LENZ_OUTPUT_LOSS, lenz_problem_coil_body(problem, k)->name, v * i, loss);
        total = (LenzInterval){total.lower + loss.lower, total.upper + loss.upper};
        total_value += v * i;
    }
    if (total_value > 0)
        append(outputs, LENZ_OUTPUT_TOTAL_LOSS, NULL, total_value, total);
}

void lenz_intervals_append(const LenzCertificate *certificate, const int *loss_pairs,
                           GArray *outputs)
{
    if (certificate->problem->is_model)
        return;
    g_auto(LenzQuantity) energy = lenz_quantity_energy(certificate);
    append(outputs, LENZ_OUTPUT_ENERGY, NULL, energy.value,
           lenz_interval_intersect(lenz_quantity_interval(&energy), non_negative));
    append_matrix(certificate,
                  (CoilMatrix){lenz_quantity_inductance, LENZ_OUTPUT_INDUCTANCE,
                               LENZ_OUTPUT_INDUCTANCE_MATRIX},
                  outputs);
    if (certificate->problem->width == 1)
        append_direct_currents(certificate->solution, outputs);
    if (count_conductors(certificate->solution) == 0)
        return;
    append_losses(certificate, loss_pairs, outputs);
    append_matrix(certificate,
                  (CoilMatrix){lenz_quantity_resistance, LENZ_OUTPUT_RESISTANCE,
                               LENZ_OUTPUT_RESISTANCE_MATRIX},
                  outputs);
}

/* Holds |x|^2. Without boundary data that is 2 load(x_h) - |x_h|^2 + |x - x_h|^2. */
static LenzInterval static_square(const LenzSolution *solution, double computed, double bound)
{
    const LenzProblem *problem = solution->problem;
    if (lenz_vec3_norm2(problem->applied_field) > 0)
        return lenz_interval_of_square(1, sqrt(computed), bound);
    double least = -computed;
    for (int k = 0; k < problem->n_excitations; k++) {
        g_autoptr(LenzField) load = lenz_excitation_new_load(problem, k, solution->space);
        least +=
            2 * creal(solution->responses[k].amplitude * lenz_field_dot(load, solution->field));
    }
    return (LenzInterval){MAX(least, 0), least + bound * bound};
}

void lenz_intervals_append_from_bound(const LenzSolution *solution, double bound, GArray *outputs)
{
    const LenzProblem *problem = solution->problem;
    if (problem->is_model || problem->width == 2 || !isfinite(bound))
        return;
    const double computed = lenz_solution_total(solution).magnetic;
    const LenzInterval square = static_square(solution, computed, bound);
    const double factor = problem->walls->copies / 2.0;
    append(outputs, LENZ_OUTPUT_ENERGY, NULL, factor * computed,
           (LenzInterval){factor * square.lower, factor * square.upper});

    if (problem->n_coils != 1 || problem->n_excitations != 1)
        return;
    const double current = cabs(solution->responses[0].amplitude);
    const double henries = 2 * factor / (current * current);
    if (current > 0)
        append(outputs, LENZ_OUTPUT_INDUCTANCE, lenz_problem_coil_body(problem, 0)->name,
               solution->inductances[0],
               (LenzInterval){henries * square.lower, henries * square.upper});
}

LenzOutput *lenz_intervals_find_goal(const LenzProject *project, const GArray *outputs)
{
    LenzGoal goal;
    if (!lenz_project_goal(project, &goal, NULL))
        return NULL;
    const char *name = goal.body >= 0 ? project->bodies[goal.body].name : NULL;
    switch (goal.kind) {
    case LENZ_GOAL_ENERGY:
        return lenz_outputs_find(outputs, LENZ_OUTPUT_ENERGY, NULL, NULL);
    case LENZ_GOAL_LOSS:
        return lenz_outputs_find(outputs, name ? LENZ_OUTPUT_LOSS : LENZ_OUTPUT_TOTAL_LOSS, name,
                                 NULL);
    case LENZ_GOAL_INDUCTANCE:
        return lenz_outputs_find(outputs, LENZ_OUTPUT_INDUCTANCE, name, NULL);
    case LENZ_GOAL_RESISTANCE:
        return lenz_outputs_find(outputs, LENZ_OUTPUT_RESISTANCE, name, NULL);
    default:
        return NULL;
    }
}

void lenz_intervals_set_accuracy(const LenzProject *project, LenzEstimate *estimate)
{
    const LenzOutput *goal = lenz_intervals_find_goal(project, estimate->intervals);
    if (!goal)
        return;
    const double reach = fmax(goal->upper - goal->value[0], goal->value[0] - goal->lower);
    estimate->accuracy = reach == 0 ? 0 : reach / fabs(goal->value[0]);
}
