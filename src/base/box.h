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
