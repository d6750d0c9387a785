#include "study/transient/controller.h"

#include "study/refinement.h"
#include "study/stopwatch.h"
#include "study/transient/remesh.h"

enum {
    DEFAULT_MAX_UNKNOWNS = 200000,
    /* The mesh is reviewed after this many steps, which span half the period of a sine: cells
     * that are idle only in one phase stay. */
    REVIEW_STEPS = 12,
    MAX_REMESHINGS = 60,
    /* What the linear solves leave of div B adds up, so Gauss's law is restored this often. */
    RESTORE_STEPS = 100,
};

/* As shares of the end time. */
#define LONGEST_STEP (1.0 / 40)
#define STEP_AFTER_JUMP 1e-3
#define SHORTEST_STEP 1e-9

/* The paper's delta 1, delta 2 and theta. */
#define SHRINK 0.5
#define STRETCH 2.0
#define STRETCH_BELOW 0.5

/* Eddy currents whose loss is below this share of the squared norm no longer matter. */
#define DEAD_LOSS 1e-6

#define MOST_GROWTH 2.0
#define LEAST_GROWTH 1.3
#define LEAST_ROOM 1.2
#define SHARE_FOR_ONE_STEP 0.4

void lenz_controller_clear(LenzController *c)
{
    g_clear_pointer(&c->space_estimate, lenz_estimate_free);
    g_clear_pointer(&c->trial, lenz_trial_free);
    g_clear_pointer(&c->stepper, lenz_stepper_free);
    g_clear_pointer(&c->envelope, g_free);
}

static const LenzSolveSettings *settings(const LenzController *c)
{
    return &c->project->solve;
}

static bool is_published(const LenzController *c)
{
    return settings(c)->time_weights == LENZ_TIME_WEIGHTS_PUBLISHED;
}

static bool follows_jump(const LenzController *c)
{
    return lenz_schedule_jumps_at(c->schedule, c->progress.time);
}

static LenzTimeScheme scheme(const LenzController *c)
{
    /* SDIRK would answer a jump with fast modes of the wrong sign. One such step keeps its order.
     */
    if (follows_jump(c))
        return LENZ_SCHEME_EULER;
    if (settings(c)->time_scheme != LENZ_SCHEME_AUTO)
        return settings(c)->time_scheme;
    return is_published(c) ? LENZ_SCHEME_EULER : LENZ_SCHEME_SDIRK;
}

static const LenzMesh *current_mesh(const LenzController *c)
{
    return c->stepper->discrete->problem->mesh;
}

double lenz_controller_allowed(const LenzController *c, double tolerance)
{
    return tolerance * sqrt(is_published(c) ? 1 / c->schedule->end_time : c->weights.power);
}

int64_t lenz_controller_cells_in_memory(const LenzController *c)
{
    /* With the mass matrix and the previous mesh, it takes as much as a complex solve. */
    return lenz_memory_budget_cells(&c->memory, lenz_shape_get(LENZ_CELL_TET), c->order, 2);
}

static double longest_step(const LenzController *c)
{
    const double chosen = settings(c)->max_time_step;
    return chosen > 0 ? chosen : fmax(LONGEST_STEP * c->schedule->end_time, settings(c)->time_step);
}

bool lenz_controller_begin(LenzController *c, GError **error)
{
    /* Eddy currents are strongest after a short time, and driven currents after a long one. */
    const double durations[] = {LONGEST_STEP * c->schedule->end_time, c->schedule->end_time};
    for (size_t i = 0; i < G_N_ELEMENTS(durations); i++) {
        const double energy =
            lenz_stepper_peak_energy(c->stepper, c->schedule, durations[i], error);
        if (isnan(energy))
            return false;
        c->progress.energy = fmax(c->progress.energy, energy);
    }
    /* An applied field that nothing disturbs leaves only rounding, which no mesh could resolve. */
    const LenzField *applied = c->stepper->discrete->sources[c->schedule->n_sources - 1].field;
    const double floor = 1e-12 * pow(lenz_operator_norm(c->stepper->discrete->mass, applied), 2);
    c->progress.energy = fmax(c->progress.energy, fmax(floor, 1e-100));
    c->progress.next_step =
        settings(c)->time_step > 0 ? settings(c)->time_step : longest_step(c) / 4;
    return true;
}

/* The norm is that of the magnetic energy, spread over the run, and of the mean loss so far. */
static void weigh(LenzController *c, double heat, double duration)
{
    const LenzProgress *progress = &c->progress;
    const double power =
        progress->energy / c->schedule->end_time + (duration > 0 ? heat / duration : 0);
    c->weights = (LenzTransientWeights){is_published(c), power, progress->energy / power,
                                        c->end - progress->last_jump};
}

