#include "study/transient/stepper.h"

#include "study/stopwatch.h"

/* Alexander's scheme: of second order, L-stable, and its last stage is the result. */
#define GAMMA (1 - G_SQRT2 / 2)

LenzStepper *lenz_stepper_new(LenzDiscrete *discrete, const LenzTransientState *state,
                              GError **error)
{
    g_autoptr(LenzStepper) stepper = g_new0(LenzStepper, 1);
    stepper->discrete = discrete;
    stepper->is_carried_over = state != NULL;
    stepper->state = lenz_discrete_assemble(discrete, state, error);
    return stepper->state ? g_steal_pointer(&stepper) : NULL;
}

void lenz_stepper_free(LenzStepper *stepper)
{
    g_clear_pointer(&stepper->implicit, lenz_implicit_free);
    g_clear_pointer(&stepper->trend, lenz_transient_state_free);
    g_clear_pointer(&stepper->state, lenz_transient_state_free);
    lenz_discrete_free(stepper->discrete);
    g_free(stepper);
}

void lenz_trial_free(LenzTrial *trial)
{
    g_clear_pointer(&trial->state, lenz_transient_state_free);
    g_clear_pointer(&trial->change, lenz_transient_state_free);
    g_clear_pointer(&trial->defect, lenz_field_free);
    g_free(trial);
}

/* Steps that are meant to be equal differ by the rounding of the corners that they land on. */
static bool use_rate(LenzStepper *stepper, double rate, GError **error)
{
    if (stepper->implicit && fabs(lenz_implicit_get_rate(stepper->implicit) / rate - 1) < 1e-5)
        return true;
    g_clear_pointer(&stepper->implicit, lenz_implicit_free);
    stepper->implicit = lenz_implicit_new(stepper->discrete, rate, error);
    return stepper->implicit != NULL;
}

static LenzTransientState *first_guess(const LenzStepper *stepper, double ahead)
{
    const LenzTransientState *state = stepper->state;
    if (stepper->is_carried_over)
        return lenz_transient_state_new(stepper->discrete);
    return stepper->trend ? lenz_transient_state_mix(1, state, ahead, stepper->trend)
                          : lenz_transient_state_copy(state);
}

typedef struct {
    LenzStepper *stepper;
    const LenzSchedule *schedule;
    LenzTolerance tolerance;
    LenzTrial *trial;
} Work;

static bool solve_stage(const Work *work, const LenzTransientState *history, double time,
                        LenzTransientState *state, GError **error)
{
    g_autofree double *values = g_new(double, work->schedule->n_sources);
    if (!lenz_schedule_values(work->schedule, time, values, error))
        return false;
    const int iterations = lenz_implicit_solve(work->stepper->implicit, history, values,
                                               work->tolerance, state, error);
    work->trial->iterations = MAX(work->trial->iterations, iterations);
    return iterations >= 0;
}

static bool solve_last_stage(const Work *work, const LenzTransientState *history, double end,
                             GError **error)
{
    LenzTrial *trial = work->trial;
    if (!solve_stage(work, history, end, trial->state, error))
        return false;
    const double rate = lenz_implicit_get_rate(work->stepper->implicit);
    trial->change = lenz_transient_state_mix(rate, trial->state, -rate, history);
    return true;
}

static bool step_by_euler(const Work *work, double end, GError **error)
{
    LenzTrial *trial = work->trial;
    trial->state = first_guess(work->stepper, trial->step);
    if (!solve_last_stage(work, work->stepper->state, end, error))
        return false;
    trial->defect = lenz_field_copy(trial->change->h);
    lenz_field_scale(trial->defect, trial->step);
    return true;
}

static bool step_by_sdirk(const Work *work, double end, GError **error)
{
    LenzTrial *trial = work->trial;
    const LenzTransientState *start = work->stepper->state;
    g_autoptr(LenzTransientState) stage = first_guess(work->stepper, GAMMA * trial->step);
    if (!solve_stage(work, start, trial->time + GAMMA * trial->step, stage, error))
        return false;

    /* The embedded result of first order follows the first stage's slope for the whole step. */
    g_autoptr(LenzTransientState) embedded =
        lenz_transient_state_mix(1 - 1 / GAMMA, start, 1 / GAMMA, stage);
    g_autoptr(LenzTransientState) history =
        lenz_transient_state_mix(GAMMA, start, 1 - GAMMA, embedded);
    const double trust = work->stepper->is_carried_over ? 0 : 1;
    trial->state = lenz_transient_state_mix(trust, embedded, 1 - trust, stage);
    if (!solve_last_stage(work, history, end, error))
        return false;

    /* The two results differ by (1 - gamma) h'' step^2 / 2; a straight line misses h'' step^2 / 8.
     */
    trial->defect = lenz_field_copy(trial->state->h);
    lenz_field_add_scaled(trial->defect, -1, embedded->h);
    lenz_field_scale(trial->defect, 1 / (4 * (1 - GAMMA)));
    return true;
}

LenzTrial *lenz_stepper_try(LenzStepper *stepper, LenzTimeScheme scheme,
                            const LenzSchedule *schedule, double time, double end,
                            LenzTolerance tolerance, GError **error)
{
    g_autoptr(LenzTrial) trial = g_new0(LenzTrial, 1);
    trial->time = time;
    trial->step = end - time;
    const bool is_euler = scheme == LENZ_SCHEME_EULER;
    LenzStopwatch watch = lenz_stopwatch_start();
    if (!use_rate(stepper, 1 / (is_euler ? trial->step : GAMMA * trial->step), error))
        return NULL;
    trial->assemble_seconds = lenz_stopwatch_lap(&watch);
    const Work work = {stepper, schedule, tolerance, trial};
    if (!(is_euler ? step_by_euler : step_by_sdirk)(&work, end, error))
        return NULL;
    trial->solve_seconds = lenz_stopwatch_lap(&watch);
    return g_steal_pointer(&trial);
}

void lenz_stepper_accept(LenzStepper *stepper, LenzTrial *trial)
{
    g_clear_pointer(&stepper->trend, lenz_transient_state_free);
    if (!stepper->is_carried_over)
        stepper->trend = g_steal_pointer(&trial->change);
    lenz_transient_state_free(stepper->state);
    stepper->state = g_steal_pointer(&trial->state);
    stepper->is_carried_over = false;
}

double lenz_stepper_peak_energy(LenzStepper *stepper, const LenzSchedule *schedule, double duration,
                                GError **error)
{
    g_autofree double *peaks = g_new(double, schedule->n_sources);
    lenz_schedule_peaks(schedule, peaks);
    g_autoptr(LenzTransientState) rest = lenz_transient_state_new(stepper->discrete);
    g_autoptr(LenzTransientState) state = lenz_transient_state_new(stepper->discrete);
    const LenzTolerance tolerance = {.relative = 1e-7};
    if (!use_rate(stepper, 1 / duration, error) ||
        lenz_implicit_solve(stepper->implicit, rest, peaks, tolerance, state, error) < 0)
        return NAN;
    return lenz_discrete_own_energy(stepper->discrete, state);
}
