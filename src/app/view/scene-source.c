#include "app/view/scene-source.h"

#include "app/view/cutting.h"
#include "app/view/scene-job.h"
#include "render/scene/model-scene.h"

#define PATIENCE_MS 500

struct _LenzSceneSource {
    GObject parent;
    LenzViewState *state;
    LenzViewport *viewport; /* NULL once disposed */

    LenzProject *project;
    LenzStep *step;       /* NULL while the model is asked for */
    LenzSurvey *survey;   /* the last that was made */
    LenzPreview *preview; /* of `project`, kept so that the cut moves quickly; or NULL */
    LenzGeometryCache *cache;
    LenzCoilPaths *paths;
    GArray *alerts;

    GCancellable *running; /* cancelled if its scene is no longer wanted */
    guint patience;        /* the timer until the user is told to wait */
    bool stale, finds_paths;
    bool model_is_new;     /* it has not been shown yet */
    bool aimed;            /* the camera has had its first direction */
    int suggested_regions; /* of the step that last chose the display; 0 if none has */
};

G_DEFINE_FINAL_TYPE(LenzSceneSource, lenz_scene_source, G_TYPE_OBJECT)

static void start_job(LenzSceneSource *self);

static bool follows(const LenzSceneSource *self)
{
    return self->state->role == LENZ_VIEW_FOLLOWS;
}

static void set_waiting(LenzSceneSource *self, bool waiting)
{
    if (waiting == self->state->waiting)
        return;
    self->state->waiting = waiting;
    lenz_view_state_changed(self->state, LENZ_CHANGED_WAITING);
}

static gboolean on_patience_ended(void *data)
{
    LenzSceneSource *self = data;
    self->patience = 0;
    set_waiting(self, true);
    return G_SOURCE_REMOVE;
}

static void aim(LenzSceneSource *self, const LenzCamera *camera)
{
    self->state->home = *camera;
    if (lenz_viewport_is_fitted(self->viewport))
        lenz_viewport_fit(self->viewport, camera, false);
}

static void take_suggestions(LenzSceneSource *self, const LenzSceneJob *job)
{
    self->suggested_regions = job->step->n_regions;
    self->state->display.air = job->display.air;
    if (!self->state->cut_is_chosen)
        self->state->display.cut = job->display.cut;
    if (!self->aimed || !job->survey->has_bodies)
        aim(self, &job->camera);
}

static void release_in_thread(GTask *task, G_GNUC_UNUSED void *source, void *survey,
                              G_GNUC_UNUSED GCancellable *cancellable)
{
    lenz_survey_unref(survey);
    g_task_return_boolean(task, TRUE);
}

/* Takes over the reference, which may be NULL. Handing the memory of millions of cells back to the
 * system would stall the window. */
static void release_later(LenzSurvey *survey)
{
    if (!survey)
        return;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
    g_task_set_task_data(task, survey, NULL);
    g_task_run_in_thread(task, release_in_thread);
}

static void describe_subject(LenzViewState *state, LenzSceneJob *job)
{
    lenz_survey_unref(state->survey);
    state->survey = job->survey ? lenz_survey_ref(job->survey) : NULL;
    lenz_plot_unref(state->histogram);
    state->histogram = g_steal_pointer(&job->histogram);
    state->unit = job->project ? job->project->unit : LENZ_UNIT_M;
    state->has_probes = job->project && job->project->probe_count > 0;
    if (job->preview)
        state->model_range = lenz_model_cut_range(job->project, job->preview);
}

/* `is_new` tells of other bodies than before, which may have left the cut behind. */
static void show(LenzSceneSource *self, LenzSceneJob *job, bool is_new)
{
    LenzViewState *state = self->state;
    describe_subject(state, job);
    lenz_viewport_set_scene(self->viewport, job->scene);
    if (job->suggests) {
        take_suggestions(self, job);
    } else if (!self->aimed && !follows(self) && !job->step) {
        lenz_display_suggest_camera(&job->camera, job->project);
        aim(self, &job->camera);
    }
    self->aimed = true;
    if (is_new && !follows(self) && lenz_cutting_recover(state))
        self->stale |= state->display.cut.active;

    /* In time the scale only grows, so that a decay can be seen. */
    const bool same_quantity = job->display.colouring == state->display.colouring &&
                               job->display.aspect == state->display.aspect;
    if (job->project && job->project->physics.type == LENZ_PHYSICS_TRANSIENT && same_quantity &&
        lenz_view_state_shows_field(state) && job->scene->legend.greatest > 0)
        state->display.least_top = job->scene->legend.scale.max;
    if (!state->display.keep_scale)
        state->display.scale = job->scene->legend.scale;
}

static void on_job_done(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data)
{
    g_autoptr(LenzSceneSource) self = data;
    g_autoptr(LenzSceneJob) job = lenz_scene_job_finish(result);
    g_autoptr(GCancellable) cancellable = g_steal_pointer(&self->running);
    const bool wanted = job->scene && !g_cancellable_is_cancelled(cancellable);
    if (!self->viewport)
        return;
    g_clear_handle_id(&self->patience, g_source_remove);
    lenz_viewport_expect_scene(self->viewport, false);
    LenzSurvey *shown = self->state->survey;
    LenzSurvey *outgoing = shown && shown != job->survey ? lenz_survey_ref(shown) : NULL;
    if (job->survey) {
        lenz_survey_unref(self->survey);
        self->survey = lenz_survey_ref(job->survey);
    }
    const bool is_new = job->step ? job->suggests || !self->state->survey : self->model_is_new;
    if (wanted)
        show(self, job, is_new);
    if (wanted && !job->step) {
        self->preview = g_steal_pointer(&job->preview);
        self->model_is_new = false;
    }
    /* The model is on the screen first, and the arrows that take longer follow. */
    self->finds_paths = wanted && job->lacks_paths && !job->finds_paths && !self->stale;
    if (self->stale || self->finds_paths)
        start_job(self);
    else
        set_waiting(self, false);
    if (wanted)
        lenz_view_state_changed(self->state, LENZ_CHANGED_SCENE | (is_new ? LENZ_CHANGED_CUT : 0));
    release_later(outgoing);
}

