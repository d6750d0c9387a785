/* Faceted solids in OpenCASCADE's text format, so that they can be joined with other solids. */
#pragma once

#include "geometry/surface/surface.h"

/* From closed LenzSurface with outward normals, after mapping them. Facets that lie in one plane
 * to within `tolerance` (after the map) become one face. Curved facets count as flat. */
char *lenz_brep_from_surfaces(const GPtrArray *surfaces, const LenzSimilarity *map,
                              double tolerance);
