/* The colours of bodies, which tell their material. */
#pragma once

#include "model/project.h"
#include "render/look.h"

/* Region 0 is the air, and region i + 1 is body i. Its colour depends on no other body. `project`
 * may be NULL. */
LenzColour lenz_region_colour(const LenzProject *project, int region);
