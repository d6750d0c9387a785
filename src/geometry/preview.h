/* The surfaces of a project's bodies, to be drawn before anything is meshed. */
#pragma once

#include "base/index.h"
#include "base/vec3.h"
#include "geometry/cache.h"
#include "model/project.h"

#include <gio/gio.h>

/* In metres. Triangles run counter-clockwise as seen from outside. */
typedef struct {
    LenzIndex n_points, n_triangles, n_creases;
    LenzVec3 *points;
    LenzIndex (*triangles)[3];
    LenzIndex (*creases)[2]; /* the sharp and the open edges, for an outline */
    double volume;           /* 0 when the surface is open */
    int32_t region;          /* in meshes: its own, or that of the coil whose lead it is */
    LenzVec3 min, max;
    char *failure; /* why the body has no triangles, or NULL */
} LenzPreviewBody;

typedef struct {
    guint n_bodies;
    LenzPreviewBody *bodies; /* as in the project */
    /* The walls of a `grid` or a `mesh`. With shapes it has no triangles: draw the air box. */
    LenzPreviewBody domain;
    LenzVec3 air_min, air_max; /* as given, or as it will be chosen */
} LenzPreview;

/* Any thread may call this. Plain shapes and cached files take milliseconds; a new CAD file or a
 * new `subtract` starts a helper program. `cache` may be NULL. Returns NULL only when cancelled. */
LenzPreview *lenz_preview_new(const LenzProject *project, LenzGeometryCache *cache,
                              GCancellable *cancellable);
void lenz_preview_free(LenzPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzPreview, lenz_preview_free)
