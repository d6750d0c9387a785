/* The OpenMP thread team. Loops use `#pragma omp`; this file wraps the runtime's calls. */
#pragma once

/* The number of threads that a parallel loop will use. */
int lenz_threads_count(void);

/* The calling thread's place in its team, below lenz_threads_count(). */
int lenz_threads_index(void);

/* Sets the size of the team for loops started from the calling thread. */
void lenz_threads_set_count(int count);
