/* Finds the sharp edges of a surface made of cell faces. */
#pragma once

#include "render/scene/survey.h"

/* Neighbouring facets whose normals have a smaller cosine than this meet in a crease: 40°. */
#define LENZ_CREASE_COSINE 0.766

/* Appends a LenzCrease for each straight run of sharp edges to `all`, which may be NULL, and those
 * that fold inwards to `hollow` too. `sides` holds LenzCellFace. With `by_region` each region is a
 * surface of its own. */
void lenz_creases_find(const LenzMesh *mesh, const GArray *sides, bool by_region, GArray *all,
                       GArray *hollow);
