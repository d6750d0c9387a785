/* Builds one scene in a thread. A job holds copies and references, and no widget. */
#pragma once

#include "render/plot/plot.h"
#include "render/scene/coil-arrows.h"
#include "render/scene/display.h"

typedef struct {
    LenzProject *project; /* may be NULL for a step */
    LenzDisplay display;  /* a model heeds only its cut */

    /* For a model. */
    LenzGeometryCache *cache;
    LenzPreview *preview; /* is made if it is NULL */
    LenzCoilPaths *paths;
    GArray *alerts;   /* may be NULL */
    bool finds_paths; /* takes the seconds that coils of no simple shape need */

    /* For a step. */
    LenzStep *step;
    LenzSurvey *survey; /* is made if it is NULL */
    bool suggests;      /* lets the step choose the air and the cut of `display`, and `camera` */
    bool keeps_cut;     /* whatever is suggested */
    LenzCamera camera;

    /* Results. */
    LenzScene *scene; /* NULL if it was cancelled */
    LenzPlot *histogram;
    bool lacks_paths;
} LenzSceneJob;

void lenz_scene_job_free(LenzSceneJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSceneJob, lenz_scene_job_free)

/* Takes over the job; lenz_scene_job_finish() hands it back, even when it was cancelled. */
void lenz_scene_job_run(LenzSceneJob *job, GCancellable *cancellable, GAsyncReadyCallback callback,
                        void *data);
LenzSceneJob *lenz_scene_job_finish(GAsyncResult *result);
