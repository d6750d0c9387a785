/* Keeps a viewport's scene in step with what is asked for and with the state of the controls. One
 * job runs at a time, and the next takes whatever has changed meanwhile. */
#pragma once

#include "app/view/view-state.h"
#include "app/view/viewport.h"
#include "geometry/cache.h"

#define LENZ_TYPE_SCENE_SOURCE (lenz_scene_source_get_type())
G_DECLARE_FINAL_TYPE(LenzSceneSource, lenz_scene_source, LENZ, SCENE_SOURCE, GObject)

/* Call g_object_run_dispose() on it before the viewport goes. */
LenzSceneSource *lenz_scene_source_new(LenzViewState *state, LenzViewport *viewport);

/* These are as in view.h. */
void lenz_scene_source_reset(LenzSceneSource *self);
void lenz_scene_source_show_model(LenzSceneSource *self, const LenzProject *project,
                                  LenzGeometryCache *cache);
void lenz_scene_source_set_findings(LenzSceneSource *self, const GPtrArray *findings);
void lenz_scene_source_show_step(LenzSceneSource *self, LenzStep *step, const LenzProject *project);
bool lenz_scene_source_is_busy(LenzSceneSource *self);
