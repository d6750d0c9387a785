#include "linalg/parts.h"

/* Fewer unknowns are done before a second thread wakes. */
#define LEAST_FOR_THREADS 10000

static void run_parts(const LenzParts *parts, LenzRangeFunc function, void *data)
{
#pragma omp parallel for schedule(dynamic) if (parts->start[parts->count] > LEAST_FOR_THREADS)
    for (int p = 0; p < parts->count; p++)
        function(parts->start[p], parts->start[p + 1], data);
}

void lenz_parts_run(const LenzParts *parts, LenzRangeFunc function, void *data)
{
    run_parts(parts, function, data);
    function(parts->start[parts->count], lenz_parts_size(parts), data);
}

void lenz_parts_run_backward(const LenzParts *parts, LenzRangeFunc function, void *data)
{
    function(parts->start[parts->count], lenz_parts_size(parts), data);
    run_parts(parts, function, data);
}
