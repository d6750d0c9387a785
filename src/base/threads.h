/* The OpenMP thread team. Loops use `#pragma omp`; this file wraps the runtime's calls. */
#pragma once

#include "base/index.h"

/* The number of threads that a parallel loop will use. */
int lenz_threads_count(void);

/* The calling thread's place in its team, below lenz_threads_count(). */
int lenz_threads_index(void);

/* Sets the size of the team for loops started from the calling thread. */
void lenz_threads_set_count(int count);

/* Adds the share of the items from `first` up to `end` to `sums`. Threads call it at once. */
typedef void (*LenzSumFunc)(LenzIndex first, LenzIndex end, double *sums, const void *data);

/* Adds `n_sums` sums over `count` items to `sums`, in an order that does not depend on the number
 * of threads, so that neither does the rounding. */
void lenz_threads_sum(LenzIndex count, LenzSumFunc add, const void *data, size_t n_sums,
                      double *sums);
