/* Evenly spaced points on a surface, where arrows stand. */
#pragma once

#include "base/box.h"
#include "geometry/surface/triangle.h"

#include <glib.h>

/* Appends to `points` (of LenzVec3) where the lines of a lattice that fills `box` pierce the
 * triangle. The lines run along the axis nearest to its normal, so a plane gets a square pattern.
 */
void lenz_lattice_pierce(LenzBox box, double spacing, const LenzTriangle *triangle, GArray *points);
