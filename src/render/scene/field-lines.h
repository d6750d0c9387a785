/* Field lines, spread evenly where the field is strong. */
#pragma once

#include "render/scene/colouring.h"

/* Whether the lines run through cells that are shown, which would hide them. */
bool lenz_field_lines_are_inside(const LenzColouring *colouring, const LenzDisplay *display);

/* Call it once the legend is filled. */
void lenz_field_lines_add(LenzScene *scene, const LenzColouring *colouring,
                          const LenzDisplay *display);
