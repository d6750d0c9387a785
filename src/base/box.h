/* Axis-aligned boxes. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

typedef struct {
    LenzVec3 min, max;
} LenzBox;

/* The box that holds nothing; lenz_box_include() grows it. */
static inline LenzBox lenz_box_empty(void)
{
    return (LenzBox){lenz_vec3(INFINITY, INFINITY, INFINITY),
                     lenz_vec3(-INFINITY, -INFINITY, -INFINITY)};
}

static inline LenzBox lenz_box_include(LenzBox box, LenzVec3 point)
{
    return (LenzBox){lenz_vec3_min(box.min, point), lenz_vec3_max(box.max, point)};
}

static inline LenzBox lenz_box_join(LenzBox a, LenzBox b)
{
    return (LenzBox){lenz_vec3_min(a.min, b.min), lenz_vec3_max(a.max, b.max)};
}

/* What both hold. Where they lie apart, its `min` exceeds its `max`. */
static inline LenzBox lenz_box_overlap(LenzBox a, LenzBox b)
{
    return (LenzBox){lenz_vec3_max(a.min, b.min), lenz_vec3_min(a.max, b.max)};
}

/* Moves every side outwards by `margin`. */
static inline LenzBox lenz_box_widen(LenzBox box, double margin)
{
    const LenzVec3 shift = lenz_vec3(margin, margin, margin);
    return (LenzBox){lenz_vec3_sub(box.min, shift), lenz_vec3_add(box.max, shift)};
}

static inline bool lenz_box_is_empty(LenzBox box)
{
    return !(box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z);
}

/* The coordinate of a side. Side 2 d is at min.at[d], and side 2 d + 1 at max.at[d]. */
static inline double lenz_box_side(LenzBox box, int side)
{
    return side % 2 ? box.max.at[side / 2] : box.min.at[side / 2];
}

static inline LenzVec3 lenz_box_size(LenzBox box)
{
    return lenz_vec3_sub(box.max, box.min);
}

static inline LenzVec3 lenz_box_center(LenzBox box)
{
    return lenz_vec3_midpoint(box.min, box.max);
}

static inline double lenz_box_diagonal(LenzBox box)
{
    return lenz_vec3_distance(box.min, box.max);
}

/* The boundary counts as inside. */
static inline bool lenz_box_contains(LenzBox box, LenzVec3 p)
{
    return p.x >= box.min.x && p.x <= box.max.x && p.y >= box.min.y && p.y <= box.max.y &&
           p.z >= box.min.z && p.z <= box.max.z;
}

/* 0 where they overlap. */
static inline double lenz_box_distance(LenzBox a, LenzBox b)
{
    const LenzVec3 apart = lenz_vec3_max(lenz_vec3_sub(a.min, b.max), lenz_vec3_sub(b.min, a.max));
    return lenz_vec3_norm(lenz_vec3_max(apart, lenz_vec3(0, 0, 0)));
}
