#include "linalg/vector.h"

#include "linalg/kernel.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    N_CHUNKS = 32,
    LEAST_FOR_THREADS = 50000
};

static size_t chunk_start(LenzIndex n, int width, int chunk)
{
    return (size_t)n * chunk / N_CHUNKS * width;
}

double *lenz_vector_new_scratch(LenzIndex n, int width)
{
    return g_malloc_n((size_t)n * width + 1, sizeof(double));
}

/* A fresh page from calloc that is read before it is written faults twice, and the second fault
 * interrupts every thread. So zeros that will be added to are written. */
double *lenz_vector_new(LenzIndex n, int width)
{
    double *x = lenz_vector_new_scratch(n, width);
    lenz_vector_clear((size_t)n * width, x);
    return x;
}

void lenz_vector_clear(size_t length, double *x)
{
#pragma omp parallel for if (length > LEAST_FOR_THREADS)
    for (size_t chunk = 0; chunk < N_CHUNKS; chunk++) {
        const size_t begin = length * chunk / N_CHUNKS, end = length * (chunk + 1) / N_CHUNKS;
        memset(x + begin, 0, (end - begin) * sizeof *x);
    }
}

/* sums[2a + b] is the sum of x_i[a] y_i[b]. */
LENZ_VECTORISED static void add_products(size_t length, int width, const double *x, const double *y,
                                         double sums[4])
{
    double rr = 0, ri = 0, ir = 0, ii = 0;
    if (width == 1) {
#pragma omp simd reduction(+ : rr)
        for (size_t i = 0; i < length; i++)
            rr += x[i] * y[i];
    } else {
#pragma omp simd reduction(+ : rr, ri, ir, ii)
        for (size_t i = 0; i < length; i += 2) {
            rr += x[i] * y[i];
            ri += x[i] * y[i + 1];
            ir += x[i + 1] * y[i];
            ii += x[i + 1] * y[i + 1];
        }
    }
    sums[0] = rr;
    sums[1] = ri;
    sums[2] = ir;
    sums[3] = ii;
}

LenzDots lenz_vector_dots(LenzIndex n, int width, const double *x, const double *y)
{
    double sums[N_CHUNKS][4];
#pragma omp parallel for if (n > LEAST_FOR_THREADS)
    for (int chunk = 0; chunk < N_CHUNKS; chunk++) {
        const size_t begin = chunk_start(n, width, chunk), end = chunk_start(n, width, chunk + 1);
        add_products(end - begin, width, x + begin, y + begin, sums[chunk]);
    }
    LenzDots dots = {0};
    for (int chunk = 0; chunk < N_CHUNKS; chunk++) {
        const double *s = sums[chunk];
        dots.bilinear += (s[0] - s[3]) + I * (s[1] + s[2]);
        dots.conjugate += (s[0] + s[3]) + I * (s[1] - s[2]);
    }
    return dots;
}

double lenz_vector_norm(LenzIndex n, int width, const double *x)
{
    return sqrt(creal(lenz_vector_dots(n, width, x, x).conjugate));
}

LENZ_VECTORISED static void combine(size_t length, int width, double complex alpha, const double *x,
                                    double complex beta, double *y)
{
    const double ar = creal(alpha), ai = cimag(alpha), br = creal(beta), bi = cimag(beta);
    if (width == 1) {
#pragma omp simd
        for (size_t i = 0; i < length; i++)
            y[i] = ar * x[i] + br * y[i];
        return;
    }
#pragma omp simd
    for (size_t i = 0; i < length; i += 2) {
        const double re = ar * x[i] - ai * x[i + 1] + br * y[i] - bi * y[i + 1];
        const double im = ar * x[i + 1] + ai * x[i] + br * y[i + 1] + bi * y[i];
        y[i] = re;
        y[i + 1] = im;
    }
}

void lenz_vector_combine(LenzIndex n, int width, double complex alpha, const double *x,
                         double complex beta, double *y)
{
#pragma omp parallel for if (n > LEAST_FOR_THREADS)
    for (int chunk = 0; chunk < N_CHUNKS; chunk++) {
        const size_t begin = chunk_start(n, width, chunk), end = chunk_start(n, width, chunk + 1);
        combine(end - begin, width, alpha, x + begin, beta, y + begin);
    }
}
