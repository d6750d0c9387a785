/* Fills in the legend of a step's scene. */
#pragma once

#include "render/scene/colouring.h"

/* Call it once the solid is complete, since a field's scale spans the values that are seen. */
void lenz_legend_fill(LenzScene *scene, const LenzColouring *colouring, const LenzDisplay *display);

/* The number that a phasor gives at phase 0, as shaders/surface.frag reads it. */
double lenz_legend_read(const LenzLegend *legend, LenzPhasor3 value);
