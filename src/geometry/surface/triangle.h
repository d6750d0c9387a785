/* Flat triangles and segments in space. */
#pragma once

#include "base/vec3.h"

#include <stdbool.h>

typedef struct {
    LenzVec3 at[3];
} LenzTriangle;

/* As long as the triangle's area. */
static inline LenzVec3 lenz_triangle_normal(const LenzTriangle *t)
{
    return lenz_vec3_scale(0.5, lenz_vec3_span(t->at[0], t->at[1], t->at[2]));
}

static inline LenzVec3 lenz_triangle_point(const LenzTriangle *t, LenzVec3 barycentric)
{
    const LenzVec3 along = lenz_vec3_between(t->at[0], t->at[1], barycentric.at[1]);
    return lenz_vec3_add_scaled(along, barycentric.at[2], lenz_vec3_sub(t->at[2], t->at[0]));
}

static inline LenzVec3 lenz_triangle_centroid(const LenzTriangle *t)
{
    return lenz_triangle_point(t, lenz_vec3(1.0 / 3, 1.0 / 3, 1.0 / 3));
}

/* The three points, each near a corner, whose mean is exact for quadratic functions. */
static inline LenzVec3 lenz_triangle_gauss_point(const LenzTriangle *t, int corner)
{
    return lenz_vec3_midpoint(t->at[corner], lenz_triangle_centroid(t));
}

static inline double lenz_angle_between(LenzVec3 a, LenzVec3 b)
{
    return atan2(lenz_vec3_norm(lenz_vec3_cross(a, b)), lenz_vec3_dot(a, b));
}

double lenz_triangle_longest_edge(const LenzTriangle *t);

/* 1 when equilateral, 0 when flat. */
double lenz_triangle_quality(const LenzTriangle *t);

/* The share of the way from a to b at which the segment is nearest to the point. */
double lenz_segment_nearest(LenzVec3 a, LenzVec3 b, LenzVec3 point);
double lenz_segment_distance(LenzVec3 a, LenzVec3 b, LenzVec3 point);

/* The barycentric coordinates of the triangle's nearest point. */
LenzVec3 lenz_triangle_nearest(const LenzTriangle *t, LenzVec3 point);
double lenz_triangle_distance(const LenzTriangle *t, LenzVec3 point);

/* Whether the segment passes through the triangle with both ends more than `margin` off its plane,
 * and at which share of the way. */
bool lenz_triangle_crossing(const LenzTriangle *t, LenzVec3 from, LenzVec3 to, double margin,
                            double *share);

/* The distance between two triangles. `place` receives a point where they are nearest. */
double lenz_triangle_gap(const LenzTriangle *first, const LenzTriangle *second, LenzVec3 *place);