static void start_job(LenzSceneSource *self)
{
    LenzSceneJob *job = g_new0(LenzSceneJob, 1);
    job->project = self->project ? lenz_project_copy(self->project) : NULL;
    job->display = self->state->display;
    if (self->step) {
        job->step = lenz_step_ref(self->step);
        job->survey =
            self->survey && self->survey->step == self->step ? lenz_survey_ref(self->survey) : NULL;
        job->suggests = !follows(self) && self->suggested_regions != self->step->n_regions;
        job->keeps_cut = self->state->cut_is_chosen;
    } else {
        job->preview = g_steal_pointer(&self->preview);
        job->cache = lenz_geometry_cache_ref(self->cache);
        job->paths = lenz_coil_paths_ref(self->paths);
        job->alerts = self->alerts ? g_array_ref(self->alerts) : NULL;
        job->finds_paths = self->finds_paths;
    }
    self->stale = false;
    lenz_viewport_expect_scene(self->viewport, self->step != NULL);
    self->running = g_cancellable_new();
    self->patience = g_timeout_add(PATIENCE_MS, on_patience_ended, self);
    lenz_scene_job_run(job, self->running, on_job_done, g_object_ref(self));
}

static void request(LenzSceneSource *self)
{
    self->stale = self->project || self->step;
    if (self->stale && !self->running)
        start_job(self);
}

static void on_changed(LenzSceneSource *self, LenzViewChange changes)
{
    if (!(changes & LENZ_CHANGED_DISPLAY) || (!self->step && !(changes & LENZ_CHANGED_CUT)))
        return;
    /* The search for the paths of coils must not hold up the cut. */
    if (self->finds_paths)
        g_cancellable_cancel(self->running);
    request(self);
}

static void set_subject(LenzSceneSource *self, LenzStep *step, const LenzProject *project)
{
    /* An older step is still worth showing while the next is built; anything else is not. */
    if (!step || !self->step)
        g_cancellable_cancel(self->running);
    if (!step)
        g_clear_pointer(&self->survey, lenz_survey_unref);
    g_autoptr(LenzStep) old = self->step;
    self->step = step ? lenz_step_ref(step) : NULL;
    g_clear_pointer(&self->project, lenz_project_free);
    self->project = project ? lenz_project_copy(project) : NULL;
    g_clear_pointer(&self->preview, lenz_preview_free);
    self->model_is_new = !step;
    self->finds_paths = false;
    request(self);
}

void lenz_scene_source_reset(LenzSceneSource *self)
{
    set_subject(self, NULL, NULL);
    g_clear_pointer(&self->alerts, g_array_unref);
    self->aimed = false;
    self->suggested_regions = 0;
}

void lenz_scene_source_show_model(LenzSceneSource *self, const LenzProject *project,
                                  LenzGeometryCache *cache)
{
    if (cache && cache != self->cache) {
        lenz_geometry_cache_unref(self->cache);
        self->cache = lenz_geometry_cache_ref(cache);
    }
    self->state->display.least_top = 0;
    set_subject(self, NULL, project);
}

void lenz_scene_source_show_step(LenzSceneSource *self, LenzStep *step, const LenzProject *project)
{
    set_subject(self, step, project);
}

void lenz_scene_source_set_findings(LenzSceneSource *self, const GPtrArray *findings)
{
    const bool had_alerts = self->alerts && self->alerts->len > 0;
    g_clear_pointer(&self->alerts, g_array_unref);
    self->alerts = g_array_new(FALSE, FALSE, sizeof(LenzAlert));
    for (guint i = 0; findings && i < findings->len; i++) {
        const LenzFinding *finding = findings->pdata[i];
        const LenzAlert alert = {finding->place, finding->severity};
        if (finding->has_place)
            g_array_append_val(self->alerts, alert);
    }
    if (!self->step && (had_alerts || self->alerts->len > 0))
        request(self);
}

bool lenz_scene_source_is_busy(LenzSceneSource *self)
{
    return self->running != NULL;
}

static void dispose(GObject *object)
{
    LenzSceneSource *self = LENZ_SCENE_SOURCE(object);
    self->viewport = NULL;
    g_clear_handle_id(&self->patience, g_source_remove);
    lenz_scene_source_reset(self);
    G_OBJECT_CLASS(lenz_scene_source_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    LenzSceneSource *self = LENZ_SCENE_SOURCE(object);
    g_object_unref(self->state);
    lenz_geometry_cache_unref(self->cache);
    lenz_coil_paths_unref(self->paths);
    G_OBJECT_CLASS(lenz_scene_source_parent_class)->finalize(object);
}

static void lenz_scene_source_class_init(LenzSceneSourceClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lenz_scene_source_init(LenzSceneSource *self)
{
    self->cache = lenz_geometry_cache_new();
    self->paths = lenz_coil_paths_new();
}

LenzSceneSource *lenz_scene_source_new(LenzViewState *state, LenzViewport *viewport)
{
    LenzSceneSource *self = g_object_new(LENZ_TYPE_SCENE_SOURCE, NULL);
    self->state = g_object_ref(state);
    self->viewport = viewport;
    g_signal_connect_object(state, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
