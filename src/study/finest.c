#include "study/finest.h"

#include "estimate/true-error.h"
#include "study/assessment.h"

/* A step counts as far enough from the finest when its estimate is this much larger. */
#define LEAST_ESTIMATE_RATIO 1.5

struct LenzFinest {
    GArray *changes;   /* the distance from each solution to the next */
    GPtrArray *fields; /* of each step but the last, in a model problem */
    LenzNorm norm;
};

LenzFinest *lenz_finest_new(void)
{
    LenzFinest *finest = g_new0(LenzFinest, 1);
    finest->changes = g_array_new(FALSE, FALSE, sizeof(double));
    finest->fields = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_field_free);
    return finest;
}

void lenz_finest_free(LenzFinest *finest)
{
    g_array_unref(finest->changes);
    g_ptr_array_unref(finest->fields);
    g_free(finest);
}

void lenz_finest_note(LenzFinest *finest, const LenzSolution *previous,
                      const LenzSolution *solution, LenzNorm norm)
{
    g_autofree double *squares = lenz_distance_squares(previous->field, solution, norm);
    const double change =
        squares ? lenz_squares_total(squares, previous->space->mesh->n_cells) : NAN;
    g_array_append_val(finest->changes, change);
    finest->norm = norm;
    if (solution->problem->is_model)
        g_ptr_array_add(finest->fields, lenz_field_copy(previous->field));
}

/*
 * Galerkin solutions in nested spaces differ orthogonally, so the squared distance d^2 from a step
 * to the finest is the sum of the squared changes in between, and error^2 = d^2 + finest error^2.
 * Taking the finest error to be the same share of its estimate gives
 * error^2 = d^2 / (1 - (finest estimate / estimate)^2).
 */
void lenz_finest_update(const LenzFinest *finest, LenzSummary *summary)
{
    const double last = lenz_summary_last_step(summary)->estimate;
    double distance2 = 0;
    for (int index = (int)finest->changes->len - 1; index >= 0; index--) {
        LenzStepSummary *step = lenz_summary_step(summary, index);
        distance2 += pow(g_array_index(finest->changes, double, index), 2);
        const bool is_far = distance2 > 0 && step->estimate >= LEAST_ESTIMATE_RATIO * last;
        step->error = is_far ? sqrt(distance2 / (1 - pow(last / step->estimate, 2))) : NAN;
        step->effectivity = step->estimate / step->error;
    }
}

static bool add_local_error(const LenzFinest *finest, LenzRecorder *recorder,
                            const LenzSolution *solution, int index, GError **error)
{
    const LenzSummary *summary = lenz_recorder_get_summary(recorder);
    g_autoptr(LenzStep) step =
        lenz_result_load_step(lenz_recorder_get_folder(recorder)->path, summary, index, error);
    if (!step)
        return false;
    const float *estimates = lenz_step_find_array(step, LENZ_ARRAY_ESTIMATE);
    g_autofree double *estimate_squares = g_new(double, step->mesh->n_cells);
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++)
        estimate_squares[cell] = pow(estimates[cell], 2);
    g_autofree double *squares =
        lenz_distance_squares(finest->fields->pdata[index], solution, finest->norm);

    g_autoptr(LenzStepSummary) more = lenz_step_summary_new();
    lenz_assess_local_error(more, step, estimate_squares, squares);
    if (!lenz_recorder_store(recorder, index, step, more, error))
        return false;
    g_array_append_vals(lenz_summary_step(lenz_recorder_lock(recorder), index)->details,
                        more->details->data, more->details->len);
    lenz_recorder_unlock(recorder);
    return true;
}

bool lenz_finest_add_local_errors(const LenzFinest *finest, LenzRecorder *recorder,
                                  const LenzSolution *solution, GError **error)
{
    for (int index = 0; index < (int)finest->fields->len; index++)
        if (!isnan(lenz_summary_step(lenz_recorder_get_summary(recorder), index)->error) &&
            !add_local_error(finest, recorder, solution, index, error))
            return false;
    return true;
}
