#include "app/view/scene-job.h"

#include "estimate/marking.h"
#include "render/plot/step-plots.h"
#include "render/scene/colouring.h"
#include "render/scene/draft.h"
#include "render/scene/model-scene.h"
#include "render/scene/step-scene.h"

void lenz_scene_job_free(LenzSceneJob *job)
{
    g_clear_pointer(&job->project, lenz_project_free);
    g_clear_pointer(&job->cache, lenz_geometry_cache_unref);
    lenz_preview_free(job->preview);
    g_clear_pointer(&job->paths, lenz_coil_paths_unref);
    g_clear_pointer(&job->alerts, g_array_unref);
    lenz_step_unref(job->step);
    lenz_survey_unref(job->survey);
    lenz_scene_unref(job->scene);
    lenz_plot_unref(job->histogram);
    g_free(job);
}

static void build_model(LenzSceneJob *job, GCancellable *cancellable)
{
    const LenzCut *cut = &job->display.cut;
    if (!job->preview)
        job->preview = lenz_preview_new(job->project, job->cache, cancellable);
    if (!job->preview)
        return;
    if (job->finds_paths)
        lenz_coil_paths_find(job->paths, job->project, job->preview, cancellable);
    job->scene = lenz_model_scene_new(job->project, job->preview, cut, job->alerts);
    job->lacks_paths =
        !lenz_coil_arrows_add(job->scene, job->project, job->preview, cut, job->paths);
}

static void build_step(LenzSceneJob *job)
{
    LenzDisplay *display = &job->display;
    if (!job->survey)
        job->survey = lenz_survey_new(job->step);
    const LenzCut chosen = display->cut;
    if (job->suggests)
        lenz_display_suggest(display, &job->camera, job->survey, job->project);
    if (job->keeps_cut)
        display->cut = chosen;
    job->scene = lenz_step_scene_new(job->survey, job->project, display);
    if (g_str_equal(lenz_colouring_resolve(job->step, display->colouring), LENZ_COLOURING_MARKED)) {
        const double threshold =
            lenz_marking_threshold(display->marking, display->theta,
                                   lenz_survey_squares(job->survey), job->step->mesh->n_cells);
        job->histogram = lenz_histogram_plot_new(job->survey, threshold);
    }
}

static void build(GTask *task, G_GNUC_UNUSED void *source, void *data, GCancellable *cancellable)
{
    LenzSceneJob *job = data;
    if (job->step)
        build_step(job);
    else
        build_model(job, cancellable);
    if (job->scene)
        lenz_scene_make_draft(job->scene);
    g_task_return_pointer(task, job, (GDestroyNotify)lenz_scene_job_free);
}

void lenz_scene_job_run(LenzSceneJob *job, GCancellable *cancellable, GAsyncReadyCallback callback,
                        void *data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, build);
}

LenzSceneJob *lenz_scene_job_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
