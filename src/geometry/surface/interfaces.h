/* The surfaces within a mesh of tetrahedra. */
#pragma once

#include "geometry/formats/import.h"
#include "geometry/surface/surface.h"
#include "mesh/mesh.h"

/* The faces between regions and to the outside, with normals from their first region to their
 * second. They are curved where `source`, if not NULL, has midpoints for the same cells. */
LenzSurface *lenz_mesh_interfaces(const LenzMesh *mesh, const LenzImport *source);
