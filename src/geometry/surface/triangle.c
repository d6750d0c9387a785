#include "geometry/surface/triangle.h"

static LenzVec3 edge(const LenzTriangle *t, int k)
{
    return lenz_vec3_sub(t->at[(k + 1) % 3], t->at[k]);
}

double lenz_triangle_longest_edge(const LenzTriangle *t)
{
    double longest = 0;
    for (int k = 0; k < 3; k++)
        longest = fmax(longest, lenz_vec3_norm2(edge(t, k)));
    return sqrt(longest);
}

double lenz_triangle_quality(const LenzTriangle *t)
{
    double squares = 0;
    for (int k = 0; k < 3; k++)
        squares += lenz_vec3_norm2(edge(t, k));
    return squares > 0 ? 4 * sqrt(3) * lenz_vec3_norm(lenz_triangle_normal(t)) / squares : 0;
}

static double clamp_share(double share)
{
    return share > 0 ? (share < 1 ? share : 1) : 0;
}

double lenz_segment_nearest(LenzVec3 a, LenzVec3 b, LenzVec3 point)
{
    const LenzVec3 along = lenz_vec3_sub(b, a);
    return clamp_share(lenz_vec3_dot(lenz_vec3_sub(point, a), along) / lenz_vec3_norm2(along));
}

double lenz_segment_distance(LenzVec3 a, LenzVec3 b, LenzVec3 point)
{
    return lenz_vec3_distance(point, lenz_vec3_between(a, b, lenz_segment_nearest(a, b, point)));
}

/* Of the point's projection on the plane; NaN for a triangle without area. */
static LenzVec3 plane_barycentric(const LenzTriangle *t, LenzVec3 point)
{
    const LenzVec3 u = edge(t, 0), v = lenz_vec3_sub(t->at[2], t->at[0]);
    const LenzVec3 offset = lenz_vec3_sub(point, t->at[0]), normal = lenz_vec3_cross(u, v);
    const double scale = 1 / lenz_vec3_norm2(normal);
    const double second = scale * lenz_vec3_dot(lenz_vec3_cross(offset, v), normal);
    const double third = scale * lenz_vec3_dot(lenz_vec3_cross(u, offset), normal);
    return lenz_vec3(1 - second - third, second, third);
}

LenzVec3 lenz_triangle_nearest(const LenzTriangle *t, LenzVec3 point)
{
    const LenzVec3 inside = plane_barycentric(t, point);
    if (inside.x >= 0 && inside.y >= 0 && inside.z >= 0)
        return inside;

    LenzVec3 nearest = lenz_vec3(1, 0, 0);
    double least = INFINITY;
    for (int k = 0; k < 3; k++) {
        if (inside.at[(k + 2) % 3] >= 0)
            continue;
        const LenzVec3 a = t->at[k], b = t->at[(k + 1) % 3];
        const double share = lenz_segment_nearest(a, b, point);
        const double square = lenz_vec3_norm2(lenz_vec3_sub(point, lenz_vec3_between(a, b, share)));
        if (square < least) {
            least = square;
            nearest.at[k] = 1 - share;
            nearest.at[(k + 1) % 3] = share;
            nearest.at[(k + 2) % 3] = 0;
        }
    }
    return nearest;
}

double lenz_triangle_distance(const LenzTriangle *t, LenzVec3 point)
{
    return lenz_vec3_distance(point, lenz_triangle_point(t, lenz_triangle_nearest(t, point)));
}

bool lenz_triangle_crossing(const LenzTriangle *t, LenzVec3 from, LenzVec3 to, double margin,
                            double *share)
{
    const LenzVec3 normal = lenz_vec3_unit(lenz_triangle_normal(t));
    const double start = lenz_vec3_dot(normal, lenz_vec3_sub(from, t->at[0]));
    const double end = lenz_vec3_dot(normal, lenz_vec3_sub(to, t->at[0]));
    if (!(start > margin && end < -margin) && !(start < -margin && end > margin))
        return false;
    *share = start / (start - end);
    const LenzVec3 hit = plane_barycentric(t, lenz_vec3_between(from, to, *share));
    return hit.x >= -1e-12 && hit.y >= -1e-12 && hit.z >= -1e-12;
}

/* The point of the segment ab that is nearest to the line through c and d. */
static LenzVec3 nearest_to_line(LenzVec3 a, LenzVec3 b, LenzVec3 c, LenzVec3 d)
{
    const LenzVec3 line = lenz_vec3_sub(d, c);
    const LenzVec3 across = lenz_vec3_cross(lenz_vec3_sub(b, a), line);
    const double share =
        lenz_vec3_dot(lenz_vec3_cross(lenz_vec3_sub(c, a), line), across) / lenz_vec3_norm2(across);
    return lenz_vec3_between(a, b, clamp_share(share));
}

/* Lowers `least` to the distance of the edges of one triangle from the other. */
static void approach(const LenzTriangle *edges, const LenzTriangle *other, double *least,
                     LenzVec3 *place)
{
    for (int k = 0; k < 3; k++) {
        const LenzVec3 a = edges->at[k], b = edges->at[(k + 1) % 3];
        LenzVec3 candidates[5] = {a};
        int count = 1;
        double share;
        if (lenz_triangle_crossing(other, a, b, 0, &share))
            candidates[count++] = lenz_vec3_between(a, b, share);
        for (int j = 0; j < 3; j++)
            candidates[count++] = nearest_to_line(a, b, other->at[j], other->at[(j + 1) % 3]);
        for (int i = 0; i < count; i++) {
            const double distance = lenz_triangle_distance(other, candidates[i]);
            if (distance < *least) {
                *least = distance;
                *place = candidates[i];
            }
        }
    }
}

double lenz_triangle_gap(const LenzTriangle *first, const LenzTriangle *second, LenzVec3 *place)
{
    double least = INFINITY;
    approach(first, second, &least, place);
    approach(second, first, &least, place);
    return least;
}
