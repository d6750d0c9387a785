#include "mesh/pair-table.h"

#include <string.h>

void lenz_pair_table_clear(LenzPairTable *table)
{
    g_free(table->entries);
    *table = (LenzPairTable){0};
}

/* The pair's entry, or the empty one where it belongs. */
static inline LenzPairEntry *probe(const LenzPairTable *table, LenzIndex low, LenzIndex high)
{
    const uint64_t key = (uint64_t)low << 32 | (uint32_t)high;
    for (size_t i = key * 0x9e3779b97f4a7c15u >> 32;; i++) {
        LenzPairEntry *entry = &table->entries[i & (table->capacity - 1)];
        if (entry->value == LENZ_NONE || (entry->low == low && entry->high == high))
            return entry;
    }
}

static void grow(LenzPairTable *table)
{
    const LenzPairTable old = *table;
    table->capacity = MAX(1024, 2 * old.capacity);
    table->entries = g_new(LenzPairEntry, table->capacity);
    memset(table->entries, 0xff, table->capacity * sizeof *table->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].value != LENZ_NONE)
            *probe(table, old.entries[i].low, old.entries[i].high) = old.entries[i];
    g_free(old.entries);
}

LenzIndex lenz_pair_table_find(const LenzPairTable *table, LenzIndex a, LenzIndex b)
{
    return table->count ? probe(table, MIN(a, b), MAX(a, b))->value : LENZ_NONE;
}

LenzIndex lenz_pair_table_add(LenzPairTable *table, LenzIndex a, LenzIndex b, LenzIndex value)
{
    if (2 * table->count >= table->capacity)
        grow(table);
    LenzPairEntry *entry = probe(table, MIN(a, b), MAX(a, b));
    if (entry->value == LENZ_NONE) {
        *entry = (LenzPairEntry){MIN(a, b), MAX(a, b), value};
        table->count++;
    }
    return entry->value;
}
