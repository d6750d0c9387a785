/* Takes the gradient out of a field that is constant in each cell of a coil: the orthogonal
 * projection v -> v - grad p, with p = 0 on the terminals. */
#pragma once

#include "physics/coil/path.h"

typedef enum {
    /* p is continuous, so a curl-free field stays curl-free. */
    LENZ_POTENTIAL_ON_VERTICES,
    /* p is continuous at the centres of faces only (Crouzeix and Raviart). The result is exactly
     * divergence-free, and crosses the coil's surface at the terminals alone. */
    LENZ_POTENTIAL_ON_FACES,
} LenzPotentialKind;

typedef struct LenzProjection LenzProjection;

/* The path must outlive the projection. */
LenzProjection *lenz_projection_new(const LenzCoilPath *path, LenzPotentialKind kind,
                                    GError **error);
void lenz_projection_free(LenzProjection *projection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzProjection, lenz_projection_free)

/* `vectors` has one for each cell of the path. Unless it is NULL, `potential` receives p at each
 * vertex or face of the mesh. */
void lenz_projection_apply(const LenzProjection *projection, LenzVec3 *vectors, double *potential);
