/* Ear clipping in the plane normal to the polygon's area vector. */
#include "geometry/formats/polygon.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const LenzVec3 *points;
    LenzIndex *ring; /* the corners that are left */
    int count;
    LenzVec3 normal;
    double flat; /* doubled areas up to this are rounding */
} Polygon;

static double turn(const Polygon *polygon, LenzIndex a, LenzIndex b, LenzIndex c)
{
    const LenzVec3 *p = polygon->points;
    return lenz_vec3_dot(polygon->normal, lenz_vec3_span(p[a], p[b], p[c]));
}

static void ear_at(const Polygon *polygon, int tip, LenzIndex ear[3])
{
    for (int k = 0; k < 3; k++)
        ear[k] = polygon->ring[(tip + polygon->count - 1 + k) % polygon->count];
}

/* A corner on the ear's edge blocks it too, or a triangle without area would be left over. */
static bool can_clip(const Polygon *polygon, int tip)
{
    LenzIndex ear[3];
    ear_at(polygon, tip, ear);
    if (turn(polygon, ear[0], ear[1], ear[2]) <= polygon->flat)
        return false;
    for (int i = 0; i < polygon->count; i++) {
        const LenzIndex p = polygon->ring[i];
        if (p != ear[0] && p != ear[1] && p != ear[2] &&
            turn(polygon, ear[2], ear[0], p) >= -polygon->flat &&
            turn(polygon, ear[0], ear[1], p) >= -polygon->flat &&
            turn(polygon, ear[1], ear[2], p) >= -polygon->flat)
            return false;
    }
    return true;
}

void lenz_polygon_triangulate(const LenzVec3 *points, const LenzIndex *corners, int count,
                              LenzIndex (*triangles)[3])
{
    LenzVec3 area = lenz_vec3(0, 0, 0);
    for (int i = 2; i < count; i++)
        area = lenz_vec3_add(
            area, lenz_vec3_span(points[corners[0]], points[corners[i - 1]], points[corners[i]]));
    g_autofree LenzIndex *ring = g_memdup2(corners, count * sizeof *corners);
    Polygon polygon = {points, ring, count, lenz_vec3_unit(area), 1e-12 * lenz_vec3_norm(area)};

    /* A polygon that crosses itself runs out of ears; the rest is then cut anyhow. */
    int tries_left = 64 * count;
    for (int tip = 1; polygon.count >= 3; tip = (tip + 1) % polygon.count) {
        if (polygon.count > 3 && tries_left-- > 0 && !can_clip(&polygon, tip))
            continue;
        ear_at(&polygon, tip, *triangles++);
        polygon.count--;
        memmove(ring + tip, ring + tip + 1, (polygon.count - tip) * sizeof *ring);
    }
}