static LenzTolerance linear_tolerance(const LenzController *c)
{
    const LenzSolveSettings *s = settings(c);
    if (s->linear_tolerance > 0)
        return (LenzTolerance){.relative = s->linear_tolerance};
    if (is_published(c) || s->time_tolerance == 0)
        return (LenzTolerance){.relative = 1e-8};
    /* Eddy currents that die away keep their relative accuracy until they are dead. */
    const double finest = fmin(s->time_tolerance, s->tolerance > 0 ? s->tolerance : 1);
    const double power = CLAMP(c->loss, DEAD_LOSS * c->weights.power, c->weights.power);
    return (LenzTolerance){1e-10, 0.05 * fmin(finest, 0.01) * sqrt(power)};
}

static bool try_step(LenzController *c, GError **error)
{
    const LenzProgress *progress = &c->progress;
    weigh(c, progress->heat, progress->time);
    g_clear_pointer(&c->trial, lenz_trial_free);
    c->trial = lenz_stepper_try(c->stepper, scheme(c), c->schedule, progress->time, c->end,
                                linear_tolerance(c), error);
    if (!c->trial)
        return false;
    c->seconds.assemble += c->trial->assemble_seconds;
    c->seconds.solve += c->trial->solve_seconds;
    c->loss = lenz_implicit_measure(c->stepper->implicit, c->trial->state->h).ohmic;
    weigh(c, progress->heat + c->loss * c->trial->step, c->end);
    return true;
}

static void estimate_in_time(LenzController *c)
{
    LenzStopwatch watch = lenz_stopwatch_start();
    c->time_estimate = lenz_transient_time_estimate(c->stepper, c->trial, c->schedule, &c->weights);
    c->seconds.estimate += lenz_stopwatch_lap(&watch);
}

static void estimate_in_space(LenzController *c)
{
    LenzStopwatch watch = lenz_stopwatch_start();
    g_clear_pointer(&c->space_estimate, lenz_estimate_free);
    c->space_estimate = lenz_transient_space_estimate(c->stepper->discrete, c->trial, &c->weights);
    c->seconds.estimate += lenz_stopwatch_lap(&watch);
}

/* Equal steps up to the next corner can all use one matrix. */
static void choose_end(LenzController *c)
{
    const double corner = lenz_schedule_next_corner(c->schedule, c->progress.time);
    const double span = corner - c->progress.time;
    const double n_steps = ceil(span / c->progress.next_step * (1 - 1e-4));
    c->end = n_steps <= 1 ? corner : c->progress.time + span / n_steps;
}

static double allowed_in_time(const LenzController *c)
{
    const double allowed = lenz_controller_allowed(c, settings(c)->time_tolerance);
    /* On a new mesh the field settles by about the old error in space, however short the step. */
    const bool is_settling = !is_published(c) && c->steps_on_mesh < 2 && c->space_estimate;
    return is_settling ? fmax(allowed, c->space_estimate->total / 2) : allowed;
}

/* The factor on the step that would bring the time estimate to 0.8 of what is allowed. */
static double ideal_factor(const LenzController *c, double allowed)
{
    return pow(0.8 * allowed / c->time_estimate, scheme(c) == LENZ_SCHEME_EULER ? 1 : 0.5);
}

/* Right after a jump the loss is infinite, and no step would be short enough. */
static bool is_too_long(const LenzController *c)
{
    return settings(c)->time_tolerance > 0 && !follows_jump(c) &&
           c->time_estimate > allowed_in_time(c) &&
           c->trial->step > 2 * SHORTEST_STEP * c->schedule->end_time;
}

static bool shorten_as_needed(LenzController *c, GError **error)
{
    for (estimate_in_time(c); is_too_long(c); estimate_in_time(c)) {
        const double factor =
            is_published(c) ? SHRINK : CLAMP(ideal_factor(c, allowed_in_time(c)), 0.1, 0.85);
        c->progress.next_step =
            fmax(factor * c->trial->step, SHORTEST_STEP * c->schedule->end_time);
        c->steps_to_hold = 2 * REVIEW_STEPS;
        choose_end(c);
        if (!try_step(c, error))
            return false;
    }
    return true;
}

static int64_t max_unknowns(const LenzController *c)
{
    const int64_t chosen = settings(c)->max_unknowns;
    return chosen > 0 ? MIN(chosen, G_MAXINT32) : DEFAULT_MAX_UNKNOWNS;
}

