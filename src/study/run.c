#include "study/run.h"

#include "base/atomic-file.h"
#include "study/fingerprint.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct LenzRun {
    const LenzProject *project;
    LenzFolder *folder;
    LenzRunObserver observer;
    double fraction;

    GMutex mutex; /* guards the rest, and summary.json */
    LenzSummary *summary;
    GHashTable *cache;
    bool owns_summary_file; /* false while the file is that of an earlier run */
    LenzRun *inner;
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

static bool write_text(const LenzRun *run, const char *name, const char *text, GError **error)
{
    g_autofree char *path = lenz_folder_file(run->folder, name);
    return lenz_atomic_file_write(path, text, strlen(text), error);
}

static bool write_summary(const LenzRun *run, GError **error)
{
    if (!run->owns_summary_file)
        return true;
    g_autofree char *text = lenz_summary_to_json_cached(run->summary, run->cache);
    return write_text(run, LENZ_RESULT_SUMMARY, text, error);
}

LenzRun *lenz_run_new(const char *folder, const LenzProject *project, const char *fingerprint,
                      const LenzRunObserver *observer, GError **error)
{
    g_autoptr(LenzRun) run = g_new0(LenzRun, 1);
    g_mutex_init(&run->mutex);
    run->project = project;
    run->observer = *observer;
    run->summary = new_summary(project, fingerprint);
    if (run->summary->kind == LENZ_RUN_TRANSIENT)
        run->cache = lenz_summary_cache_new();
    run->folder = lenz_folder_claim(folder, error);
    if (!run->folder)
        return NULL;
    run->owns_summary_file = !lenz_result_is_folder(folder);
    return write_summary(run, error) ? g_steal_pointer(&run) : NULL;
}

void lenz_run_free(LenzRun *run)
{
    g_clear_pointer(&run->cache, g_hash_table_unref);
    lenz_summary_unref(run->summary);
    lenz_folder_free(run->folder);
    g_mutex_clear(&run->mutex);
    g_free(run);
}

const LenzProject *lenz_run_get_project(const LenzRun *run)
{
    return run->project;
}

const LenzFolder *lenz_run_get_folder(const LenzRun *run)
{
    return run->folder;
}

const LenzSummary *lenz_run_get_summary(const LenzRun *run)
{
    return run->summary;
}

LenzSummary *lenz_run_load_earlier(const LenzRun *run)
{
    g_autoptr(LenzSummary) earlier = lenz_result_load_summary(run->folder->path, NULL);
    if (!earlier || g_strcmp0(earlier->fingerprint, run->summary->fingerprint) != 0)
        return NULL;
    return g_steal_pointer(&earlier);
}

bool lenz_run_start(LenzRun *run, GError **error)
{
    g_autofree char *folder = g_canonicalize_filename(run->folder->path, NULL);
    g_autofree char *project = lenz_project_to_text(run->project, folder);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->mutex);
    /* The summary goes first, so that it never names a step that is gone. */
    run->owns_summary_file = true;
    if (!write_summary(run, error))
        return false;
    lenz_folder_tidy(run->folder, run->summary);
    return write_text(run, LENZ_RESULT_PROJECT, project, error);
}

LenzSummary *lenz_run_lock(LenzRun *run)
{
    g_mutex_lock(&run->mutex);
    return run->summary;
}

void lenz_run_unlock(LenzRun *run)
{
    g_mutex_unlock(&run->mutex);
}

void lenz_run_warn(LenzRun *run, const char *sentence)
{
    lenz_summary_warn(lenz_run_lock(run), sentence);
    lenz_run_unlock(run);
}

void lenz_run_warn_all(LenzRun *run, const GPtrArray *sentences)
{
    for (guint i = 0; sentences && i < sentences->len; i++)
        lenz_run_warn(run, sentences->pdata[i]);
}

bool lenz_run_store(LenzRun *run, int index, const LenzStep *step, LenzStepSummary *record,
                    GError **error)
{
    g_autofree char *name = lenz_folder_step_name(index);
    g_autofree char *path = lenz_folder_file(run->folder, name);
    if (!lenz_step_save(step, path, error))
        return false;
    g_free(record->file);
    record->file = g_steal_pointer(&name);
    return true;
}

void lenz_run_put(LenzRun *run, int index, LenzStepSummary *record)
{
    GPtrArray *steps = lenz_run_lock(run)->steps;
    if ((guint)index < steps->len)
        g_ptr_array_remove_index(steps, index);
    g_ptr_array_insert(steps, index, record);
    lenz_run_unlock(run);
}

static void notify(const LenzRun *run, LenzEventKind kind, LenzPhase phase, int index,
                   const char *message)
{
    g_auto(LenzEvent) event = {kind, phase, index, run->fraction, g_strdup(message)};
    if (run->observer.notify)
        run->observer.notify(&event, run->summary, run->observer.data);
}

bool lenz_run_publish(LenzRun *run, int index, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->mutex);
    if (!write_summary(run, error))
        return false;
    g_clear_pointer(&locker, g_mutex_locker_free);
    notify(run, LENZ_EVENT_STEP, LENZ_PHASE_ESTIMATE, index, NULL);
    return true;
}

void lenz_run_set_fraction(LenzRun *run, double fraction)
{
    run->fraction = fmax(run->fraction, fmin(fraction, 1));
}

bool lenz_run_pauses(const LenzRun *run)
{
    return run->observer.wait != NULL;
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

static void wait_for_leave(LenzRun *run, double *theta)
{
    LenzCommand command;
    while ((command = run->observer.wait(run->observer.data)).kind == LENZ_COMMAND_THETA)
        *theta = command.theta;
    if (command.kind == LENZ_COMMAND_RUN)
        run->observer.wait = NULL;
}

void lenz_run_begin_phase(LenzRun *run, LenzPhase phase, int index, const char *message,
                          double *theta)
{
    if (lenz_run_pauses(run) && theta) {
        notify(run, LENZ_EVENT_PAUSED, phase, index, NULL);
        wait_for_leave(run, theta);
    }
    notify(run, LENZ_EVENT_PHASE, phase, index, message ? message : phase_message(phase));
}

bool lenz_run_finish(LenzRun *run, LenzStatus status, const char *message, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->mutex);
    lenz_summary_set_status(run->summary, status, message);
    return write_summary(run, error);
}

void lenz_run_set_inner(LenzRun *run, LenzRun *inner)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->mutex);
    run->inner = inner;
}

const LenzSummary *lenz_run_cancel(LenzRun *run)
{
    LenzSummary *summary = lenz_run_lock(run);
    if (summary->status != LENZ_STATUS_RUNNING) {
        lenz_run_unlock(run);
        return NULL;
    }
    if (run->inner)
        lenz_run_cancel(run->inner);
    lenz_summary_set_status(summary, LENZ_STATUS_CANCELLED,
                            _("The run was stopped. The finished steps are kept."));
    write_summary(run, NULL);
    return summary;
}
