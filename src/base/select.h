/* Hoare's selection, for splitting items in space at a median. */
#pragma once

#include <string.h>

#include "base/index.h"

/* Where an item lies along an axis. */
typedef double (*LenzPositionFunc)(const void *item, int axis);

/* Reorders the items, of `size` bytes each, so that none before `rank` lies beyond any from it on.
 * `spare` is room for one item. It is inline so that each caller gets a version for its type. */
static inline void lenz_select_rank(void *items, LenzIndex count, size_t size, LenzIndex rank,
                                    LenzPositionFunc position, int axis, void *spare)
{
    char *const bytes = items;
    for (LenzIndex low = 0, high = count - 1; low < high;) {
        const double pivot = position(bytes + rank * size, axis);
        LenzIndex i = low, j = high;
        while (i <= j) {
            while (position(bytes + i * size, axis) < pivot)
                i++;
            while (position(bytes + j * size, axis) > pivot)
                j--;
            if (i > j)
                break;
            memcpy(spare, bytes + i * size, size);
            memmove(bytes + i++ * size, bytes + j * size, size);
            memcpy(bytes + j-- * size, spare, size);
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
}
