#include "estimate/dual/dual.h"

#include "estimate/dual/circuit.h"
#include "estimate/dual/estimators.h"
#include "estimate/dual/intervals.h"
#include "estimate/settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define FIRST_TOLERANCE 1e-5
#define LEAST_TOLERANCE 1e-11
/* The solver's error may be this share of the least estimate that one step could bring. */
#define SOLVER_SHARE 0.1

double lenz_dual_linear_tolerance(const LenzSolution *solution, const LenzEstimatorState *state)
{
    const double given = solution->problem->project->solve.linear_tolerance;
    if (given > 0)
        return given;
    if (!state || !state->data)
        return FIRST_TOLERANCE;
    const double last_accuracy = fmin(1, *(const double *)state->data);
    return fmax(LEAST_TOLERANCE,
                SOLVER_SHARE * ldexp(last_accuracy, -solution->space->basis->order));
}

static void remember_accuracy(LenzEstimatorState *state, double accuracy)
{
    if (!state)
        return;
    g_free(state->data);
    *state = (LenzEstimatorState){g_memdup2(&accuracy, sizeof accuracy), g_free};
}

static void add_parts(const LenzCertificate *certificate, LenzEstimate *estimate)
{
    const LenzProblem *problem = certificate->problem;
    const size_t size = sizeof(double) * (size_t)estimate->n_cells;
    memcpy(lenz_estimate_add_part(estimate, "magnetic"), certificate->residuals[LENZ_MAGNETIC],
           size);
    if (lenz_squares_total(certificate->residuals[LENZ_ELECTRIC], estimate->n_cells) > 0)
        memcpy(lenz_estimate_add_part(estimate, "electric"), certificate->residuals[LENZ_ELECTRIC],
               size);

    /* Formulas have amplitude 1. The part is there, if zero, whenever they could cause it. */
    for (int k = 0; k < problem->n_excitations; k++) {
        if (problem->excitations[k].kind != LENZ_EXCITATION_FORMULAS)
            continue;
        const LenzPair *pair = g_ptr_array_index(certificate->pairs, k);
        double *squares = lenz_estimate_add_part(estimate, "oscillation");
        if (pair->drive->oscillation_squares)
            memcpy(squares, pair->drive->oscillation_squares, size);
    }
    lenz_estimate_sum_parts(estimate);
}

/* The second formulation's own results. */
static void add_details(const LenzCertificate *certificate, const double complex *weights,
                        GArray *details)
{
    const LenzProblem *problem = certificate->problem;
    int iterations = 0;
    for (int k = 0; k < problem->n_excitations; k++)
        iterations = MAX(iterations, ((const LenzPair *)certificate->pairs->pdata[k])->iterations);
    const LenzDualSystem *dual = certificate->dual;
    lenz_outputs_add(details, "dual_unknowns", NULL,
                     lenz_operator_get_space(dual->op)->n_unknowns + dual->n_loops);
    lenz_outputs_add(details, "dual_iterations", NULL, iterations);
    if (problem->is_model)
        return;

    const LenzProducts *products = certificate->products;
    const double magnetic =
        creal(lenz_products_get(products, LENZ_PRODUCT_DUAL_MAGNETIC, weights, weights));
    const double electric =
        creal(lenz_products_get(products, LENZ_PRODUCT_DUAL_ELECTRIC, weights, weights));
    lenz_outputs_add(details, "dual_energy", NULL, problem->mean_factor * magnetic / 2);
    if (electric > 0)
        lenz_outputs_add(details, "dual_loss", NULL,
                         problem->mean_factor * problem->omega * electric);
}

void lenz_dual_fill_estimate(const LenzCertificate *certificate, LenzEstimatorState *state,
                             LenzEstimate *estimate)
{
    add_parts(certificate, estimate);

    g_autofree double complex *weights = lenz_circuit_solution(certificate);
    const LenzResidual residual = lenz_certificate_residual(certificate, weights);
    const double to_meshed = 1 / sqrt(certificate->problem->walls->copies);
    estimate->total = to_meshed * lenz_residual_estimate(residual);
    if (certificate->caveat)
        lenz_estimate_warn(estimate, "%s", certificate->caveat);
    else
        estimate->bound = to_meshed * (lenz_residual_bound(residual) +
                                       lenz_certificate_distance(certificate, weights));
    add_details(certificate, weights, estimate->details);
    remember_accuracy(state, estimate->total / certificate->solution->norm);
}

/* The adjoints of the bodies' losses cost two solves each, so they wait for a step that may be the
 * last. */
static bool wants_loss_adjoints(const LenzSolution *solution, const LenzEstimate *estimate)
{
    const LenzSolveSettings *solve = &solution->problem->project->solve;
    const int64_t doubled = 2 * (int64_t)solution->space->n_unknowns;
    return solve->goal || solve->tolerance == 0 ||
           estimate->total <= solve->tolerance * solution->norm ||
           (solve->max_unknowns > 0 && doubled > solve->max_unknowns);
}

static bool add_intervals(LenzCertificate *certificate, LenzEstimate *estimate, GError **error)
{
    g_autofree int *loss_pairs = NULL;
    if (wants_loss_adjoints(certificate->solution, estimate)) {
        loss_pairs = lenz_intervals_add_loss_adjoints(certificate, -1, error);
        if (!loss_pairs)
            return false;
        lenz_certificate_integrate(certificate);
    }
    lenz_intervals_append(certificate, loss_pairs, estimate->intervals);
    lenz_intervals_set_accuracy(certificate->problem->project, estimate);
    return true;
}

static bool run(const LenzSolution *solution, LenzEstimatorState *state, LenzEstimate *estimate,
                GError **error)
{
    if (solution->problem->n_excitations == 0) {
        estimate->bound = 0;
        return true;
    }
    g_autoptr(LenzCertificate) certificate =
        lenz_certificate_new(solution, solution->space->basis->order, false,
                             lenz_dual_linear_tolerance(solution, state), error);
    if (!certificate)
        return false;
    lenz_certificate_integrate(certificate);
    lenz_dual_fill_estimate(certificate, state, estimate);
    return certificate->caveat || add_intervals(certificate, estimate, error);
}

static const char *objection(const LenzProject *project)
{
    const LenzPhysics *physics = &project->physics;
    if (physics->type == LENZ_PHYSICS_TRANSIENT)
        return _("A transient has error estimators of its own.");
    if (lenz_project_has_hexahedra(project))
        return _("The dual and goal estimators need tetrahedra.");
    if (physics->type == LENZ_PHYSICS_MODEL &&
        (isnan(lenz_project_constant_chi(project)) || !(lenz_project_constant_beta(project) >= 0)))
        return _("The dual and goal estimators need a constant chi, and a constant beta that is "
                 "not negative.");
    return NULL;
}

const LenzEstimator lenz_dual_estimator = {"dual", objection, run};
