#include "render/scene/hull.h"

void lenz_hull_init(LenzHull *hull, LenzVec3 point)
{
    for (int i = 0; i < LENZ_HULL_POINTS; i++)
        hull->reach[i] = -INFINITY;
    lenz_hull_include(hull, point);
}

void lenz_hull_init_box(LenzHull *hull, LenzBox box)
{
    lenz_hull_init(hull, box.min);
    for (int i = 1; i < 8; i++)
        lenz_hull_include(hull,
                          lenz_vec3((i & 1 ? box.max : box.min).x, (i & 2 ? box.max : box.min).y,
                                    (i & 4 ? box.max : box.min).z));
}

void lenz_hull_include(LenzHull *hull, LenzVec3 point)
{
    int index = 0;
    for (int i = -2; i <= 2; i++) {
        for (int j = -2; j <= 2; j++) {
            for (int k = -2; k <= 2; k++, index++) {
                const double reach = i * point.x + j * point.y + k * point.z;
                if (reach > hull->reach[index]) {
                    hull->reach[index] = reach;
                    hull->points[index] = point;
                }
            }
        }
    }
}

LenzVec3 lenz_hull_centre(const LenzHull *hull)
{
    LenzBox box = lenz_box_empty();
    for (int i = 0; i < LENZ_HULL_POINTS; i++)
        box = lenz_box_include(box, hull->points[i]);
    return lenz_box_center(box);
}
