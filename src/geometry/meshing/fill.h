/* Fills closed surfaces with tetrahedra, by lenz-tetgen. */
#pragma once

#include "geometry/formats/import.h"
#include "geometry/surface/surface.h"
#include "mesh/mesh.h"

#include <gio/gio.h>

/* Keeps the flat facets as they are, and gives the cells the regions that those name. */
LenzMesh *lenz_fill_surface(const LenzSurface *surface, GCancellable *cancellable, GError **error);

/* For a file of the kind LENZ_IMPORT_PLC. The regions are the numbers of its seeds, and further
 * numbers for the parts that have none. */
LenzMesh *lenz_fill_plc(const LenzImport *import, GCancellable *cancellable, GError **error);
