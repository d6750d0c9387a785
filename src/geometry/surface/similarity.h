/* Maps that scale, turn and move. */
#pragma once

#include "base/vec3.h"

/* The map x -> offset + scale (x.x axes[0] + x.y axes[1] + x.z axes[2]), with orthonormal axes. */
typedef struct {
    double scale;
    LenzVec3 axes[3];
    LenzVec3 offset;
} LenzSimilarity;

LenzSimilarity lenz_similarity_scaling(double scale);

/* First `inner`, then `outer`. */
LenzSimilarity lenz_similarity_compose(const LenzSimilarity *outer, const LenzSimilarity *inner);
LenzVec3 lenz_similarity_apply(const LenzSimilarity *map, LenzVec3 point);

/* Leaves out the offset. */
LenzVec3 lenz_similarity_apply_to_vector(const LenzSimilarity *map, LenzVec3 vector);
