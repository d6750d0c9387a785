/* The solids of a geometry file of any format, in the file's own numbers. It is shared by reference
 * and does not change. */
#pragma once

#include "geometry/cache.h"
#include "geometry/formats/import.h"
#include "geometry/surface/surface.h"
#include "mesh/mesh.h"
#include "model/project.h"

#include <gio/gio.h>

typedef struct {
    LenzImportRegion facts;
    LenzIndex n_cells;
    LenzSurface *surface; /* with outward normals */
    bool crosses_itself;
    LenzVec3 clash; /* a place where it does */
} LenzFileSolid;

typedef struct {
    char *path;
    char *stamp; /* changes with the file's contents */
    LenzImport *import;
    double unit; /* as in LenzImport, and millimetres for STEP and IGES */
    int n_solids;
    LenzFileSolid *solids;
    /* Of a volume mesh, else NULL. Regions are places in `solids`. */
    LenzMesh *mesh;
    LenzSurface *interfaces; /* between regions and to the outside */
} LenzGeometryFile;

/* Takes `stamp` over. Callers use lenz_geometry_cache_load() instead. */
LenzGeometryFile *lenz_geometry_file_read(const char *path, char *stamp, GCancellable *cancellable,
                                          GError **error);
void lenz_geometry_file_unref(LenzGeometryFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzGeometryFile, lenz_geometry_file_unref)

/* An array of int with the places in `solids` that a `solid`, or with `by_number` a `region`,
 * chooses: all of that name, or all there are if it is absent. Fails if there is none. */
GArray *lenz_geometry_file_choose(const LenzGeometryFile *file, const LenzPartChoice *choice,
                                  bool by_number, GError **error);

/* A floating LENZ_CAD_OPERAND for the chosen solids. Faceted solids are made plane to
 * within `tolerance`. */
GVariant *lenz_geometry_file_operand(const LenzGeometryFile *file, const GArray *chosen,
                                     const LenzSimilarity *map, double tolerance);

LenzGeometryFile *lenz_geometry_cache_load(LenzGeometryCache *cache, const char *path,
                                           GCancellable *cancellable, GError **error);

/* The reply of lenz-cad, which is remembered for as long as the request and the `stamps` of the
 * files that it names stay the same. Consumes a floating request. */
GVariant *lenz_geometry_cache_call_cad(LenzGeometryCache *cache, GVariant *request,
                                       const char *stamps, GCancellable *cancellable,
                                       GError **error);
