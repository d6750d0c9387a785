#include "geometry/surface/similarity.h"

LenzSimilarity lenz_similarity_scaling(double scale)
{
    return (LenzSimilarity){.scale = scale,
                            .axes = {lenz_vec3(1, 0, 0), lenz_vec3(0, 1, 0), lenz_vec3(0, 0, 1)}};
}

LenzVec3 lenz_similarity_apply_to_vector(const LenzSimilarity *map, LenzVec3 vector)
{
    LenzVec3 image = lenz_vec3(0, 0, 0);
    for (int d = 0; d < 3; d++)
        image = lenz_vec3_add_scaled(image, map->scale * vector.at[d], map->axes[d]);
    return image;
}

LenzVec3 lenz_similarity_apply(const LenzSimilarity *map, LenzVec3 point)
{
    return lenz_vec3_add(map->offset, lenz_similarity_apply_to_vector(map, point));
}

LenzSimilarity lenz_similarity_compose(const LenzSimilarity *outer, const LenzSimilarity *inner)
{
    LenzSimilarity both = {.scale = outer->scale * inner->scale,
                           .offset = lenz_similarity_apply(outer, inner->offset)};
    for (int d = 0; d < 3; d++)
        both.axes[d] = lenz_vec3_unit(lenz_similarity_apply_to_vector(outer, inner->axes[d]));
    return both;
}
