/* The goal estimator: an adjoint problem turns the dual estimate into one for a single quantity. */
#include "model/goal.h"
#include "estimate/dual/dual.h"
#include "estimate/dual/estimators.h"
#include "estimate/dual/goal-drives.h"
#include "estimate/dual/intervals.h"
#include "estimate/dual/point-drive.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LenzGoal goal;
    LenzCertificate *certificate;
    int coil;        /* that the goal names, or -1 */
    int order;       /* of the adjoint */
    int pair;        /* of the adjoint, or -1 where the excitations' pairs serve */
    int *loss_pairs; /* for the goal "loss", else NULL */
} Analysis;

static int find_coil(const LenzProblem *problem, int body)
{
    for (int k = 0; k < problem->n_coils; k++)
        if (problem->coils[k]->body == body)
            return k;
    return -1;
}

static bool is_linear_in_field(LenzGoalKind kind)
{
    return kind == LENZ_GOAL_FLUX || kind == LENZ_GOAL_FIELD || kind == LENZ_GOAL_WEIGHT;
}

/* Energy and loss hold the square of the error itself, which no better adjoint removes. */
static int adjoint_order(const LenzSolution *solution, LenzGoalKind kind)
{
    const int order = solution->space->basis->order;
    const bool higher = solution->problem->project->solve.adjoint_order == LENZ_ADJOINT_HIGHER &&
                        kind != LENZ_GOAL_ENERGY && kind != LENZ_GOAL_LOSS;
    return higher ? MIN(order + 1, LENZ_MAX_ORDER) : order;
}

static LenzDrive *new_drive(const Analysis *analysis, LenzEstimate *estimate, GError **error)
{
    const LenzCertificate *certificate = analysis->certificate;
    double radius;
    switch (analysis->goal.kind) {
    case LENZ_GOAL_WEIGHT:
        return lenz_drive_new_weight(certificate, error);
    case LENZ_GOAL_FIELD:
        if (!lenz_point_goal_radius(certificate->problem, &radius, error))
            return NULL;
        lenz_outputs_add(estimate->details, "goal_radius", NULL, radius);
        return lenz_drive_new_point(certificate, radius, analysis->order);
    default:
        return lenz_drive_new_excitation(certificate->problem, analysis->coil, analysis->order,
                                         certificate->rule, error);
    }
}

static bool solve_adjoint(Analysis *analysis, LenzEstimate *estimate, GError **error)
{
    LenzCertificate *certificate = analysis->certificate;
    if (analysis->goal.kind == LENZ_GOAL_LOSS) {
        analysis->loss_pairs =
            lenz_intervals_add_loss_adjoints(certificate, analysis->goal.body, error);
        if (analysis->loss_pairs && analysis->goal.body >= 0)
            analysis->pair = analysis->loss_pairs[analysis->goal.body];
        return analysis->loss_pairs != NULL;
    }
    if (!is_linear_in_field(analysis->goal.kind) &&
        analysis->order == certificate->solution->space->basis->order)
        return true;

    LenzDrive *drive = new_drive(analysis, estimate, error);
    if (drive)
        analysis->pair = lenz_certificate_add_pair(certificate, drive, analysis->order, error);
    return analysis->pair >= 0;
}

static LenzQuantity real_part(const Analysis *analysis)
{
    const LenzCertificate *certificate = analysis->certificate;
    const int coil = analysis->coil, coil_pair = analysis->pair >= 0 ? analysis->pair : coil;
    switch (analysis->goal.kind) {
    case LENZ_GOAL_ENERGY:
        return lenz_quantity_energy(certificate);
    case LENZ_GOAL_LOSS:
        return analysis->pair >= 0
                   ? lenz_quantity_body_loss(certificate, analysis->goal.body, analysis->pair)
                   : lenz_quantity_total_loss(certificate);
    case LENZ_GOAL_INDUCTANCE:
        return lenz_quantity_inductance(certificate, coil, coil_pair, coil);
    case LENZ_GOAL_RESISTANCE:
        return lenz_quantity_resistance(certificate, coil, coil_pair, coil);
    default:
        return lenz_quantity_reading(certificate, analysis->pair, 1);
    }
}

/* The remainder goes with eta eta*. Each cell's share of its change is the indicator. */
static void weigh_indicators(const Analysis *analysis, const LenzQuantity *quantity,
                             LenzEstimate *estimate)
{
    const LenzCertificate *certificate = analysis->certificate;
    double *adjoint = lenz_estimate_add_part(estimate, "adjoint");
    g_autofree double *electric = g_new(double, estimate->n_cells);
    const LenzCellSquares squares = {quantity->adjoint, {adjoint, electric}, NULL};
    lenz_products_free(lenz_products_new(certificate->pairs, certificate->rule, &squares));
    for (LenzIndex cell = 0; cell < estimate->n_cells; cell++)
        adjoint[cell] += electric[cell];

    const double eta = lenz_squares_total(estimate->squares, estimate->n_cells);
    const double eta_adjoint = lenz_squares_total(adjoint, estimate->n_cells);
    if (eta == 0 || eta_adjoint == 0)
        return;
    const double scale = (eta * eta) / (eta_adjoint * eta_adjoint);
    for (LenzIndex cell = 0; cell < estimate->n_cells; cell++)
        estimate->squares[cell] = (estimate->squares[cell] + scale * adjoint[cell]) / 2;
}

