/* The scene of a project before it is solved. */
#pragma once

#include "geometry/check.h"
#include "geometry/preview.h"
#include "render/scene/scene.h"

/* The place of a finding of the model check. */
typedef struct {
    LenzVec3 place;
    LenzSeverity severity;
} LenzAlert;

/* The bodies, the walls, the probes and `alerts` (of LenzAlert; may be NULL). Coils get their
 * arrows from coil-arrows.h. */
LenzScene *lenz_model_scene_new(const LenzProject *project, const LenzPreview *preview,
                                const GArray *alerts);

void lenz_scene_add_probes(LenzScene *scene, const LenzProject *project);
