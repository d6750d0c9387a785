/* The scene of a project before it is solved. */
#pragma once

#include "geometry/check.h"
#include "geometry/preview.h"
#include "render/scene/cut.h"
#include "render/scene/scene.h"

/* The place of a finding of the model check. */
typedef struct {
    LenzVec3 place;
    LenzSeverity severity;
} LenzAlert;

/* The bodies, the walls, the probes and `alerts` (of LenzAlert; may be NULL), in a scene that the
 * caller owns. The cut is flat whatever its style. Coils get their arrows from coil-arrows.h. */
LenzScene *lenz_model_scene_new(const LenzProject *project, const LenzPreview *preview,
                                const LenzCut *cut, const GArray *alerts);

/* The box in which a cut has something to show. */
LenzBox lenz_model_cut_range(const LenzProject *project, const LenzPreview *preview);
