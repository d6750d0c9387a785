/* Arrows of a field on the faces that are seen. */
#pragma once

#include "render/scene/colouring.h"

/* Call it once the solid is complete. Arrows stand only within `box`. */
void lenz_field_arrows_add(LenzScene *scene, const LenzColouring *colouring, LenzBox box);
