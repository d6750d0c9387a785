/* Geometry files that were read before, so that a preview or a check after each edit is quick.
 * A file is read again when its size or time changes. Any number of threads may share a cache. */
#pragma once

#include <glib.h>

typedef struct LenzGeometryCache LenzGeometryCache;

LenzGeometryCache *lenz_geometry_cache_new(void);
LenzGeometryCache *lenz_geometry_cache_ref(LenzGeometryCache *cache);
void lenz_geometry_cache_unref(LenzGeometryCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzGeometryCache, lenz_geometry_cache_unref)
