/* A hash table from unordered pairs of vertices to indices. GHashTable would take an allocation or
 * a call through a pointer for each of many millions of look-ups. */
#pragma once

#include "base/index.h"

#include <glib.h>

typedef struct {
    LenzIndex low, high, value;
} LenzPairEntry;

/* Starts as {0}. */
typedef struct {
    LenzPairEntry *entries;
    size_t capacity, count;
} LenzPairTable;

void lenz_pair_table_clear(LenzPairTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzPairTable, lenz_pair_table_clear)

/* LENZ_NONE for a pair that is not there. */
LenzIndex lenz_pair_table_find(const LenzPairTable *table, LenzIndex a, LenzIndex b);

/* Returns the pair's value, which becomes `value` if the pair is new. */
LenzIndex lenz_pair_table_add(LenzPairTable *table, LenzIndex a, LenzIndex b, LenzIndex value);
