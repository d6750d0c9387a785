#include "physics/solution.h"

#include "base/error.h"
#include "physics/balance.h"
#include "physics/circuit.h"
#include "physics/excitation.h"
#include "physics/response.h"

#include <glib/gi18n-lib.h>

/* No tolerance is tightened beyond this, where rounding could stall the solver. */
#define TIGHTEST 1e-9

/* The energy norm can hide what the user asks for. The loss may be a small part of it, and with
 * strong skin effect E is a small difference between the driving field and j omega A. */
static double tighten(const LenzProblem *problem, int excitation, const LenzSolution *previous,
                      double tolerance)
{
    if (problem->omega == 0)
        return tolerance;
    double factor = 0.01;
    if (lenz_problem_excites_by_voltage(problem, excitation)) {
        factor = 0.001;
    } else if (previous && previous->norm > 0) {
        const double ohmic = lenz_solution_total(previous).ohmic;
        const double share = sqrt(ohmic / previous->problem->omega) / previous->norm;
        factor = ohmic > 0 ? CLAMP(share, factor, 1) : 1;
    }
    return fmin(tolerance, fmax(factor * tolerance, TIGHTEST));
}

static bool solve_responses(LenzSolution *solution, const LenzSolution *previous, double tolerance,
                            GPtrArray *loads, GPtrArray *residuals, GError **error)
{
    const LenzProblem *problem = solution->problem;
    g_autoptr(GTimer) timer = g_timer_new();
    for (int k = 0; k < problem->n_excitations; k++) {
        g_timer_start(timer);
        LenzField *load = lenz_excitation_new_load(problem, k, solution->space);
        g_ptr_array_add(loads, load);
        solution->assemble_seconds += g_timer_elapsed(timer, NULL);

        g_timer_start(timer);
        const double tight = tighten(problem, k, previous, tolerance);
        if (!lenz_response_solve(solution, k, load, previous, tight, error))
            return false;
        if (!problem->is_model)
            g_ptr_array_add(residuals, lenz_operator_new_residual(solution->system->op, load,
                                                                  solution->responses[k].field));
        solution->solve_seconds += g_timer_elapsed(timer, NULL);
    }
    return true;
}

/* load_k(A_l) + residual_l(A_k) is symmetric, and its error is the square of the solver's. */
static void connect_coils(LenzSolution *solution, const GPtrArray *loads,
                          const GPtrArray *residuals)
{
    const LenzProblem *problem = solution->problem;
    const LenzResponse *responses = solution->responses;
    const int n = problem->n_excitations;
    g_autofree double complex *linkages = g_new(double complex, problem->n_coils *n);
    for (int k = 0; k < problem->n_coils; k++)
        for (int l = 0; l < n; l++)
            linkages[k * n + l] =
                problem->walls->copies * (lenz_field_dot(loads->pdata[k], responses[l].field) +
                                          lenz_field_dot(residuals->pdata[l], responses[k].field));
    lenz_circuit_solve(solution, linkages);
}

static LenzSolution *allocate(const LenzProblem *problem, const LenzSpace *space)
{
    const gsize n_pairs = (gsize)problem->n_coils * (gsize)problem->n_coils;
    LenzSolution *solution = g_new0(LenzSolution, 1);
    solution->problem = lenz_problem_ref(problem);
    solution->space = lenz_space_ref(space);
    solution->responses = g_new0(LenzResponse, problem->n_excitations);
    solution->terminals = g_new0(LenzTerminal, problem->n_coils);
    solution->inductances = g_new0(double, n_pairs);
    solution->resistances = g_new0(double, n_pairs);
    solution->warnings = g_ptr_array_new_with_free_func(g_free);
    return solution;
}

static bool can_start_from(const LenzProblem *problem, const LenzSolution *previous)
{
    return previous && previous->problem->width == problem->width &&
           previous->problem->n_coils == problem->n_coils &&
           previous->problem->n_excitations == problem->n_excitations;
}

static bool check_drives(const LenzProblem *problem, GError **error)
{
    if (problem->n_excitations == 0)
        return lenz_refuse(error,
                           _("Nothing drives a field. Make a body a coil, or apply a field."));
    for (int k = 0; problem->omega == 0 && k < problem->n_coils; k++) {
        const LenzBody *body = lenz_problem_coil_body(problem, k);
        if (lenz_coil_is_voltage_driven(&body->coil) && problem->coils[k]->resistance == 0)
            return lenz_refuse(error,
                               _("The coil “%s” has no resistance, so a steady voltage gives it no "
                                 "finite current. Give it a resistance, or drive it by current."),
                               body->name);
    }
    return true;
}

static void warn_of_ignored_turns(LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    for (int k = 0; k < problem->n_coils; k++) {
        const LenzBody *body = lenz_problem_coil_body(problem, k);
        if (problem->coils[k]->solid && body->coil.turns != 1)
            g_ptr_array_add(solution->warnings,
                            g_strdup_printf(_("The solid coil “%s” is a single conductor, so its "
                                              "number of turns was not used."),
                                            body->name));
    }
}

LenzSolution *lenz_solution_new(const LenzProblem *problem, const LenzSpace *space,
                                const LenzSolution *previous, double tolerance, GError **error)
{
    if (!check_drives(problem, error))
        return NULL;
    g_autoptr(LenzSolution) solution = allocate(problem, space);
    warn_of_ignored_turns(solution);
    solution->system = lenz_system_new(problem, space, error);
    if (!solution->system)
        return NULL;
    solution->assemble_seconds = solution->system->assemble_seconds;
    solution->solve_seconds = solution->system->setup_seconds;

    g_autoptr(GPtrArray) loads = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_field_free);
    g_autoptr(GPtrArray) residuals =
        g_ptr_array_new_with_free_func((GDestroyNotify)lenz_field_free);
    if (!solve_responses(solution, can_start_from(problem, previous) ? previous : NULL, tolerance,
                         loads, residuals, error))
        return NULL;
    connect_coils(solution, loads, residuals);

    if (problem->is_model) {
        solution->norm = lenz_operator_norm(solution->system->op, solution->field);
        return g_steal_pointer(&solution);
    }
    lenz_balance_integrate(solution);
    return lenz_balance_check(solution, loads, residuals, error) ? g_steal_pointer(&solution)
                                                                 : NULL;
}

LenzRegionTotals lenz_solution_total(const LenzSolution *solution)
{
    LenzRegionTotals sum = {0};
    for (int region = 0; region < solution->problem->n_regions; region++) {
        sum.volume += solution->totals[region].volume;
        sum.magnetic += solution->totals[region].magnetic;
        sum.reaction += solution->totals[region].reaction;
        sum.ohmic += solution->totals[region].ohmic;
    }
    return sum;
}

void lenz_solution_drop_system(LenzSolution *solution)
{
    g_clear_pointer(&solution->system, lenz_system_free);
}

void lenz_solution_free(LenzSolution *solution)
{
    if (!solution)
        return;
    lenz_solution_drop_system(solution);
    for (int k = 0; k < solution->problem->n_excitations; k++)
        g_clear_pointer(&solution->responses[k].field, lenz_field_free);
    g_clear_pointer(&solution->field, lenz_field_free);
    g_free(solution->responses);
    g_free(solution->terminals);
    g_free(solution->inductances);
    g_free(solution->resistances);
    g_free(solution->totals);
    g_ptr_array_unref(solution->warnings);
    lenz_space_unref(solution->space);
    lenz_problem_unref(solution->problem);
    g_free(solution);
}
