#include "render/measure.h"

Measure measure(const LenzScene *scene)
{
    /* From an apex in no special place, a missing face cannot go unnoticed. */
    const LenzVec3 apex = lenz_vec3(-1, -2.3, -3.7);
    Measure sum = {0};
    for (guint i = 0; i < scene->solid->len / 3; i++) {
        const LenzTriangle triangle = lenz_scene_triangle(scene, i);
        const LenzVec3 normal = lenz_triangle_normal(&triangle);
        sum.area += lenz_vec3_norm(normal);
        sum.volume += lenz_vec3_dot(lenz_vec3_sub(triangle.at[0], apex), normal) / 3;
    }
    return sum;
}
