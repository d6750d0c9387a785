#include "base/threads.h"

#include <glib.h>
#include <omp.h>

/* Enough to share out uneven work, and few enough to cost nothing. */
enum {
    N_RUNS = 64
};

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

void lenz_threads_sum(LenzIndex count, LenzSumFunc add, const void *data, size_t n_sums,
                      double *sums)
{
    double *shares[N_RUNS];
#pragma omp parallel for schedule(dynamic)
    for (int run = 0; run < N_RUNS; run++) {
        shares[run] = g_new0(double, n_sums);
        add((LenzIndex)((int64_t)count * run / N_RUNS),
            (LenzIndex)((int64_t)count * (run + 1) / N_RUNS), shares[run], data);
    }
    for (int run = 0; run < N_RUNS; run++) {
        for (size_t i = 0; i < n_sums; i++)
            sums[i] += shares[run][i];
        g_free(shares[run]);
    }
}
