/* Working memory for loops over cells. */
#pragma once

#include <glib.h>

/* Room for `count` items of `size` bytes for each thread, on cache lines of its own. */
typedef struct {
    char *memory;
    size_t stride;
} LenzScratch;

LenzScratch lenz_scratch_new(size_t count, size_t size);
void lenz_scratch_clear(LenzScratch *scratch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzScratch, lenz_scratch_clear)

/* The calling thread's share. */
void *lenz_scratch_get(const LenzScratch *scratch);
