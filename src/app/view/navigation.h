/* Moves a viewport's camera by mouse, touch and keyboard. */
#pragma once

#include "app/view/viewport.h"

/* Also makes the viewport emit "clicked" and "hovered". */
void lenz_navigation_attach(LenzViewport *viewport);

/* Fits the scene as seen along an axis, or from its other side if it already is. Axis -1 is the
 * usual slanted view. */
void lenz_navigation_look_along(LenzViewport *viewport, int axis);
