/* Moves a viewport's camera by mouse, touch and the arrow keys. */
#pragma once

#include "app/view/viewport.h"

/* Also makes the viewport emit "clicked" and "hovered". */
void lenz_navigation_attach(LenzViewport *viewport);

/* Comes nearer by some notches of the wheel, or with a negative number goes away. */
void lenz_navigation_zoom(LenzViewport *viewport, int steps);
