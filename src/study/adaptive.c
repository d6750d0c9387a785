#include "study/adaptive.h"

#include "estimate/estimator.h"
#include "estimate/marking.h"
#include "estimate/true-error.h"
#include "mesh/refine.h"
#include "study/assessment.h"
#include "study/finest.h"
#include "study/first-mesh.h"
#include "study/refinement.h"
#include "study/snapshot.h"
#include "study/stopwatch.h"

#include <glib/gi18n-lib.h>

enum {
    DEFAULT_MAX_STEPS = 200,
    DEFAULT_MAX_UNKNOWNS = 1000000,
};

/* With this growth from step to step, all steps together cost 2.25 times the last. */
#define GROWTH 1.8
#define LEAST_GROWTH 1.4
/* With less room than this below a limit, another step is not worth its time. */
#define LEAST_ROOM 1.15

typedef struct {
    LenzRecorder *recorder;
    const LenzProject *project;
    LenzMeshSeed *seed;
    const LenzEstimator *estimator;
    LenzEstimatorState estimator_state;
    int order, max_steps;
    int64_t max_unknowns;
    double theta, closure;

    int index;
    double mesh_seconds;
    LenzProblem *problem; /* and `space`: on the mesh that is to be solved */
    LenzSpace *space;
    LenzSolution *solution; /* and `estimate`: of the last solve */
    LenzEstimate *estimate;
    LenzFinest *finest;
} Loop;

void lenz_mesh_seed_clear(LenzMeshSeed *seed)
{
    g_clear_pointer(&seed->mesh, lenz_mesh_unref);
    g_clear_pointer(&seed->geometry, lenz_geometry_free);
}

static void clear_loop(Loop *loop)
{
    lenz_estimator_state_clear(&loop->estimator_state);
    g_clear_pointer(&loop->estimate, lenz_estimate_free);
    g_clear_pointer(&loop->solution, lenz_solution_free);
    g_clear_pointer(&loop->space, lenz_space_unref);
    g_clear_pointer(&loop->problem, lenz_problem_unref);
    lenz_finest_free(loop->finest);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loop, clear_loop)

static bool move_to_mesh(Loop *loop, const LenzMesh *mesh, GError **error)
{
    g_clear_pointer(&loop->space, lenz_space_unref);
    g_clear_pointer(&loop->problem, lenz_problem_unref);
    loop->problem = lenz_problem_new(loop->project, mesh, error);
    if (loop->problem)
        loop->space = lenz_problem_new_space(loop->problem, loop->order);
    return loop->problem != NULL;
}

static int64_t cells_in_memory(const Loop *loop)
{
    return lenz_memory_budget_cells(&loop->seed->memory, loop->problem->mesh->shape, loop->order,
                                    loop->problem->width);
}

static bool prepare(Loop *loop, GError **error)
{
    const LenzSolveSettings *settings = &loop->project->solve;
    LenzMeshSeed *seed = loop->seed;
    LenzStopwatch watch = lenz_stopwatch_start();
    loop->estimator = lenz_estimator_choose(loop->project, settings->estimator, error);
    if (!loop->estimator)
        return false;
    if (seed->memory.limit == 0)
        seed->memory = lenz_memory_budget(settings->max_memory);
    if (!seed->geometry)
        seed->geometry = lenz_first_mesh_new(loop->recorder, error);
    if (!seed->geometry)
        return false;

    const LenzMesh *first = lenz_geometry_get_mesh(seed->geometry);
    loop->order = lenz_first_mesh_order(loop->project, first);
    loop->theta = settings->theta;
    loop->max_steps = settings->max_steps > 0 ? settings->max_steps : DEFAULT_MAX_STEPS;
    loop->max_unknowns = settings->max_steps > 0 ? G_MAXINT32 : DEFAULT_MAX_UNKNOWNS;
    if (settings->max_unknowns > 0)
        loop->max_unknowns = MIN(settings->max_unknowns, G_MAXINT32);
    if (!move_to_mesh(loop, seed->mesh ? seed->mesh : first, error) ||
        !lenz_first_mesh_fits(loop->project, loop->space->n_unknowns, loop->problem->mesh->n_cells,
                              cells_in_memory(loop), error))
        return false;
    loop->mesh_seconds = lenz_stopwatch_lap(&watch);

    LenzSummary *summary = lenz_recorder_lock(loop->recorder);
    summary->order = loop->order;
    summary->estimator = g_strdup(loop->estimator->name);
    summary->error_is_relative_to_finest = !lenz_true_error_is_known(loop->problem);
    lenz_recorder_unlock(loop->recorder);
    return lenz_recorder_start(loop->recorder, error);
}