/* Writes the interval with its centre as the value. */
static void set_centred(LenzOutput *output, LenzInterval interval)
{
    output->value[0] = (interval.lower + interval.upper) / 2;
    output->lower = interval.lower;
    output->upper = interval.upper;
}

static void report_linear_goal(const Analysis *analysis, const LenzQuantity *real,
                               LenzEstimate *estimate)
{
    const LenzCertificate *certificate = analysis->certificate;
    const LenzInterval re = lenz_quantity_interval(real);
    LenzInterval im = {0, 0};
    set_centred(lenz_outputs_add(estimate->intervals, "goal", NULL, 0), re);
    if (certificate->problem->width == 2) {
        g_auto(LenzQuantity) imaginary = lenz_quantity_reading(certificate, analysis->pair, -I);
        im = lenz_quantity_interval(&imaginary);
        set_centred(lenz_outputs_add(estimate->intervals, "goal_imaginary", NULL, 0), im);
        estimate->goal.value += I * imaginary.value;
        estimate->goal.correction += I * (lenz_quantity_corrected(&imaginary) - imaginary.value);
    }
    const double width = hypot(re.upper - re.lower, im.upper - im.lower);
    estimate->accuracy = width == 0 ? 0 : width / hypot(re.upper + re.lower, im.upper + im.lower);

    if (analysis->goal.kind == LENZ_GOAL_WEIGHT) {
        const LenzPair *pair = g_ptr_array_index(certificate->pairs, analysis->pair);
        estimate->goal.error =
            lenz_drive_read_exact(certificate, pair->drive) - estimate->goal.value;
    }
}

static void report_output_goal(const Analysis *analysis, const LenzQuantity *quantity,
                               LenzEstimate *estimate)
{
    const LenzCertificate *certificate = analysis->certificate;
    LenzOutput *output =
        lenz_intervals_find_goal(certificate->problem->project, estimate->intervals);
    if (!output)
        return;
    /* An adjoint of higher order pins the goal down further than the solution's own value. */
    if (analysis->order > certificate->solution->space->basis->order)
        set_centred(output, lenz_interval_intersect(lenz_quantity_interval(quantity),
                                                    (LenzInterval){output->lower, output->upper}));
    lenz_intervals_set_accuracy(certificate->problem->project, estimate);
}

static void withdraw_guarantees(LenzEstimate *estimate)
{
    estimate->goal.remainder_bound = NAN;
    for (guint i = 0; i < estimate->intervals->len; i++) {
        LenzOutput *output = &g_array_index(estimate->intervals, LenzOutput, i);
        output->lower = output->upper = NAN;
    }
}

static void report(const Analysis *analysis, LenzEstimate *estimate)
{
    g_auto(LenzQuantity) quantity = real_part(analysis);
    estimate->goal = (LenzGoalEstimate){
        .present = true,
        .value = quantity.value,
        .correction = lenz_quantity_corrected(&quantity) - quantity.value,
        .remainder_bound = lenz_quantity_remainder_bound(&quantity),
        .error = NAN,
    };
    weigh_indicators(analysis, &quantity, estimate);

    lenz_intervals_append(analysis->certificate, analysis->loss_pairs, estimate->intervals);
    if (is_linear_in_field(analysis->goal.kind))
        report_linear_goal(analysis, &quantity, estimate);
    else
        report_output_goal(analysis, &quantity, estimate);
    if (analysis->certificate->caveat)
        withdraw_guarantees(estimate);
}

static bool run(const LenzSolution *solution, LenzEstimatorState *state, LenzEstimate *estimate,
                GError **error)
{
    if (solution->problem->n_excitations == 0)
        return lenz_dual_estimator.run(solution, state, estimate, error);

    Analysis analysis = {.pair = -1};
    if (!lenz_project_goal(solution->problem->project, &analysis.goal, error))
        return false;
    analysis.coil = find_coil(solution->problem, analysis.goal.body);
    analysis.order = adjoint_order(solution, analysis.goal.kind);
    g_autoptr(LenzCertificate) certificate =
        lenz_certificate_new(solution, analysis.order, analysis.goal.kind == LENZ_GOAL_WEIGHT,
                             lenz_dual_linear_tolerance(solution, state), error);
    analysis.certificate = certificate;
    if (!certificate || !solve_adjoint(&analysis, estimate, error))
        return false;

    lenz_certificate_integrate(certificate);
    lenz_dual_fill_estimate(certificate, state, estimate);
    report(&analysis, estimate);
    g_free(analysis.loss_pairs);
    return true;
}

static const char *objection(const LenzProject *project)
{
    LenzGoal goal;
    if (!lenz_project_goal(project, &goal, NULL) || goal.kind == LENZ_GOAL_NONE)
        return _("The goal estimator needs a goal. Set solve.goal.");
    if (project->physics.type == LENZ_PHYSICS_MODEL && !is_linear_in_field(goal.kind))
        return _("In a model problem the goal estimator takes the goals “field” and “weight”.");
    if (goal.kind == LENZ_GOAL_FLUX && project->physics.type == LENZ_PHYSICS_HARMONIC &&
        project->bodies[goal.body].coil.type == LENZ_COIL_SOLID)
        return _("A solid coil has no fixed current path under AC, so its flux linkage cannot be "
                 "the goal. Choose its inductance or its resistance.");
    return lenz_dual_estimator.objection(project);
}

const LenzEstimator lenz_goal_estimator = {"goal", objection, run};
