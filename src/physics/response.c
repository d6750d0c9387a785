#include "physics/response.h"

#include "base/error.h"
#include "fem/transfer.h"
#include "physics/excitation.h"

#include <glib/gi18n-lib.h>

/* A share of the load on gradients above this is more than quadrature leaves. */
#define INCONSISTENT_LOAD 0.02
/* Below this share of the applied field, its disturbance is lost in rounding. */
#define ROUNDING 1e-11

/* The applied field may hold far more energy than its disturbance, which is what matters. So only
 * the disturbance is carried over from the last mesh, and the tolerance refers to it. */
static bool solve_applied(const LenzSolution *solution, int excitation, const LenzField *load,
                          const LenzSolution *previous, double tolerance, LenzField *field,
                          LenzSolveReport *report, GError **error)
{
    const LenzSystem *system = solution->system;
    if (previous) {
        g_autoptr(LenzField) old = lenz_applied_field_new(previous->problem, previous->space);
        lenz_field_scale(old, -1);
        lenz_field_add_scaled(old, 1, previous->responses[excitation].field);
        lenz_field_transfer(old, field);
        lenz_field_clear_fixed(field);
    }
    g_autoptr(LenzField) applied = lenz_applied_field_new(solution->problem, solution->space);
    g_autoptr(LenzField) rest = lenz_operator_new_residual(system->op, load, applied);
    const LenzTolerance both = {tolerance, ROUNDING * lenz_operator_norm(system->op, applied)};
    if (!lenz_solver_solve(system->solver, rest, both, field, report, error))
        return false;
    lenz_field_add_scaled(field, 1, applied);
    report->norm = lenz_operator_norm(system->op, field);
    return true;
}

static bool solve_source(const LenzSolution *solution, int excitation, const LenzField *load,
                         const LenzSolution *previous, double tolerance, LenzField *field,
                         LenzSolveReport *report, GError **error)
{
    if (previous)
        lenz_field_transfer(previous->responses[excitation].field, field);
    lenz_excitation_set_boundary(solution->problem, excitation, field);
    return lenz_formulas_check(solution->problem->formulas, error) &&
           lenz_solver_solve(solution->system->solver, load, (LenzTolerance){tolerance, 0}, field,
                             report, error);
}

static bool drives_free_dofs(const LenzField *load)
{
    for (LenzIndex dof = 0; dof < load->space->n_dofs; dof++)
        if (load->space->states[dof] == LENZ_DOF_FREE && lenz_field_get(load, dof) != 0)
            return true;
    return false;
}

static bool check_report(LenzSolution *solution, int excitation, const LenzField *load,
                         const LenzSolveReport *report, GError **error)
{
    if (!isfinite(report->norm)) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                    _("The computed field is not finite. Check the sizes of the sources and of "
                      "the material values."));
        return false;
    }
    if (report->norm == 0 && drives_free_dofs(load)) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                    _("The source is not zero, but it gave no field. Where nothing conducts, a "
                      "source current must be free of divergence."));
        return false;
    }
    if (solution->problem->excitations[excitation].kind == LENZ_EXCITATION_FORMULAS &&
        report->inconsistency > INCONSISTENT_LOAD)
        g_ptr_array_add(solution->warnings,
                        g_strdup_printf(_("The source is not free of divergence, or this mesh is "
                                          "too coarse for it. The part that no field can match, "
                                          "%.0f%% of it, was left out."),
                                        100 * report->inconsistency));
    return true;
}

bool lenz_response_solve(LenzSolution *solution, int excitation, const LenzField *load,
                         const LenzSolution *previous, double tolerance, GError **error)
{
    const LenzProblem *problem = solution->problem;
    LenzResponse *response = &solution->responses[excitation];
    response->field = lenz_field_new(solution->space, problem->width);

    const bool applied = problem->excitations[excitation].kind == LENZ_EXCITATION_APPLIED_FIELD;
    LenzSolveReport report = {0};
    if (!(applied ? solve_applied : solve_source)(solution, excitation, load, previous, tolerance,
                                                  response->field, &report, error) ||
        !check_report(solution, excitation, load, &report, error))
        return false;
    response->solver_error = report.error;
    solution->iterations = MAX(solution->iterations, report.iterations);
    return true;
}
