#include "study/recorder.h"

#include "base/atomic-file.h"
#include "study/fingerprint.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct LenzRecorder {
    const LenzProject *project;
    LenzFolder *folder;
    LenzRunObserver observer;
    double fraction;

    GMutex mutex; /* guards the rest, and summary.json */
    LenzSummary *summary;
    GHashTable *cache;
    bool owns_summary_file; /* false while the file is that of an earlier run */
    LenzRecorder *inner;
};

static LenzSummary *new_summary(const LenzProject *project, const char *fingerprint)
{
    LenzRunKind kind = LENZ_RUN_ADAPTIVE;
    if (project->sweep.present)
        kind = LENZ_RUN_SWEEP;
    else if (project->physics.type == LENZ_PHYSICS_TRANSIENT)
        kind = LENZ_RUN_TRANSIENT;
    LenzSummary *summary = lenz_summary_new(kind);
    summary->fingerprint = fingerprint ? g_strdup(fingerprint) : lenz_project_fingerprint(project);
    summary->goal = g_strdup(project->solve.goal);
    summary->tolerance = project->solve.tolerance;
    summary->is_rms = project->physics.amplitude == LENZ_AMPLITUDE_RMS;
    return summary;
}

static bool write_text(const LenzRecorder *recorder, const char *name, const char *text,
                       GError **error)
{
    g_autofree char *path = lenz_folder_file(recorder->folder, name);
    return lenz_atomic_file_write(path, text, strlen(text), error);
}

static bool write_summary(const LenzRecorder *recorder, GError **error)
{
    if (!recorder->owns_summary_file)
        return true;
    g_autofree char *text = lenz_summary_to_json_cached(recorder->summary, recorder->cache);
    return write_text(recorder, LENZ_RESULT_SUMMARY, text, error);
}

LenzRecorder *lenz_recorder_new(const char *folder, const LenzProject *project,
                                const char *fingerprint, const LenzRunObserver *observer,
                                GError **error)
{
    g_autoptr(LenzRecorder) recorder = g_new0(LenzRecorder, 1);
    g_mutex_init(&recorder->mutex);
    recorder->project = project;
    recorder->observer = *observer;
    recorder->summary = new_summary(project, fingerprint);
    if (recorder->summary->kind == LENZ_RUN_TRANSIENT)
        recorder->cache = lenz_summary_cache_new();
    recorder->folder = lenz_folder_claim(folder, error);
    if (!recorder->folder)
        return NULL;
    recorder->owns_summary_file = !lenz_result_is_folder(folder);
    return write_summary(recorder, error) ? g_steal_pointer(&recorder) : NULL;
}

void lenz_recorder_free(LenzRecorder *recorder)
{
    g_clear_pointer(&recorder->cache, g_hash_table_unref);
    lenz_summary_unref(recorder->summary);
    lenz_folder_free(recorder->folder);
    g_mutex_clear(&recorder->mutex);
    g_free(recorder);
}

const LenzProject *lenz_recorder_get_project(const LenzRecorder *recorder)
{
    return recorder->project;
}

const LenzFolder *lenz_recorder_get_folder(const LenzRecorder *recorder)
{
    return recorder->folder;
}

const LenzSummary *lenz_recorder_get_summary(const LenzRecorder *recorder)
{
    return recorder->summary;
}

LenzSummary *lenz_recorder_load_earlier(const LenzRecorder *recorder)
{
    g_autoptr(LenzSummary) earlier = lenz_result_load_summary(recorder->folder->path, NULL);
    if (!earlier || g_strcmp0(earlier->fingerprint, recorder->summary->fingerprint) != 0)
        return NULL;
    return g_steal_pointer(&earlier);
}

bool lenz_recorder_start(LenzRecorder *recorder, GError **error)
{
    g_autofree char *folder = g_canonicalize_filename(recorder->folder->path, NULL);
    g_autofree char *project = lenz_project_to_text(recorder->project, folder);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&recorder->mutex);
    /* The summary goes first, so that it never names a step that is gone. */
    recorder->owns_summary_file = true;
    if (!write_summary(recorder, error))
        return false;
    lenz_folder_tidy(recorder->folder, recorder->summary);
    return write_text(recorder, LENZ_RESULT_PROJECT, project, error);
}

LenzSummary *lenz_recorder_lock(LenzRecorder *recorder)
{
    g_mutex_lock(&recorder->mutex);
    return recorder->summary;
}

void lenz_recorder_unlock(LenzRecorder *recorder)
{
    g_mutex_unlock(&recorder->mutex);
}

