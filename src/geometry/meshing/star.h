/* The cells around each vertex of a mesh that is being edited. */
#pragma once

#include "base/index.h"

#include <glib.h>

typedef struct {
    int count, capacity;
    LenzIndex *cells;
} LenzStar;

static inline void lenz_star_add(LenzStar *star, LenzIndex cell)
{
    if (star->count == star->capacity) {
        star->capacity = 2 * star->capacity + 8;
        star->cells = g_renew(LenzIndex, star->cells, star->capacity);
    }
    star->cells[star->count++] = cell;
}

static inline void lenz_star_remove(LenzStar *star, LenzIndex cell)
{
    int i = 0;
    while (star->cells[i] != cell)
        i++;
    star->cells[i] = star->cells[--star->count];
}