static void begin_phase(Loop *loop, LenzPhase phase)
{
    lenz_recorder_begin_phase(loop->recorder, phase, loop->index, NULL, &loop->theta);
}

static LenzStepSummary *new_record(const Loop *loop)
{
    LenzStepSummary *record = lenz_step_summary_new();
    record->cells = loop->problem->mesh->n_cells;
    record->unknowns = loop->space->n_unknowns;
    record->seconds.mesh = loop->mesh_seconds;
    return record;
}

/* A run that pauses shows each step as far as it has come. */
static bool show_unfinished(Loop *loop, const LenzStep *step, GError **error)
{
    if (!lenz_recorder_pauses(loop->recorder))
        return true;
    g_autoptr(LenzStepSummary) record = new_record(loop);
    if (!lenz_recorder_store(loop->recorder, loop->index, step, record, error))
        return false;
    lenz_recorder_put(loop->recorder, loop->index, g_steal_pointer(&record));
    return lenz_recorder_publish(loop->recorder, loop->index, error);
}

/* Far below the discretisation error, which residual estimators overstate about tenfold. A model
 * problem studies the estimator itself, and gets more digits. */
static double linear_tolerance(const Loop *loop)
{
    if (loop->project->solve.linear_tolerance > 0)
        return loop->project->solve.linear_tolerance;
    const double needed = lenz_estimator_linear_tolerance(loop->estimator);
    const double share = loop->problem->is_model ? 1e-4 : 1e-3;
    const double tied = loop->estimate && loop->estimate->norm > 0
                            ? share * CLAMP(loop->estimate->total / loop->estimate->norm, 1e-7, 0.1)
                            : 1e-8;
    return needed > 0 ? fmin(needed, tied) : tied;
}

static bool solve(Loop *loop, LenzStepSummary *record, LenzStep *step, GError **error)
{
    const double tolerance = linear_tolerance(loop);
    const LenzNorm norm = loop->estimate ? loop->estimate->norm_kind : LENZ_NORM_ENERGY;
    g_clear_pointer(&loop->estimate, lenz_estimate_free);
    g_autoptr(LenzSolution) previous = g_steal_pointer(&loop->solution);
    loop->solution = lenz_solution_new(loop->problem, loop->space, previous, tolerance, error);
    if (!loop->solution)
        return false;
    record->iterations = loop->solution->iterations;
    record->seconds.assemble = loop->solution->assemble_seconds;
    record->seconds.solve = loop->solution->solve_seconds;
    lenz_recorder_warn_all(loop->recorder, loop->solution->warnings);

    LenzStopwatch watch = lenz_stopwatch_start();
    if (previous && !lenz_true_error_is_known(loop->problem)) {
        lenz_finest_note(loop->finest, previous, loop->solution, norm);
        record->seconds.error = lenz_stopwatch_lap(&watch);
    }
    /* Otherwise the fields wait until the matrix has been freed. */
    if (lenz_recorder_pauses(loop->recorder))
        lenz_snapshot_add_solution(step, loop->solution);
    return true;
}

static bool estimate(Loop *loop, LenzStepSummary *record, LenzStep *step, GError **error)
{
    LenzStopwatch watch = lenz_stopwatch_start();
    loop->estimate =
        lenz_estimator_run(loop->estimator, loop->solution, &loop->estimator_state, error);
    if (!loop->estimate)
        return false;
    record->seconds.estimate = lenz_stopwatch_lap(&watch);

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    lenz_assess_outputs(record, loop->solution, warnings);
    lenz_recorder_warn_all(loop->recorder, warnings);
    lenz_solution_drop_system(loop->solution);
    lenz_assess_estimate(record, step, loop->estimate);
    lenz_assess_missing_volumes(record, loop->seed->geometry, loop->problem);
    if (step->n_fields == 0)
        lenz_snapshot_add_solution(step, loop->solution);
    record->seconds.output = lenz_stopwatch_lap(&watch);

    if (lenz_true_error_is_known(loop->problem) &&
        !lenz_assess_true_error(record, step, loop->solution, loop->estimate, error))
        return false;
    record->seconds.error += lenz_stopwatch_lap(&watch);
    return true;
}

