/* Makes a tetrahedral mesh coarser and better shaped. */
#pragma once

#include "geometry/meshing/sizes.h"
#include "mesh/mesh.h"

#include <gio/gio.h>

/* Every region keeps its shape. When cancelled it returns early, with a valid mesh. */
LenzMesh *lenz_improve(const LenzMesh *mesh, const LenzSizes *sizes, GCancellable *cancellable);
