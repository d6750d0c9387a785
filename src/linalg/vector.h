/* Dense vectors of `n` entries, each of `width` doubles: 1 for real, 2 for complex. Sums are taken
 * in an order that does not depend on the number of threads. */
#pragma once

#include "base/index.h"

#include <complex.h>
#include <stddef.h>

typedef struct {
    double complex bilinear;  /* sum of x_i y_i */
    double complex conjugate; /* sum of conj(x_i) y_i */
} LenzDots;

/* Zeroed. Free with g_free(). */
double *lenz_vector_new(LenzIndex n, int width);

/* Not zeroed, so it takes memory only as far as it is written. Free with g_free(). */
double *lenz_vector_new_scratch(LenzIndex n, int width);

void lenz_vector_clear(size_t length, double *x);

LenzDots lenz_vector_dots(LenzIndex n, int width, const double *x, const double *y);

/* The Euclidean norm. */
double lenz_vector_norm(LenzIndex n, int width, const double *x);

/* y = alpha x + beta y. Real vectors take the real parts of the factors. */
void lenz_vector_combine(LenzIndex n, int width, double complex alpha, const double *x,
                         double complex beta, double *y);

static inline void lenz_vector_scale(LenzIndex n, int width, double complex factor, double *x)
{
    lenz_vector_combine(n, width, 0, x, factor, x);
}
