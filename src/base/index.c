#include "base/index.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

/* Up to this length insertion beats qsort(). */
enum {
    SHORT_LIST = 200
};

LenzIndex *lenz_indices_new_none(size_t count)
{
    /* All bits set is LENZ_NONE. The spare entry keeps an empty list from being NULL. */
    return memset(g_new(LenzIndex, count + 1), 0xff, count * sizeof(LenzIndex));
}

static int compare_indices(const void *a, const void *b)
{
    return *(const LenzIndex *)a - *(const LenzIndex *)b;
}

void lenz_sort_indices(LenzIndex *indices, LenzIndex count)
{
    if (count > SHORT_LIST) {
        qsort(indices, count, sizeof *indices, compare_indices);
        return;
    }
    for (LenzIndex i = 1; i < count; i++) {
        const LenzIndex held = indices[i];
        LenzIndex j = i;
        for (; j > 0 && indices[j - 1] > held; j--)
            indices[j] = indices[j - 1];
        indices[j] = held;
    }
}
