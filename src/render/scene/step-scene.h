/* The scene of one step of a result. */
#pragma once

#include "render/scene/display.h"

/* Takes linear time in the cells. `project` is the one solved, and may be NULL. */
LenzScene *lenz_step_scene_new(const LenzSurvey *survey, const LenzProject *project,
                               const LenzDisplay *display);