/* The growth that should just meet the tolerance. A goal converges at twice the rate. */
static double growth_to_converge(const Loop *loop)
{
    const LenzSolveSettings *settings = &loop->project->solve;
    if (settings->tolerance <= 0 || !isfinite(loop->estimate->accuracy))
        return INFINITY;
    return lenz_refinement_growth_for(loop->estimate->accuracy / (0.92 * settings->tolerance),
                                      settings->goal ? 2 * loop->order : loop->order);
}

static double room_for_unknowns(const Loop *loop)
{
    return (double)loop->max_unknowns / MAX(loop->solution->space->n_unknowns, 1);
}

static bool take_step(Loop *loop, GError **error)
{
    g_autoptr(LenzStepSummary) record = new_record(loop);
    g_autoptr(LenzStep) step = lenz_snapshot_new(loop->problem);
    if (!show_unfinished(loop, step, error))
        return false;
    begin_phase(loop, LENZ_PHASE_SOLVE);
    if (!solve(loop, record, step, error) || !show_unfinished(loop, step, error))
        return false;
    begin_phase(loop, LENZ_PHASE_ESTIMATE);
    if (!estimate(loop, record, step, error))
        return false;

    LenzStopwatch watch = lenz_stopwatch_start();
    if (!lenz_recorder_store(loop->recorder, loop->index, step, record, error))
        return false;
    record->seconds.output += lenz_stopwatch_lap(&watch);
    lenz_recorder_put(loop->recorder, loop->index, g_steal_pointer(&record));
    lenz_finest_update(loop->finest, lenz_recorder_lock(loop->recorder));
    lenz_recorder_unlock(loop->recorder);

    lenz_memory_budget_note(&loop->seed->memory, loop->problem->mesh->n_cells);
    lenz_recorder_set_fraction(loop->recorder,
                               1 / fmin(growth_to_converge(loop), room_for_unknowns(loop)));
    lenz_recorder_set_fraction(loop->recorder, pow((loop->index + 1.0) / loop->max_steps, 2));
    return lenz_recorder_publish(loop->recorder, loop->index, error);
}

/* Spreads what is left over whole steps, so that the last one lands on the goal or the limit. */
static double choose_growth(const Loop *loop, double room)
{
    const double remaining = fmin(room, fmax(growth_to_converge(loop), LEAST_GROWTH));
    const double n_steps = fmax(1, round(log(remaining) / log(GROWTH)));
    return pow(remaining, 1 / n_steps);
}

/* The error that the facets may cause in the outputs. Those converge with the square of the error
 * in the energy norm, so the shape keeps pace with that. */
static double shape_tolerance(const Loop *loop)
{
    const LenzEstimate *estimate = loop->estimate;
    const double relative = estimate->norm > 0 ? estimate->total / estimate->norm : 1;
    const double wanted = loop->project->solve.goal ? estimate->accuracy / 4 : relative * relative;
    return CLAMP(wanted, 1e-5, 0.02);
}

static bool refines_uniformly(const Loop *loop)
{
    return loop->project->solve.refine == LENZ_REFINE_UNIFORM ||
           loop->solution->space->mesh->shape->type == LENZ_CELL_HEX;
}

