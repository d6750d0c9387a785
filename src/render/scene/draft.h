/* A coarser copy of a scene's solid, which slow graphics draw while the view moves. */
#pragma once

#include "render/scene/scene.h"

/* Fills the scene's `draft` if its `solid` is large. */
void lenz_scene_make_draft(LenzScene *scene);
