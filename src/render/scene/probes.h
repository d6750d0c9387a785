/* The probes of a project, on its model or on a step. */
#pragma once

#include "model/project.h"
#include "render/scene/scene.h"

void lenz_scene_add_probes(LenzScene *scene, const LenzProject *project);
