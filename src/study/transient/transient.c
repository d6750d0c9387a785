#include "study/transient/transient.h"

#include "base/error.h"
#include "study/assessment.h"
#include "study/first-mesh.h"
#include "study/snapshot.h"
#include "study/stopwatch.h"
#include "study/transient/controller.h"
#include "study/transient/frames.h"
#include "study/transient/readings.h"

#include <glib/gi18n-lib.h>

enum {
    DEFAULT_MAX_STEPS = 100000,
    /* Saving rewrites the summary, so from twice this many steps on it leaves some out. */
    SAVES_PER_RUN = 250,
};

typedef struct {
    LenzRecorder *recorder;
    const LenzProject *project;
    LenzSchedule *schedule;
    LenzGeometry *geometry;
    LenzController controller;
    double *linkage_slopes; /* for each coil, over the last step */
} Transient;

static void clear_transient(Transient *transient)
{
    lenz_controller_clear(&transient->controller);
    g_clear_pointer(&transient->geometry, lenz_geometry_free);
    g_clear_pointer(&transient->schedule, lenz_schedule_free);
    g_free(transient->linkage_slopes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Transient, clear_transient)

static const char *objection(const LenzProject *project)
{
    const LenzPhysics *physics = &project->physics;
    if (project->grid.present && project->grid.cell == LENZ_GRID_CELL_HEX)
        return _("A transient needs tetrahedra. Set grid.cell to “tet”.");
    if (physics->source[0])
        return _("A transient takes no physics.source. Give the field whose curl it is as "
                 "physics.source_field.");
    if (physics->exact[0] && !physics->exact_curl[0])
        return _("In a transient, physics.exact needs physics.exact_curl beside it.");
    if (!physics->source_field[0])
        return NULL;
    g_autoptr(LenzFormula) source =
        lenz_formula_new_vector(physics->source_field, &physics->define, NULL);
    if (source && lenz_formula_varies_in_time(source))
        return _("physics.source_field cannot depend on t. Put the factor in time into "
                 "physics.waveform.");
    return NULL;
}

static bool start_from_rest(Transient *transient, GError **error)
{
    LenzController *controller = &transient->controller;
    const LenzMesh *mesh = lenz_geometry_get_mesh(transient->geometry);
    g_autoptr(LenzDiscrete) discrete =
        lenz_discrete_new(transient->project, mesh, controller->order, error);
    if (!discrete ||
        !lenz_first_mesh_fits(transient->project, discrete->space->n_unknowns, mesh->n_cells,
                              lenz_controller_cells_in_memory(controller), error))
        return false;
    controller->stepper = lenz_stepper_new(g_steal_pointer(&discrete), NULL, error);
    return controller->stepper && lenz_controller_begin(controller, error);
}

/* The summary is written before the checkpoint, so it may be some steps ahead. */
static void take_over_steps(const Transient *transient, LenzSummary *earlier)
{
    g_ptr_array_set_size(earlier->steps, (int)transient->controller.progress.n_steps);
    LenzSummary *summary = lenz_recorder_lock(transient->recorder);
    g_ptr_array_extend_and_steal(summary->steps, g_ptr_array_ref(earlier->steps));
    lenz_recorder_unlock(transient->recorder);
    lenz_recorder_warn_all(transient->recorder, earlier->warnings);
}

/* False if there is nothing to go on from. */
static bool resume(Transient *transient)
{
    LenzController *controller = &transient->controller;
    g_autoptr(LenzSummary) earlier = lenz_recorder_load_earlier(transient->recorder);
    if (!earlier || !g_str_equal(earlier->version, LENZ_VERSION))
        return false;
    g_autoptr(LenzCheckpoint) checkpoint =
        lenz_checkpoint_load(lenz_recorder_get_folder(transient->recorder));
    if (!checkpoint || checkpoint->progress.n_steps > earlier->steps->len)
        return false;
    g_autoptr(LenzDiscrete) discrete =
        lenz_discrete_new(transient->project, checkpoint->mesh, controller->order, NULL);
    if (!discrete)
        return false;
    g_autoptr(LenzTransientState) state = lenz_transient_state_new(discrete);
    if (!lenz_checkpoint_restore(checkpoint, state, transient->linkage_slopes))
        return false;
    controller->stepper = lenz_stepper_new(g_steal_pointer(&discrete), state, NULL);
    if (!controller->stepper)
        return false;
    controller->progress = checkpoint->progress;
    take_over_steps(transient, earlier);
    return true;
}

static bool prepare(Transient *transient, bool fresh, GError **error)
{
    const LenzProject *project = transient->project;
    const char *refusal = objection(project);
    if (refusal)
        return lenz_refuse(error, "%s", refusal);
    transient->schedule = lenz_schedule_new(project, error);
    transient->geometry =
        transient->schedule ? lenz_first_mesh_new(transient->recorder, error) : NULL;
    if (!transient->geometry)
        return false;
    transient->linkage_slopes = g_new0(double, transient->schedule->n_sources);
    transient->controller = (LenzController){
        .project = project,
        .geometry = transient->geometry,
        .schedule = transient->schedule,
        .order = lenz_first_mesh_order(project, lenz_geometry_get_mesh(transient->geometry)),
        .memory = lenz_memory_budget(project->solve.max_memory),
    };
    if ((fresh || !resume(transient)) && !start_from_rest(transient, error))
        return false;

    LenzSummary *summary = lenz_recorder_lock(transient->recorder);
    summary->order = transient->controller.order;
    summary->estimator = g_strdup("residual");
    lenz_recorder_unlock(transient->recorder);
    return lenz_recorder_start(transient->recorder, error);
}

/*
 * R I plus the change of the linkage. Both ends of a step's difference are taken on its own mesh,
 * so that remeshing induces nothing. The difference holds for the middle of the step, and is
 * carried to its end along the line through the one before.
 */
static bool find_voltages(Transient *transient, double *voltages, GError **error)
{
    const LenzController *controller = &transient->controller;
    const LenzDiscrete *discrete = controller->stepper->discrete;
    const LenzTrial *trial = controller->trial;
    if (!lenz_schedule_values(transient->schedule, controller->end, voltages, error))
        return false;
    const double last_step = controller->progress.last_step;
    const bool is_smooth =
        !lenz_schedule_bends_at(transient->schedule, trial->time, trial->step) &&
        !(trial->time - controller->progress.last_jump < 1.5 * last_step &&
          lenz_schedule_jumps_at(transient->schedule, controller->progress.last_jump));
    const double reach = is_smooth ? trial->step / (trial->step + last_step) : 0;
    for (int k = 0; k < discrete->problem->n_coils; k++) {
        const LenzCoilSource *coil = discrete->problem->coils[k];
        const double slope = (lenz_discrete_linkage(discrete, trial->state, k) -
                              lenz_discrete_linkage(discrete, controller->stepper->state, k)) /
                             trial->step;
        if (!lenz_coil_is_voltage_driven(&transient->project->bodies[coil->body].coil))
            voltages[k] = coil->resistance * lenz_discrete_current(discrete, trial->state, k) +
                          slope + reach * (slope - transient->linkage_slopes[k]);
        transient->linkage_slopes[k] = slope;
    }
    return true;
}

static LenzStepSummary *new_record(const LenzController *controller)
{
    const LenzSpace *space = controller->stepper->discrete->space;
    LenzStepSummary *record = lenz_step_summary_new();
    record->cells = space->mesh->n_cells;
    record->unknowns = space->n_unknowns;
    record->iterations = controller->trial->iterations;
    record->time = controller->end;
    record->time_step = controller->trial->step;
    record->time_estimate = controller->time_estimate;
    record->space_estimate = controller->space_estimate->total;
    record->estimate = hypot(record->time_estimate, record->space_estimate);
    record->norm = controller->weights.published ? NAN : lenz_controller_allowed(controller, 1);
    record->accuracy = record->estimate / record->norm;
    record->seconds = controller->seconds;
    return record;
}

static bool add_true_error(LenzController *controller, LenzStepSummary *record, LenzStep *frame,
                           GError **error)
{
    LenzStopwatch watch = lenz_stopwatch_start();
    g_autofree double *squares =
        lenz_transient_error_squares(controller->stepper->discrete, controller->trial->state,
                                     controller->end, &controller->weights, error);
    if (!squares)
        return false;
    record->error = lenz_squares_total(squares, (LenzIndex)record->cells);
    record->effectivity = record->error > 0 ? record->estimate / record->error : NAN;
    controller->progress.error2 += record->time_step * pow(record->error, 2);
    lenz_outputs_add(record->details, "total_error", NULL, sqrt(controller->progress.error2));
    if (frame)
        lenz_assess_add_norms(frame, LENZ_ARRAY_ERROR, squares);
    record->seconds.error = lenz_stopwatch_lap(&watch);
    return true;
}

static void add_totals(const LenzProgress *progress, LenzStepSummary *record)
{
    const double estimate2 = progress->time_estimate2 + progress->space_estimate2;
    lenz_outputs_add(record->details, "total_cells", NULL, (double)progress->total_cells);
    lenz_outputs_add(record->details, "total_estimate", NULL, sqrt(estimate2));
    lenz_outputs_add(record->details, "total_accuracy", NULL, sqrt(estimate2 / progress->norm2));
}

static bool is_last(const Transient *transient, double time, int64_t n_steps)
{
    const int chosen = transient->project->solve.max_steps;
    return time >= transient->schedule->end_time ||
           n_steps >= (chosen > 0 ? chosen : DEFAULT_MAX_STEPS);
}

static bool save(const Transient *transient, GError **error)
{
    const int64_t budget = transient->project->solve.frame_budget;
    const LenzController *controller = &transient->controller;
    return lenz_frames_publish(transient->recorder, budget > 0 ? budget : LENZ_DEFAULT_FRAME_BUDGET,
                               error) &&
           lenz_checkpoint_save(lenz_recorder_get_folder(transient->recorder),
                                &controller->progress, controller->stepper->state,
                                transient->linkage_slopes, error);
}

static bool record_step(Transient *transient, GError **error)
{
    LenzController *controller = &transient->controller;
    const LenzDiscrete *discrete = controller->stepper->discrete;
    const int index = (int)controller->progress.n_steps;
    const bool is_saved = index % MAX(1, index / SAVES_PER_RUN) == 0 ||
                          is_last(transient, controller->end, index + 1);
    g_autoptr(LenzStepSummary) record = new_record(controller);
    g_autoptr(LenzStep) frame = is_saved ? lenz_snapshot_new(discrete->problem) : NULL;
    if (transient->project->physics.exact[0] && !add_true_error(controller, record, frame, error))
        return false;

    LenzStopwatch watch = lenz_stopwatch_start();
    g_autofree double *voltages = g_new(double, discrete->n_sources);
    if (!find_voltages(transient, voltages, error))
        return false;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    lenz_transient_read_outputs(discrete, controller->trial->state, voltages, record, warnings);
    lenz_recorder_warn_all(transient->recorder, warnings);
    lenz_assess_parts(record, frame, controller->space_estimate);
    if (frame) {
        lenz_transient_add_fields(discrete, controller->trial->state, frame);
        if (!lenz_recorder_store(transient->recorder, index, frame, record, error))
            return false;
    }
    record->seconds.output = lenz_stopwatch_lap(&watch);

    lenz_controller_accept(controller);
    add_totals(&controller->progress, record);
    lenz_recorder_put(transient->recorder, index, g_steal_pointer(&record));
    lenz_recorder_set_fraction(transient->recorder,
                               controller->progress.time / transient->schedule->end_time);
    return !is_saved || save(transient, error);
}

static bool finish(const Transient *transient, GError **error)
{
    const LenzProgress *progress = &transient->controller.progress;
    const double tolerance = transient->project->solve.tolerance;
    const char *limit = NULL;
    if (progress->time < transient->schedule->end_time)
        limit = _("The limit on steps is reached before the end time.");
    else if (tolerance > 0 && progress->space_estimate2 > tolerance * tolerance * progress->norm2)
        limit = _("The end time is reached, but the mesh could not be refined enough to meet the "
                  "tolerance.");
    if (!lenz_recorder_finish(transient->recorder,
                              limit ? LENZ_STATUS_LIMIT : LENZ_STATUS_CONVERGED, limit, error))
        return false;
    lenz_folder_remove_file(lenz_recorder_get_folder(transient->recorder), LENZ_RESULT_CHECKPOINT);
    return true;
}

bool lenz_transient_run(LenzRecorder *recorder, bool fresh, GError **error)
{
    g_auto(Transient) transient = {.recorder = recorder,
                                   .project = lenz_recorder_get_project(recorder)};
    if (!prepare(&transient, fresh, error))
        return false;
    const LenzProgress *progress = &transient.controller.progress;
    if (progress->n_steps > 0 &&
        !lenz_recorder_publish(recorder, (int)progress->n_steps - 1, error))
        return false;
    while (!is_last(&transient, progress->time, progress->n_steps)) {
        lenz_recorder_begin_phase(recorder, LENZ_PHASE_SOLVE, (int)progress->n_steps, NULL, NULL);
        if (!lenz_controller_find_step(&transient.controller, error) ||
            !record_step(&transient, error))
            return false;
    }
    return finish(&transient, error);
}
