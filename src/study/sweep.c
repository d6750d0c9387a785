#include "study/sweep.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "model/sweep.h"
#include "study/fingerprint.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    LenzRecorder *recorder;
    const LenzProject *project;
    int n_points, index;
    bool *is_done; /* for each point */
    bool any_at_limit;
} Sweep;

LenzRecorder *lenz_sweep_new_point_recorder(const char *folder, const LenzProject *project,
                                            const LenzProject *point, int index,
                                            const LenzRunObserver *observer, GError **error)
{
    g_autofree char *name = lenz_folder_point_name(index);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *fingerprint = lenz_project_fingerprint(project);
    return lenz_recorder_new(path, point, fingerprint, observer, error);
}

/* The summary of a point in the folder of some sweep, if it is finished and belongs to this one. */
static LenzSummary *load_point(const Sweep *sweep, const char *folder, int index)
{
    g_autofree char *name = lenz_folder_point_name(index);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(LenzSummary) point = lenz_result_load_summary(path, NULL);
    if (!point || point->steps->len == 0 ||
        (point->status != LENZ_STATUS_CONVERGED && point->status != LENZ_STATUS_LIMIT) ||
        g_strcmp0(point->fingerprint, lenz_recorder_get_summary(sweep->recorder)->fingerprint) != 0)
        return NULL;
    return g_steal_pointer(&point);
}

static int count_done(const Sweep *sweep, int end)
{
    int count = 0;
    for (int index = 0; index < end; index++)
        count += sweep->is_done[index];
    return count;
}

/* Lists a finished point's last step in the sweep's summary. */
static void adopt_point(Sweep *sweep, int index)
{
    g_autoptr(LenzSummary) point =
        load_point(sweep, lenz_recorder_get_folder(sweep->recorder)->path, index);
    if (!point)
        return;
    LenzStepSummary *record = g_ptr_array_steal_index(point->steps, point->steps->len - 1);
    for (guint i = 0; i < point->steps->len; i++)
        lenz_seconds_add(&record->seconds, &lenz_summary_step(point, i)->seconds);
    g_autofree char *name = lenz_folder_point_name(index);
    g_autofree char *file = g_steal_pointer(&record->file);
    record->file = file ? g_build_filename(name, file, NULL) : NULL;
    record->parameter = lenz_sweep_value(&sweep->project->sweep, index);
    sweep->any_at_limit |= point->status == LENZ_STATUS_LIMIT;
    lenz_recorder_warn_all(sweep->recorder, point->warnings);

    LenzSummary *summary = lenz_recorder_lock(sweep->recorder);
    g_ptr_array_insert(summary->steps, count_done(sweep, index), record);
    summary->order = point->order;
    if (!summary->estimator)
        summary->estimator = g_strdup(point->estimator);
    lenz_recorder_unlock(sweep->recorder);
    sweep->is_done[index] = true;
}

static bool copy_file(const char *from, const LenzFolder *to, const char *name, GError **error)
{
    g_autofree char *source = g_build_filename(from, name, NULL);
    g_autofree char *target = lenz_folder_file(to, name);
    g_autoptr(GMappedFile) file = g_mapped_file_new(source, FALSE, error);
    return file && lenz_atomic_file_write(target, g_mapped_file_get_contents(file),
                                          g_mapped_file_get_length(file), error);
}

static bool copy_point(const Sweep *sweep, const char *folder, int index, GError **error)
{
    g_autoptr(LenzSummary) point = load_point(sweep, folder, index);
    if (!point)
        return true;
    g_autofree char *name = lenz_folder_point_name(index);
    g_autofree char *from = g_build_filename(folder, name, NULL);
    g_autofree char *path = lenz_folder_file(lenz_recorder_get_folder(sweep->recorder), name);
    g_autoptr(LenzFolder) to = lenz_folder_claim(path, error);
    if (!to)
        return false;
    for (guint i = 0; i < point->steps->len; i++) {
        const char *file = lenz_summary_step(point, i)->file;
        if (file && !copy_file(from, to, file, error))
            return false;
    }
    /* The summary comes last: it is what makes the point count as finished. */
    return copy_file(from, to, LENZ_RESULT_PROJECT, error) &&
           copy_file(from, to, LENZ_RESULT_SUMMARY, error);
}

static bool merge(Sweep *sweep, const char *const *folders, GError **error)
{
    for (const char *const *folder = folders; *folder; folder++)
        for (int index = 0; index < sweep->n_points; index++) {
            if (sweep->is_done[index])
                continue;
            if (!copy_point(sweep, *folder, index, error))
                return false;
            adopt_point(sweep, index);
        }
    if (count_done(sweep, sweep->n_points) > 0)
        return true;
    return lenz_refuse(error,
                       _("These folders hold no finished point of this sweep. The points must "
                         "have been solved from the same project, with the same settings."));
}

