#include "study/assessment.h"

#include "estimate/quality.h"
#include "estimate/true-error.h"

void lenz_assess_outputs(LenzStepSummary *record, const LenzSolution *solution, GPtrArray *warnings)
{
    g_array_unref(record->outputs);
    g_ptr_array_unref(record->probes);
    record->outputs = lenz_outputs_new(solution);
    record->probes = lenz_probes_new(solution, warnings);
}

void lenz_assess_add_norms(LenzStep *step, const char *name, const double *squares)
{
    g_autofree double *norms = g_new(double, step->mesh->n_cells);
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++)
        norms[cell] = sqrt(squares[cell]);
    lenz_step_add_array(step, name, norms);
}

void lenz_assess_parts(LenzStepSummary *record, LenzStep *step, const LenzEstimate *estimate)
{
    if (step)
        lenz_assess_add_norms(step, LENZ_ARRAY_ESTIMATE, estimate->squares);
    for (int i = 0; i < estimate->n_parts; i++) {
        const LenzEstimatePart *part = &estimate->parts[i];
        g_autofree char *name = g_strconcat(LENZ_ARRAY_PART_PREFIX, part->name, NULL);
        lenz_outputs_add(record->details, name, NULL, part->total);
        if (step)
            lenz_assess_add_norms(step, name, part->squares);
    }
}

static void add_complex_detail(GArray *details, const char *name, double complex value)
{
    if (isnan(creal(value)))
        return;
    g_autofree char *imaginary = g_strconcat(name, "_im", NULL);
    lenz_outputs_add(details, name, NULL, creal(value));
    lenz_outputs_add(details, imaginary, NULL, cimag(value));
}

static void add_goal(GArray *details, const LenzGoalEstimate *goal)
{
    add_complex_detail(details, "goal_value", goal->value);
    add_complex_detail(details, "goal_correction", goal->correction);
    add_complex_detail(details, "goal_corrected", goal->value + goal->correction);
    add_complex_detail(details, "goal_error", goal->error);
    lenz_outputs_add(details, "goal_remainder_bound", NULL, goal->remainder_bound);
}

void lenz_assess_estimate(LenzStepSummary *record, LenzStep *step, const LenzEstimate *estimate)
{
    record->estimate = estimate->total;
    record->norm = estimate->norm;
    record->bound = estimate->bound;
    record->accuracy = estimate->accuracy;
    lenz_assess_parts(record, step, estimate);
    g_array_append_vals(record->details, estimate->details->data, estimate->details->len);
    if (estimate->goal.present)
        add_goal(record->details, &estimate->goal);

    for (guint i = 0; i < estimate->intervals->len; i++) {
        const LenzOutput *interval = &g_array_index(estimate->intervals, LenzOutput, i);
        LenzOutput *output =
            lenz_outputs_find(record->outputs, interval->quantity, interval->name, interval->other);
        if (output)
            *output = *interval;
        else
            g_array_append_vals(record->outputs, interval, 1);
    }
}

void lenz_assess_local_error(LenzStepSummary *record, LenzStep *step,
                             const double *estimate_squares, const double *error_squares)
{
    lenz_assess_add_norms(step, LENZ_ARRAY_ERROR, error_squares);
    const LenzQuality quality =
        lenz_quality_measure(step->mesh, estimate_squares, error_squares, NULL);
    lenz_outputs_add(record->details, "mu1", NULL, quality.mu1);
    lenz_outputs_add(record->details, "mu2", NULL, quality.mu2);
    lenz_outputs_add(record->details, "mu3", NULL, quality.mu3);
}

bool lenz_assess_true_error(LenzStepSummary *record, LenzStep *step, const LenzSolution *solution,
                            const LenzEstimate *estimate, GError **error)
{
    g_autofree double *squares = lenz_true_error_squares(solution, estimate->norm_kind, error);
    if (!squares)
        return false;
    record->error = lenz_squares_total(squares, estimate->n_cells);
    record->effectivity = record->error > 0 ? record->estimate / record->error : NAN;
    lenz_assess_local_error(record, step, estimate->squares, squares);
    return true;
}

void lenz_assess_missing_volumes(LenzStepSummary *record, const LenzGeometry *geometry,
                                 const LenzProblem *problem)
{
    for (int body = 0; body < problem->project->body_count; body++) {
        const double missing = lenz_geometry_missing_volume(geometry, problem->mesh, body);
        if (fabs(missing) > 1e-9 * lenz_geometry_body_volume(geometry, body))
            lenz_outputs_add(record->outputs, LENZ_OUTPUT_MISSING_VOLUME,
                             problem->project->bodies[body].name, problem->walls->copies * missing);
    }
}