/* A cell adds four times as many unknowns in a conductor as in the air, so only a finer space tells
 * how many cells fit. */
static int64_t cells_that_fit(const LenzController *c, const LenzSpace *finer)
{
    const LenzSpace *space = c->stepper->discrete->space;
    const double share = (double)(max_unknowns(c) - space->n_unknowns) /
                         MAX(finer->n_unknowns - space->n_unknowns, 1);
    const double added = fmin(share, 2) * (finer->mesh->n_cells - space->mesh->n_cells);
    return MAX(MIN(space->mesh->n_cells + (int64_t)added, lenz_controller_cells_in_memory(c)), 2);
}

/* Repeats the step on another mesh, from `start`. If the mesh is too large, sets max_cells. */
static bool move_to_mesh(LenzController *c, const LenzMesh *mesh, const LenzTransientState *start,
                         GError **error)
{
    LenzStopwatch watch = lenz_stopwatch_start();
    g_autoptr(LenzDiscrete) discrete = lenz_discrete_new(c->project, mesh, c->order, error);
    if (!discrete)
        return false;
    if (mesh->n_cells > current_mesh(c)->n_cells) {
        const int64_t fitting = cells_that_fit(c, discrete->space);
        if (mesh->n_cells > fitting) {
            c->max_cells = fitting * 49 / 50;
            return true;
        }
    }
    c->max_cells = 0;
    lenz_controller_clear(c);
    c->steps_on_mesh = 0;
    c->stepper = lenz_stepper_new(g_steal_pointer(&discrete), start, error);
    c->seconds.mesh += lenz_stopwatch_lap(&watch);
    if (!c->stepper || !try_step(c, error) || (is_published(c) && !shorten_as_needed(c, error)))
        return false;
    estimate_in_space(c);
    lenz_memory_budget_note(&c->memory, mesh->n_cells);
    return true;
}

/* The factor by which the limits let the mesh grow. */
static double room_to_grow(const LenzController *c)
{
    const int64_t ceiling = c->max_cells > 0 ? c->max_cells : lenz_controller_cells_in_memory(c);
    return fmin((double)max_unknowns(c) / MAX(c->stepper->discrete->space->n_unknowns, 1),
                (double)ceiling / current_mesh(c)->n_cells);
}

static double growth_needed(const LenzController *c, double relative_estimate)
{
    return lenz_refinement_growth_for(relative_estimate / (0.8 * settings(c)->tolerance), c->order);
}

static LenzMesh *new_finer_mesh(LenzController *c, const double *squares, double growth,
                                double room)
{
    const LenzMesh *mesh = current_mesh(c);
    if (room < LEAST_ROOM)
        return NULL;
    const LenzRefinementRequest request = {
        .squares = squares,
        .order = c->order,
        .threshold = NAN,
        .target_cells = (int64_t)(CLAMP(growth, LEAST_GROWTH, MOST_GROWTH) * mesh->n_cells),
        .max_cells = (int64_t)(room * mesh->n_cells),
        .shape_tolerance = CLAMP(settings(c)->tolerance / 2, 2e-3, 0.02),
    };
    return lenz_refinement_apply(c->geometry, mesh, &request, &c->closure);
}

/* NULL if this step should stay on its mesh. When the limits put the tolerance out of reach, one
 * moment must not use up all cells: most are left to the reviews, which see many. */
static LenzMesh *mesh_for_this_step(LenzController *c)
{
    const LenzEstimate *estimate = c->space_estimate;
    if (estimate->total <= lenz_controller_allowed(c, settings(c)->tolerance))
        return NULL;
    if (is_published(c))
        return c->max_cells > 0
                   ? NULL
                   : lenz_remesh_by_maximum(c->geometry, current_mesh(c), estimate->squares);
    const double growth = growth_needed(c, estimate->total / lenz_controller_allowed(c, 1));
    const double room = room_to_grow(c);
    return new_finer_mesh(c, estimate->squares, growth,
                          growth <= room ? room : SHARE_FOR_ONE_STEP * room);
}

static void widen_envelope(LenzController *c)
{
    const LenzIndex n_cells = current_mesh(c)->n_cells;
    if (!c->envelope) {
        c->envelope = g_new0(double, n_cells);
        c->steps_in_envelope = 0;
    }
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        c->envelope[cell] =
            fmax(c->envelope[cell], c->space_estimate->squares[cell] / c->weights.power);
    c->steps_in_envelope++;
}

/* While the tolerance is missed, adds the cells that any recent step lacked. Failing that, takes
 * away those that all could do without. NULL if no review is due, or it changes nothing. */
