/* Removes the facets of a surface that would stop it from being meshed. */
#pragma once

#include "geometry/surface/surface.h"

/* Where two curved faces run out in a cusp, both may end in the same triangle. This makes one facet
 * of each such pair, between the regions beyond them. The other is left with the same region on
 * both sides, for lenz_surface_merge_regions() to drop. */
void lenz_surface_merge_twins(LenzSurface *surface);

/* Removes flat facets whose corners lie on a line to within `tolerance`, by flipping their longest
 * edges. Such facets close T-junctions in exported files, and have no normal to speak of. */
void lenz_surface_mend_caps(LenzSurface *surface, double tolerance);
