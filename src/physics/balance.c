#include "physics/balance.h"

#include "base/error.h"
#include "physics/integrate.h"

#include <glib/gi18n-lib.h>

/* The solver's error is an estimate, so the balance may miss by this multiple of its effect. */
#define SOLVER_SLACK 100
#define ROUNDING_SLACK 1e-6
/* The share of the applied field's norm that counts where nothing disturbs it. */
#define LEAST_DISTURBANCE 1e-6

static void add_totals(const LenzCellSamples *at, double *sums, const void *data)
{
    const LenzProblem *problem = data;
    const LenzMedium medium = lenz_problem_medium(problem, at->cell);
    const int region = problem->mesh->regions[at->cell];
    const LenzPhasor3 applied =
        region == 0 ? lenz_phasor3_real(problem->applied_field) : (LenzPhasor3){0};
    LenzRegionTotals *totals = (LenzRegionTotals *)sums + region;
    totals->volume += at->map.volume;
    for (int q = 0; q < at->rule->n_points; q++) {
        const LenzSample *sample = &at->samples[q];
        const double weight = at->rule->weights[q] * at->map.volume;
        totals->magnetic += weight / medium.mu * lenz_phasor3_norm2(sample->curl_u);
        totals->reaction +=
            weight / medium.mu * lenz_phasor3_norm2(lenz_phasor3_sub(sample->curl_u, applied));
        totals->ohmic += weight * medium.sigma * lenz_phasor3_norm2(sample->e);
    }
}

void lenz_balance_integrate(LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    const LenzMesh *mesh = problem->mesh;
    const int order = solution->space->basis->order;
    const int n_sums = problem->n_regions * (int)(sizeof(LenzRegionTotals) / sizeof(double));
    solution->totals = g_new0(LenzRegionTotals, problem->n_regions);

    /* On tetrahedra B has one degree less than E, so most cells need a smaller rule. */
    g_autofree uint8_t *cells = g_new(uint8_t, mesh->n_cells);
    for (int conducts = 0; conducts < 2; conducts++) {
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
            cells[cell] = (lenz_problem_medium(problem, cell).sigma > 0) == conducts;
        const bool small = !conducts && mesh->shape->type == LENZ_CELL_TET;
        lenz_solution_integrate(solution, cells, small ? MAX(2 * order - 2, 1) : 2 * order,
                                add_totals, problem, n_sums, (double *)solution->totals);
    }

    const LenzRegionTotals total = lenz_solution_total(solution);
    const double electric = problem->omega > 0 ? total.ohmic / problem->omega : 0;
    solution->norm =
        fmax(sqrt(total.reaction + electric), LEAST_DISTURBANCE * sqrt(total.magnetic));
}

/* The complex power at the terminals, less that of stranded windings, over j omega. In statics it
 * is the sum of current times linkage. */
static double complex terminal_supply(const LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    double complex sum = 0;
    for (int k = 0; k < problem->n_coils; k++) {
        const LenzTerminal *terminal = &solution->terminals[k];
        const bool by_voltage = lenz_problem_excites_by_voltage(problem, k);
        sum += conj(terminal->current) *
               (by_voltage ? terminal->voltage / (I * problem->omega) : terminal->linkage);
    }
    return sum / problem->walls->copies;
}

/* The same for the other sources, and for the currents in the walls that keep the boundary data. */
static double complex other_supply(const LenzSolution *solution, const GPtrArray *loads,
                                   const GPtrArray *residuals)
{
    const LenzProblem *problem = solution->problem;
    const LenzSpace *space = solution->space;
    double complex sum = 0;
    for (int k = 0; k < problem->n_excitations; k++) {
        if (k >= problem->n_coils)
            sum += lenz_field_dot_conjugate(loads->pdata[k], solution->field);
        for (LenzIndex dof = 0; dof < space->n_dofs; dof++)
            if (space->states[dof] == LENZ_DOF_FIXED)
                sum -= lenz_field_get(solution->field, dof) *
                       conj(solution->responses[k].amplitude *
                            lenz_field_get(residuals->pdata[k], dof));
    }
    return sum;
}

/* A residual r upsets the balance by r(A), which is at most the solver's error times the norm of A
 * without its boundary data. */
static double allowed_miss(const LenzSolution *solution)
{
    g_autoptr(LenzField) inner = lenz_field_copy(solution->field);
    lenz_field_clear_fixed(inner);
    const double norm = lenz_operator_norm(solution->system->op, inner);
    double error = 0;
    for (int k = 0; k < solution->problem->n_excitations; k++)
        error += cabs(solution->responses[k].amplitude) * solution->responses[k].solver_error;
    return SOLVER_SLACK * error * norm + ROUNDING_SLACK * norm * norm;
}

bool lenz_balance_check(const LenzSolution *solution, const GPtrArray *loads,
                        const GPtrArray *residuals, GError **error)
{
    const double omega = solution->problem->omega;
    const LenzRegionTotals total = lenz_solution_total(solution);
    const double complex taken = total.magnetic - (omega > 0 ? I * total.ohmic / omega : 0);
    const double complex supplied =
        terminal_supply(solution) + other_supply(solution, loads, residuals);
    const double miss = cabs(supplied - taken);
    if (miss <= allowed_miss(solution) + ROUNDING_SLACK * cabs(taken))
        return true;
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                _("The solution fails its power balance by %.2g%%. Check the sizes of the sources "
                  "and of the material values, or set a smaller solve.linear_tolerance."),
                100 * miss / cabs(taken));
    return false;
}
