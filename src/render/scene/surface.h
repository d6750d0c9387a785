/* Extracts the faces of a step that can be seen. */
#pragma once

#include "render/scene/colouring.h"

/* Fills the scene's `solid` and `cells`, in linear time. */
void lenz_surface_extract(LenzScene *scene, const LenzColouring *colouring,
                          const LenzDisplay *display);
