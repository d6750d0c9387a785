/* A coarse, well-shaped triangulation of the true surfaces. */
#pragma once

#include "geometry/meshing/sizes.h"

#include <gio/gio.h>

/* Flat facets that carry their regions, patches and curves and do not cross each other. Fills in
 * the sizes on the way. */
LenzSurface *lenz_remesh(const LenzFeatures *features, LenzSizes *sizes, GCancellable *cancellable,
                         GError **error);