static LenzMesh *mesh_after_review(LenzController *c)
{
    widen_envelope(c);
    if (c->steps_in_envelope < REVIEW_STEPS)
        return NULL;
    const LenzMesh *mesh = current_mesh(c);
    g_autofree double *envelope = g_steal_pointer(&c->envelope);
    const double worst = lenz_squares_total(envelope, mesh->n_cells);
    const double tolerance = settings(c)->tolerance;
    LenzMesh *changed = NULL;
    if (c->space_estimate->total > lenz_controller_allowed(c, tolerance))
        changed = new_finer_mesh(c, envelope, growth_needed(c, worst), room_to_grow(c));
    /* Eddy currents that are dying away keep a mesh that suits what is left of them. */
    const double share = c->loss / c->weights.power;
    const double left = share > DEAD_LOSS ? sqrt(fmin(share, 1)) : 1;
    if (!changed && worst > 0)
        changed = lenz_remesh_coarser(c->geometry, mesh, envelope, c->order,
                                      pow(fmax(0.6 * left * tolerance, 1.1 * worst), 2));
    return changed;
}

static bool adapt_mesh(LenzController *c, GError **error)
{
    /* Every mesh starts from the state on the one that it was computed on. */
    g_autoptr(LenzTransientState) start = lenz_transient_state_copy(c->stepper->state);
    if (c->steps_on_mesh >= RESTORE_STEPS && !move_to_mesh(c, start->h->space->mesh, start, error))
        return false;
    if (settings(c)->refine == LENZ_REFINE_UNIFORM)
        return true;
    for (int round = is_published(c) ? 1 : 0; round < MAX_REMESHINGS; round++) {
        LenzStopwatch watch = lenz_stopwatch_start();
        g_autoptr(LenzMesh) mesh = round == 0 ? mesh_after_review(c) : mesh_for_this_step(c);
        c->seconds.mesh += lenz_stopwatch_lap(&watch);
        if (!mesh && round > 0)
            break;
        if (mesh && !move_to_mesh(c, mesh, start, error))
            return false;
    }
    return true;
}

static void restart_after_jump(LenzController *c)
{
    LenzProgress *progress = &c->progress;
    progress->last_jump = progress->time;
    const double span = lenz_schedule_next_corner(c->schedule, progress->time) - progress->time;
    const double chosen = settings(c)->time_step;
    progress->next_step =
        chosen > 0 ? chosen : fmin(STEP_AFTER_JUMP * c->schedule->end_time, span / 50);
}

bool lenz_controller_find_step(LenzController *c, GError **error)
{
    c->seconds = (LenzSeconds){0};
    if (follows_jump(c))
        restart_after_jump(c);
    c->progress.next_step = fmin(c->progress.next_step, longest_step(c));
    choose_end(c);
    if (!try_step(c, error) || !shorten_as_needed(c, error))
        return false;
    estimate_in_space(c);
    lenz_memory_budget_note(&c->memory, current_mesh(c)->n_cells);
    return adapt_mesh(c, error);
}

/* A new length needs a new matrix, so small gains are left alone; all the more soon after a
 * rejection, since a periodic source will bring it back. */
static double next_length(const LenzController *c)
{
    const double planned = c->progress.next_step;
    const double allowed = lenz_controller_allowed(c, settings(c)->time_tolerance);
    if (allowed == 0)
        return planned;
    if (is_published(c))
        return c->time_estimate < STRETCH_BELOW * allowed ? STRETCH * planned : planned;
    const double ideal = ideal_factor(c, allowed) * c->trial->step;
    return ideal > (c->steps_to_hold > 0 ? 3 : 1.6) * planned ? fmin(ideal, STRETCH * planned)
                                                              : planned;
}

void lenz_controller_accept(LenzController *c)
{
    LenzProgress *progress = &c->progress;
    const LenzDiscrete *discrete = c->stepper->discrete;
    const double step = c->trial->step;
    progress->n_steps++;
    progress->total_cells += current_mesh(c)->n_cells;
    progress->heat += step * c->loss;
    progress->energy = fmax(progress->energy, lenz_discrete_own_energy(discrete, c->trial->state));
    progress->time_estimate2 += step * pow(c->time_estimate, 2);
    progress->space_estimate2 += step * pow(c->space_estimate->total, 2);
    progress->norm2 += step * pow(lenz_controller_allowed(c, 1), 2);
    progress->next_step = next_length(c);
    progress->last_step = step;
    progress->time = c->end;
    c->steps_on_mesh++;
    c->steps_to_hold = MAX(c->steps_to_hold - 1, 0);
    lenz_stepper_accept(c->stepper, c->trial);
}
