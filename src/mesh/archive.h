/* A mesh with all its refinement history as plain data, so that a run can resume. */
#pragma once

#include "mesh/mesh.h"

/* Returns a floating reference. */
GVariant *lenz_mesh_to_variant(const LenzMesh *mesh);

/* The mesh exactly as it was, or LENZ_ERROR_INPUT when the data are damaged. */
LenzMesh *lenz_mesh_new_from_variant(GVariant *variant, GError **error);
