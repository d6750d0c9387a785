#include "physics/dual/pair.h"

typedef struct {
    const LenzPair *pair;
    double complex factor; /* rate times phase */
} Loading;

/* The primal load */

static void primal_f(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Loading *loading = data;
    g_autofree LenzDriveValue *drive = lenz_drive_evaluate(loading->pair->drive, at);
    const double sigma = lenz_dual_medium(loading->pair->problem, at->cell).sigma;
    for (int i = 0; i < at->n_points; i++) {
        const LenzPhasor3 driven = lenz_phasor3_scale(-loading->factor * sigma, drive[i].shift);
        values[i] = lenz_phasor3_add(lenz_phasor3_add(drive[i].s, drive[i].winding),
                                     lenz_phasor3_add(drive[i].defect, driven));
    }
}

static void primal_g(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Loading *loading = data;
    g_autofree LenzDriveValue *drive = lenz_drive_evaluate(loading->pair->drive, at);
    for (int i = 0; i < at->n_points; i++)
        values[i] = drive[i].q;
}

/* The dual load. Faraday's law in weak form is (B, T) = (A, curl T) plus a term from the boundary
 * data and the shift. Any potential with those data gives that term, so the primal one serves. */

static void dual_f(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Loading *loading = data;
    const LenzPair *pair = loading->pair;
    g_autofree LenzDriveValue *drive = lenz_drive_evaluate(pair->drive, at);
    const double mu = lenz_dual_medium(pair->problem, at->cell).mu;
    if (pair->drive->lifted)
        lenz_field_evaluate(pair->potential, pair->tabulation, at->cell, at->map, NULL, values);
    for (int i = 0; i < at->n_points; i++)
        values[i] = lenz_phasor3_scale(
            loading->factor, lenz_phasor3_sub(values[i], lenz_phasor3_scale(mu, drive[i].q)));
}

static void dual_g(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Loading *loading = data;
    const LenzPair *pair = loading->pair;
    const double sigma = lenz_dual_medium(pair->problem, at->cell).sigma;
    if (sigma == 0)
        return;
    g_autofree LenzDriveValue *drive = lenz_drive_evaluate(pair->drive, at);
    if (pair->drive->lifted)
        lenz_field_evaluate(pair->potential, pair->tabulation, at->cell, at->map, values, NULL);
    for (int i = 0; i < at->n_points; i++) {
        const LenzPhasor3 a = lenz_phasor3_add(values[i], drive[i].shift);
        values[i] = lenz_phasor3_sub(lenz_phasor3_scale(1 / sigma, drive[i].s),
                                     lenz_phasor3_scale(loading->factor, a));
    }
}

static LenzField *new_load(const LenzPairSolver *solver, const LenzPair *pair,
                           const LenzField *unknown, LenzVectorFunc f, LenzVectorFunc g)
{
    Loading loading = {pair, lenz_dual_rate(pair->problem) * lenz_problem_phase(pair->problem)};
    LenzField *load = lenz_field_new(unknown->space, unknown->width);
    lenz_load_add(load, &(LenzSource){.rule = solver->rule, .f = f, .g = g, .data = &loading});
    return load;
}

static bool solve_primal(const LenzPairSolver *solver, LenzPair *pair, double *norm, GError **error)
{
    g_autoptr(LenzField) load = new_load(solver, pair, pair->potential, primal_f, primal_g);
    LenzSolveReport report = {0};
    const bool solved =
        lenz_solver_solve(solver->primal->solver, load, (LenzTolerance){solver->tolerance, 0},
                          pair->potential, &report, error);
    *norm = report.norm;
    return solved;
}

