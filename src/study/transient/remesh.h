/* The changes of mesh that only a transient makes. Each returns a snapped mesh, or NULL if there
 * is nothing to gain. */
#pragma once

#include "geometry/geometry.h"

/* The paper's rule: refines where the indicator exceeds 0.6 of the largest, and coarsens where it
 * is below 0.1 of it. */
LenzMesh *lenz_remesh_by_maximum(const LenzGeometry *geometry, const LenzMesh *mesh,
                                 const double *squares);

/* Undoes the bisections that cells with these squares do not need, if the sum of all may reach
 * `allowed`. */
LenzMesh *lenz_remesh_coarser(const LenzGeometry *geometry, const LenzMesh *mesh,
                              const double *squares, int order, double allowed);
