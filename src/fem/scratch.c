#include "fem/scratch.h"

#include "base/threads.h"

#define CACHE_LINE 128

LenzScratch lenz_scratch_new(size_t count, size_t size)
{
    const size_t stride = (count * size / CACHE_LINE + 2) * CACHE_LINE;
    return (LenzScratch){g_malloc0_n(lenz_threads_count(), stride), stride};
}

void lenz_scratch_clear(LenzScratch *scratch)
{
    g_clear_pointer(&scratch->memory, g_free);
}

void *lenz_scratch_get(const LenzScratch *scratch)
{
    return scratch->memory + scratch->stride * lenz_threads_index();
}
