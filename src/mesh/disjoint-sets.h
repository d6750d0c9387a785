/* Disjoint sets of indices (union-find). Each set is named by its lowest member. */
#pragma once

#include "base/index.h"

#include <glib.h>
#include <stdbool.h>

/* Every index starts alone. Free with g_free(). */
static inline LenzIndex *lenz_sets_new(LenzIndex count)
{
    LenzIndex *sets = g_new(LenzIndex, count);
    for (LenzIndex i = 0; i < count; i++)
        sets[i] = i;
    return sets;
}

static inline LenzIndex lenz_sets_find(LenzIndex *sets, LenzIndex member)
{
    while (sets[member] != member)
        member = sets[member] = sets[sets[member]];
    return member;
}

/* Returns false if the two were in one set already. */
static inline bool lenz_sets_join(LenzIndex *sets, LenzIndex first, LenzIndex second)
{
    const LenzIndex a = lenz_sets_find(sets, first), b = lenz_sets_find(sets, second);
    sets[MAX(a, b)] = MIN(a, b);
    return a != b;
}
