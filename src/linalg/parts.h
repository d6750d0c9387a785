/* A numbering of unknowns that lets threads work without locks.
 *
 * The unknowns come as parts, then a separator. No two parts are coupled, so the parts can be
 * swept at the same time and the separator after them. That is exact Gauss-Seidel, and since the
 * parts depend on the problem alone, results are the same for any number of threads. */
#pragma once

#include "base/index.h"

#define LENZ_MAX_PARTS 8

typedef struct {
    int count;
    /* Part p is start[p] up to start[p + 1]; the separator counts as part `count`. */
    LenzIndex start[LENZ_MAX_PARTS + 2];
} LenzParts;

/* No parts: everything is in the separator. */
static inline LenzParts lenz_parts_serial(LenzIndex size)
{
    return (LenzParts){.start = {0, size}};
}

static inline LenzIndex lenz_parts_size(const LenzParts *parts)
{
    return parts->start[parts->count + 1];
}

/* Marks an item that no part has claimed. */
#define LENZ_UNCLAIMED 0xff

/* An item belongs to the one part that claims it, or else to the separator. */
static inline void lenz_parts_claim(uint8_t *owner, int part, int n_parts)
{
    *owner = (uint8_t)(*owner == LENZ_UNCLAIMED || *owner == part ? part : n_parts);
}

typedef void (*LenzRangeFunc)(LenzIndex begin, LenzIndex end, void *data);

/* The parts in threads, then the separator. */
void lenz_parts_run(const LenzParts *parts, LenzRangeFunc function, void *data);

/* The separator, then the parts in threads. */
void lenz_parts_run_backward(const LenzParts *parts, LenzRangeFunc function, void *data);
