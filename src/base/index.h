/* Index types, and lists of indices. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Numbers a vertex, an edge, a face, a cell or an unknown. */
typedef int32_t LenzIndex;

/* Numbers an entry of a sparse matrix, of which there may be more than 2^31. */
typedef int64_t LenzOffset;

#define LENZ_NONE ((LenzIndex)-1)

/* `count` times LENZ_NONE. Free with g_free(). */
LenzIndex *lenz_indices_new_none(size_t count);

/* Ascending. Quickest for lists that are short or nearly in order. */
void lenz_sort_indices(LenzIndex *indices, LenzIndex count);

/* The first place of `wanted` in a short list, or -1. */
static inline int lenz_find_index(const LenzIndex *indices, int count, LenzIndex wanted)
{
    for (int k = 0; k < count; k++)
        if (indices[k] == wanted)
            return k;
    return -1;
}
