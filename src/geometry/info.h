/* The facts of a geometry file, a mesh file or a project. */
#pragma once

#include "base/vec3.h"
#include "geometry/cache.h"
#include "model/project.h"

#include <gio/gio.h>

typedef struct {
    char *name; /* what `solid` or `region` takes; the number as text where the file has no name */
    double volume;
    gint64 n_cells;
    LenzVec3 min, max;
} LenzRegionInfo;

typedef struct {
    const char *format;  /* such as "STEP" or "Gmsh" */
    bool is_volume_mesh; /* its regions can be the `region` bodies of a `mesh` */
    double unit;         /* metres in one length of these facts; 0 when the file does not say */
    gint64 n_vertices;
    gint64 n_cells; /* volume cells; for a surface or a CAD file, facets */
    double volume;
    LenzVec3 min, max;
    bool closed;
    guint n_regions;
    LenzRegionInfo *regions; /* each solid or closed shell is one, in the order of `solid` */
    GStrv warnings;          /* translated; among them why a file has no volume */
    GStrv notes;             /* translated; the repairs */
} LenzGeometryInfo;

/* In the file's own numbers, and millimetres for STEP and IGES. Any thread may call this.
 * `cache` may be NULL. */
LenzGeometryInfo *lenz_geometry_info_for_file(const char *path, LenzGeometryCache *cache,
                                              GCancellable *cancellable, GError **error);

/* Builds the first mesh and describes it in the project's unit: the bodies, then the air. */
LenzGeometryInfo *lenz_geometry_info_for_project(const LenzProject *project,
                                                 GCancellable *cancellable, GError **error);

void lenz_geometry_info_free(LenzGeometryInfo *info);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzGeometryInfo, lenz_geometry_info_free)