/* NULL if no finer mesh has at most `max_cells`. */
static LenzMesh *refine(Loop *loop, int64_t max_cells)
{
    const LenzMesh *mesh = loop->solution->space->mesh;
    const LenzMarkingChoice marking = loop->project->solve.marking;
    if (refines_uniformly(loop)) {
        if (8 * (int64_t)mesh->n_cells > max_cells)
            return NULL;
        LenzMesh *finer = lenz_mesh_refine_uniformly(mesh);
        lenz_geometry_snap(loop->seed->geometry, finer);
        return finer;
    }
    const double room = (double)max_cells / mesh->n_cells;
    if (room < LEAST_ROOM)
        return NULL;
    LenzRefinementRequest request = {
        .squares = loop->estimate->squares,
        .order = loop->order,
        .threshold = NAN,
        .target_cells = (int64_t)(choose_growth(loop, room) * mesh->n_cells),
        .max_cells = max_cells,
        .shape_tolerance = shape_tolerance(loop),
    };
    if (loop->theta > 0 || marking != LENZ_MARKING_BULK || lenz_recorder_pauses(loop->recorder))
        request.threshold =
            lenz_marking_threshold(marking, loop->theta, request.squares, mesh->n_cells);
    return lenz_refinement_apply(loop->seed->geometry, mesh, &request, &loop->closure);
}

/* Moves to a finer mesh, or sets `limit` to the reason why there is none. */
static bool advance(Loop *loop, const char **limit, GError **error)
{
    const int64_t in_memory = cells_in_memory(loop);
    int64_t for_unknowns = (int64_t)(room_for_unknowns(loop) * loop->problem->mesh->n_cells);
    LenzStopwatch watch = lenz_stopwatch_start();
    /* The unknowns per cell drift a little, so only the space itself tells whether a mesh fits. */
    if (refines_uniformly(loop))
        for_unknowns += for_unknowns / 4;
    for (;;) {
        g_autoptr(LenzMesh) finer = refine(loop, MIN(for_unknowns, in_memory));
        if (!finer)
            break;
        if (!move_to_mesh(loop, finer, error))
            return false;
        if (loop->space->n_unknowns <= loop->max_unknowns) {
            loop->mesh_seconds = lenz_stopwatch_lap(&watch);
            return true;
        }
        for_unknowns = loop->max_unknowns * finer->n_cells / loop->space->n_unknowns;
    }
    *limit = in_memory < for_unknowns ? _("A finer mesh would not fit into the memory.")
                                      : _("A finer mesh would pass the limit on unknowns.");
    return true;
}

/* The next point of a sweep starts from a mesh that still leaves it room for its own refinement. */
static void offer_as_seed(const Loop *loop)
{
    const LenzMesh *mesh = loop->problem->mesh;
    if (refines_uniformly(loop) || loop->project->solve.max_steps > 0 ||
        room_for_unknowns(loop) < 3 || cells_in_memory(loop) < 3 * (int64_t)mesh->n_cells)
        return;
    g_clear_pointer(&loop->seed->mesh, lenz_mesh_unref);
    loop->seed->mesh = lenz_mesh_ref(mesh);
}

static bool has_converged(const Loop *loop)
{
    const double tolerance = loop->project->solve.tolerance;
    if (loop->estimate->total == 0 && !refines_uniformly(loop))
        return true;
    return tolerance > 0 && loop->estimate->accuracy <= tolerance;
}

bool lenz_adaptive_run(LenzRecorder *recorder, LenzMeshSeed *seed, GError **error)
{
    g_auto(Loop) loop = {.recorder = recorder,
                         .project = lenz_recorder_get_project(recorder),
                         .seed = seed,
                         .finest = lenz_finest_new()};
    if (!prepare(&loop, error))
        return false;

    const char *limit = NULL;
    for (; !limit; loop.index++) {
        if (!take_step(&loop, error))
            return false;
        offer_as_seed(&loop);
        if (has_converged(&loop))
            break;
        if (loop.index + 1 >= loop.max_steps) {
            limit = _("The limit on steps is reached.");
            break;
        }
        begin_phase(&loop, LENZ_PHASE_MARK);
        begin_phase(&loop, LENZ_PHASE_REFINE);
        if (!advance(&loop, &limit, error))
            return false;
    }
    /* What the estimator said of coarser meshes no longer concerns the result. */
    lenz_recorder_warn_all(recorder, loop.estimate->warnings);
    return lenz_finest_add_local_errors(loop.finest, recorder, loop.solution, error) &&
           lenz_recorder_finish(recorder, limit ? LENZ_STATUS_LIMIT : LENZ_STATUS_CONVERGED, limit,
                                error);
}