static bool solve_dual(const LenzPairSolver *solver, LenzPair *pair, double norm, GError **error)
{
    g_autoptr(LenzField) load = NULL;
    if (pair->drive->source_field) {
        lenz_field_add_edge_values(pair->magnetic, 1, pair->drive->source_field);
        load = lenz_field_new(pair->magnetic->space, pair->magnetic->width);
    } else {
        load = new_load(solver, pair, pair->magnetic, dual_f, dual_g);
    }
    /* H may be q alone, so the primal norm gives the scale. */
    const LenzTolerance tolerance = {solver->tolerance, solver->tolerance * norm *
                                                            sqrt(lenz_dual_rate(pair->problem))};
    LenzSolveReport report = {0};
    const bool solved =
        lenz_solver_solve(solver->dual->solver, load, tolerance, pair->magnetic, &report, error);
    pair->iterations = report.iterations;
    return solved;
}

LenzPair *lenz_pair_new(const LenzPairSolver *solver, LenzDrive *drive, const LenzField *potential,
                        double norm, GError **error)
{
    const LenzSpace *space = lenz_operator_get_space(solver->primal->op);
    const int width = solver->problem->width;
    g_autoptr(LenzPair) pair = g_new0(LenzPair, 1);
    pair->problem = solver->problem;
    pair->drive = drive;
    pair->potential = potential ? lenz_field_copy(potential) : lenz_field_new(space, width);
    pair->magnetic = lenz_field_new(lenz_operator_get_space(solver->dual->op), width);
    pair->tabulation =
        lenz_tabulation_new(space->basis, solver->rule->n_points, solver->rule->points);

    if (!potential && !solve_primal(solver, pair, &norm, error))
        return NULL;
    return solve_dual(solver, pair, norm, error) ? g_steal_pointer(&pair) : NULL;
}

void lenz_pair_free(LenzPair *pair)
{
    if (!pair)
        return;
    lenz_drive_free(pair->drive);
    lenz_field_free(pair->potential);
    lenz_field_free(pair->magnetic);
    lenz_tabulation_free(pair->tabulation);
    g_free(pair);
}

void lenz_pair_sample(const LenzPair *pair, const LenzCellPoints *at, LenzPairSample *samples)
{
    const int n = at->n_points;
    const LenzMedium medium = lenz_dual_medium(pair->problem, at->cell);
    const bool conducts = medium.sigma > 0;
    g_autofree LenzDriveValue *drive = lenz_drive_evaluate(pair->drive, at);
    g_autofree LenzPhasor3 *fields = g_new(LenzPhasor3, 4 * (size_t)n);
    LenzPhasor3 *a = fields, *b = a + n, *t = b + n, *curl_t = t + n;
    lenz_field_evaluate(pair->potential, pair->tabulation, at->cell, at->map, a, b);
    lenz_field_evaluate(pair->magnetic, pair->tabulation, at->cell, at->map, t,
                        conducts ? curl_t : NULL);

    const double root_mu = sqrt(medium.mu);
    const double root_b = sqrt(lenz_dual_rate(pair->problem) * medium.sigma);
    const double complex phase = lenz_problem_phase(pair->problem);
    for (int i = 0; i < n; i++) {
        LenzPairSample *s = &samples[i];
        s->drive = drive[i];
        s->a = lenz_phasor3_add(a[i], drive[i].shift);
        s->b = b[i];
        s->j = conducts ? curl_t[i] : (LenzPhasor3){0};
        s->x[LENZ_MAGNETIC] = lenz_phasor3_scale(1 / root_mu, b[i]);
        s->y[LENZ_MAGNETIC] = lenz_phasor3_scale(root_mu, lenz_phasor3_add(t[i], drive[i].q));
        s->r[LENZ_MAGNETIC] = lenz_phasor3_sub(s->y[LENZ_MAGNETIC], s->x[LENZ_MAGNETIC]);
        s->x[LENZ_ELECTRIC] = lenz_phasor3_scale(root_b, s->a);
        s->y[LENZ_ELECTRIC] =
            lenz_phasor3_scale(conducts ? 1 / root_b : 0, lenz_phasor3_sub(drive[i].s, s->j));
        s->r[LENZ_ELECTRIC] =
            lenz_phasor3_sub(s->y[LENZ_ELECTRIC], lenz_phasor3_scale(phase, s->x[LENZ_ELECTRIC]));
    }
}
