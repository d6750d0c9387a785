/* Lets a callback for any number of points work with buffers on the stack. */
#pragma once

#include "fem/load.h"

enum {
    LENZ_BATCH_SIZE = 64
};

/* Up to LENZ_BATCH_SIZE of the points, from the `first` on. */
static inline LenzCellPoints lenz_cell_points_batch(const LenzCellPoints *at, int first)
{
    return (LenzCellPoints){at->cell, at->map, MIN(at->n_points - first, LENZ_BATCH_SIZE),
                            at->points + first};
}