static void relay(const LenzEvent *event, G_GNUC_UNUSED const LenzSummary *summary, void *data)
{
    const Sweep *sweep = data;
    if (event->kind != LENZ_EVENT_PHASE)
        return;
    lenz_recorder_set_fraction(
        sweep->recorder, (count_done(sweep, sweep->n_points) + event->fraction) / sweep->n_points);
    g_autofree char *message =
        g_strdup_printf(_("Point %d of %d: %s"), sweep->index + 1, sweep->n_points, event->message);
    lenz_recorder_begin_phase(sweep->recorder, event->phase, count_done(sweep, sweep->index),
                              message, NULL);
}

static bool leaves_geometry_alone(const char *key)
{
    return g_str_has_prefix(key, "physics.") || strstr(key, ".material.") || strstr(key, ".coil.");
}

static bool solve_point(Sweep *sweep, LenzMeshSeed *seed, GError **error)
{
    const LenzRunObserver observer = {.notify = relay, .data = sweep};
    g_autoptr(LenzProject) point = lenz_sweep_project(sweep->project, sweep->index, error);
    if (!point || !lenz_project_validate(point, NULL, error))
        return false;
    g_autoptr(LenzRecorder) inner =
        lenz_sweep_new_point_recorder(lenz_recorder_get_folder(sweep->recorder)->path,
                                      sweep->project, point, sweep->index, &observer, error);
    if (!inner)
        return false;
    if (!leaves_geometry_alone(sweep->project->sweep.key))
        lenz_mesh_seed_clear(seed);
    lenz_recorder_set_inner(sweep->recorder, inner);
    const bool solved = lenz_study_run_from(inner, &(LenzStudyOptions){0}, seed, error);
    lenz_recorder_set_inner(sweep->recorder, NULL);
    return solved;
}

/* A point that fails does not stop the others; the first failure is reported at the end. */
static bool solve_missing(Sweep *sweep, GError **error)
{
    g_auto(LenzMeshSeed) seed = {0};
    g_autoptr(GError) first_failure = NULL;
    for (sweep->index = 0; sweep->index < sweep->n_points; sweep->index++) {
        if (sweep->is_done[sweep->index])
            continue;
        g_autoptr(GError) failure = NULL;
        if (solve_point(sweep, &seed, &failure)) {
            adopt_point(sweep, sweep->index);
            if (!lenz_recorder_publish(sweep->recorder, count_done(sweep, sweep->index), error))
                return false;
            continue;
        }
        g_prefix_error(&failure, _("Point %d of the sweep: "), sweep->index + 1);
        lenz_recorder_warn(sweep->recorder, failure->message);
        if (!first_failure)
            first_failure = g_steal_pointer(&failure);
    }
    if (!first_failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&first_failure));
    return false;
}

static bool finish(const Sweep *sweep, GError **error)
{
    g_autoptr(GString) missing = g_string_new(NULL);
    for (int index = 0; index < sweep->n_points; index++)
        if (!sweep->is_done[index])
            g_string_append_printf(missing, "%s%d", missing->len > 0 ? ", " : "", index + 1);
    if (missing->len > 0) {
        g_autofree char *message =
            g_strdup_printf(_("These points of the sweep are still missing: %s."), missing->str);
        return lenz_recorder_finish(sweep->recorder, LENZ_STATUS_LIMIT, message, error);
    }
    if (sweep->any_at_limit)
        return lenz_recorder_finish(sweep->recorder, LENZ_STATUS_LIMIT,
                                    _("Some points ended at a limit on steps, unknowns or memory."),
                                    error);
    return lenz_recorder_finish(sweep->recorder, LENZ_STATUS_CONVERGED, NULL, error);
}

bool lenz_sweep_run(LenzRecorder *recorder, const LenzStudyOptions *options, GError **error)
{
    const LenzProject *project = lenz_recorder_get_project(recorder);
    const int n_points = lenz_sweep_count(&project->sweep);
    g_autofree bool *is_done = g_new0(bool, n_points);
    Sweep sweep = {
        .recorder = recorder, .project = project, .n_points = n_points, .is_done = is_done};
    LenzSummary *summary = lenz_recorder_lock(recorder);
    summary->sweep_key = g_strdup(project->sweep.key);
    summary->n_sweep_points = n_points;
    lenz_recorder_unlock(recorder);

    if (options->fresh)
        lenz_folder_remove_points(lenz_recorder_get_folder(recorder));
    for (int index = 0; index < n_points; index++)
        adopt_point(&sweep, index);
    if ((options->merge && !merge(&sweep, options->merge, error)) ||
        !lenz_recorder_start(recorder, error))
        return false;
    const int n_done = count_done(&sweep, n_points);
    if (n_done > 0 && !lenz_recorder_publish(recorder, n_done - 1, error))
        return false;
    return (options->merge || solve_missing(&sweep, error)) && finish(&sweep, error);
}