void lenz_recorder_warn(LenzRecorder *recorder, const char *sentence)
{
    lenz_summary_warn(lenz_recorder_lock(recorder), sentence);
    lenz_recorder_unlock(recorder);
}

void lenz_recorder_warn_all(LenzRecorder *recorder, const GPtrArray *sentences)
{
    for (guint i = 0; sentences && i < sentences->len; i++)
        lenz_recorder_warn(recorder, sentences->pdata[i]);
}

bool lenz_recorder_store(LenzRecorder *recorder, int index, const LenzStep *step,
                         LenzStepSummary *record, GError **error)
{
    g_autofree char *name = lenz_folder_step_name(index);
    g_autofree char *path = lenz_folder_file(recorder->folder, name);
    if (!lenz_step_save(step, path, error))
        return false;
    g_free(record->file);
    record->file = g_steal_pointer(&name);
    return true;
}

void lenz_recorder_put(LenzRecorder *recorder, int index, LenzStepSummary *record)
{
    GPtrArray *steps = lenz_recorder_lock(recorder)->steps;
    if ((guint)index < steps->len)
        g_ptr_array_remove_index(steps, index);
    g_ptr_array_insert(steps, index, record);
    lenz_recorder_unlock(recorder);
}

static void notify(const LenzRecorder *recorder, LenzEventKind kind, LenzPhase phase, int index,
                   const char *message)
{
    g_auto(LenzEvent) event = {kind, phase, index, recorder->fraction, g_strdup(message)};
    if (recorder->observer.notify)
        recorder->observer.notify(&event, recorder->summary, recorder->observer.data);
}

bool lenz_recorder_publish(LenzRecorder *recorder, int index, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&recorder->mutex);
    if (!write_summary(recorder, error))
        return false;
    g_clear_pointer(&locker, g_mutex_locker_free);
    notify(recorder, LENZ_EVENT_STEP, LENZ_PHASE_ESTIMATE, index, NULL);
    return true;
}

void lenz_recorder_set_fraction(LenzRecorder *recorder, double fraction)
{
    recorder->fraction = fmax(recorder->fraction, fmin(fraction, 1));
}

bool lenz_recorder_pauses(const LenzRecorder *recorder)
{
    return recorder->observer.wait != NULL;
}

static const char *phase_message(LenzPhase phase)
{
    static const char *const messages[] = {
        [LENZ_PHASE_MESH] = N_("Making the first mesh"),    [LENZ_PHASE_SOLVE] = N_("Solving"),
        [LENZ_PHASE_ESTIMATE] = N_("Estimating the error"), [LENZ_PHASE_MARK] = N_("Marking cells"),
        [LENZ_PHASE_REFINE] = N_("Refining the mesh"),
    };
    return _(messages[phase]);
}

static void wait_for_leave(LenzRecorder *recorder, double *theta)
{
    LenzCommand command;
    while ((command = recorder->observer.wait(recorder->observer.data)).kind == LENZ_COMMAND_THETA)
        *theta = command.theta;
    if (command.kind == LENZ_COMMAND_RUN)
        recorder->observer.wait = NULL;
}

void lenz_recorder_begin_phase(LenzRecorder *recorder, LenzPhase phase, int index,
                               const char *message, double *theta)
{
    if (lenz_recorder_pauses(recorder) && theta) {
        notify(recorder, LENZ_EVENT_PAUSED, phase, index, NULL);
        wait_for_leave(recorder, theta);
    }
    notify(recorder, LENZ_EVENT_PHASE, phase, index, message ? message : phase_message(phase));
}

bool lenz_recorder_finish(LenzRecorder *recorder, LenzStatus status, const char *message,
                          GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&recorder->mutex);
    lenz_summary_set_status(recorder->summary, status, message);
    return write_summary(recorder, error);
}

void lenz_recorder_set_inner(LenzRecorder *recorder, LenzRecorder *inner)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&recorder->mutex);
    recorder->inner = inner;
}

const LenzSummary *lenz_recorder_cancel(LenzRecorder *recorder)
{
    LenzSummary *summary = lenz_recorder_lock(recorder);
    if (summary->status != LENZ_STATUS_RUNNING) {
        lenz_recorder_unlock(recorder);
        return NULL;
    }
    if (recorder->inner)
        lenz_recorder_cancel(recorder->inner);
    lenz_summary_set_status(summary, LENZ_STATUS_CANCELLED,
                            _("The run was stopped. The finished steps are kept."));
    write_summary(recorder, NULL);
    return summary;
}
