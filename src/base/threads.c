#include "base/threads.h"

#include <omp.h>

int lenz_threads_count(void)
{
    return omp_get_max_threads();
}

int lenz_threads_index(void)
{
    return omp_get_thread_num();
}

void lenz_threads_set_count(int count)
{
    omp_set_num_threads(count);
}
