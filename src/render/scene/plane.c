#include "render/scene/plane.h"

void lenz_plane_axes(LenzPlane plane, LenzVec3 axes[2])
{
    const LenzVec3 aside = fabs(plane.normal.z) < 0.7 ? lenz_vec3(0, 0, 1) : lenz_vec3(0, 1, 0);
    axes[0] = lenz_vec3_unit(lenz_vec3_cross(aside, plane.normal));
    axes[1] = lenz_vec3_cross(plane.normal, axes[0]);
}

bool lenz_plane_crossing(LenzPlane plane, LenzVec3 from, LenzVec3 to, LenzVec3 *point)
{
    const double a = lenz_plane_height(plane, from), b = lenz_plane_height(plane, to);
    if ((a > 0) == (b > 0))
        return false;
    *point = lenz_vec3_add_scaled(from, a / (a - b), lenz_vec3_sub(to, from));
    return true;
}

LenzPolygon lenz_plane_clip(LenzPlane plane, const LenzVec3 *corners, int count)
{
    LenzPolygon polygon = {0};
    for (int k = 0; k < count; k++) {
        LenzVec3 crossing;
        if (!lenz_plane_removes(plane, corners[k]))
            polygon.corners[polygon.count++] = corners[k];
        if (lenz_plane_crossing(plane, corners[k], corners[(k + 1) % count], &crossing))
            polygon.corners[polygon.count++] = crossing;
    }
    return polygon;
}

void lenz_plane_sort_corners(LenzPlane plane, LenzPolygon *polygon)
{
    LenzVec3 axes[2], middle = {0};
    lenz_plane_axes(plane, axes);
    for (int k = 0; k < polygon->count; k++)
        middle = lenz_vec3_add_scaled(middle, 1.0 / polygon->count, polygon->corners[k]);

    double angles[LENZ_MAX_POLYGON_CORNERS];
    for (int k = 0; k < polygon->count; k++) {
        const LenzVec3 corner = polygon->corners[k], spoke = lenz_vec3_sub(corner, middle);
        const double angle = atan2(lenz_vec3_dot(spoke, axes[1]), lenz_vec3_dot(spoke, axes[0]));
        int place = k;
        for (; place > 0 && angles[place - 1] > angle; place--) {
            angles[place] = angles[place - 1];
            polygon->corners[place] = polygon->corners[place - 1];
        }
        angles[place] = angle;
        polygon->corners[place] = corner;
    }
}
