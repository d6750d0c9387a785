/* The cells of one region of a mesh. */
#pragma once

#include "mesh/mesh.h"

/* For each cell, whether it lies in the region. Free with g_free(). */
uint8_t *lenz_region_new_mask(const LenzMesh *mesh, int region);

/* The origin for a region without cells. */
LenzVec3 lenz_region_centroid(const LenzMesh *mesh, int region, double *volume);
