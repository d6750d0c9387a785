#include "linalg/smoother.h"

#include "linalg/kernel.h"

#include <string.h>

struct LenzSmoother {
    const LenzMatrix *matrix;
    double *inverse_diagonal; /* 0 for an unknown that is left alone */
    uint8_t *idle;            /* rows in which nothing is relaxed, which a sweep need not read */
};

typedef struct {
    const LenzSmoother *smoother;
    int width;
    const double *b;
    double *x, *work;
} Sweep;

LenzSmoother *lenz_smoother_new(const LenzMatrix *matrix, const uint8_t *active)
{
    LenzSmoother *smoother = g_new(LenzSmoother, 1);
    smoother->matrix = matrix;
    smoother->inverse_diagonal = g_new(double, matrix->size);
    smoother->idle = g_new(uint8_t, matrix->size);
#pragma omp parallel for if (matrix->size > 50000)
    for (LenzIndex i = 0; i < matrix->size; i++) {
        const double diagonal = matrix->diagonal[i];
        smoother->inverse_diagonal[i] = active[i] && diagonal > 0 ? 1 / diagonal : 0;
        gboolean idle = !active[i];
        for (LenzOffset k = matrix->start[i]; idle && k < matrix->start[i + 1]; k++)
            idle = !active[matrix->columns[k]];
        smoother->idle[i] = (uint8_t)idle;
    }
    return smoother;
}

void lenz_smoother_free(LenzSmoother *smoother)
{
    if (!smoother)
        return;
    g_free(smoother->inverse_diagonal);
    g_free(smoother->idle);
    g_free(smoother);
}

/* sum -= (row i left of the diagonal) . x */
LENZ_KERNEL void gather(const LenzMatrix *matrix, int width, size_t i, const double *restrict x,
                        double *restrict sum)
{
    for (LenzOffset k = matrix->start[i]; k < matrix->start[i + 1]; k++)
        for (int w = 0; w < width; w++)
            sum[w] -= matrix->values[k] * x[(size_t)matrix->columns[k] * width + w];
}

/* y -= own (column i above the diagonal) */
LENZ_KERNEL void scatter(const LenzMatrix *matrix, int width, size_t i, const double *restrict own,
                         double *restrict y)
{
    for (LenzOffset k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
        const double value = matrix->values[k];
        for (int w = 0; w < width; w++)
            y[(size_t)matrix->columns[k] * width + w] -= value * own[w];
    }
}

LENZ_KERNEL void forward_rows(const Sweep *sweep, int width, LenzIndex begin, LenzIndex end)
{
    const LenzSmoother smoother = *sweep->smoother;
    const LenzMatrix matrix = *smoother.matrix;
    for (size_t i = begin; i < (size_t)end; i++) {
        double sum[2], own[2];
        for (int w = 0; w < width; w++)
            sum[w] = sweep->b[i * width + w];
        if (!smoother.idle[i])
            gather(&matrix, width, i, sweep->x, sum);
        for (int w = 0; w < width; w++)
            own[w] = sum[w] * smoother.inverse_diagonal[i];
        for (int w = 0; w < width; w++)
            sweep->x[i * width + w] = own[w];
        for (int w = 0; w < width; w++)
            sweep->work[i * width + w] = smoother.inverse_diagonal[i] != 0 ? 0 : sum[w];
        if (smoother.inverse_diagonal[i] != 0)
            scatter(&matrix, width, i, own, sweep->work);
    }
}

/* `work` collects minus the upper triangle times the new x. */
LENZ_KERNEL void backward_rows(const Sweep *sweep, int width, LenzIndex begin, LenzIndex end)
{
    const LenzSmoother smoother = *sweep->smoother;
    const LenzMatrix matrix = *smoother.matrix;
    for (size_t i = end; i-- > (size_t)begin;) {
        if (smoother.idle[i])
            continue;
        double own[2] = {0, 0};
        if (smoother.inverse_diagonal[i] != 0) {
            gather(&matrix, width, i, sweep->x, own);
            for (int w = 0; w < width; w++)
                own[w] = (own[w] + sweep->b[i * width + w] + sweep->work[i * width + w]) *
                         smoother.inverse_diagonal[i];
            for (int w = 0; w < width; w++)
                sweep->x[i * width + w] = own[w];
        } else {
            for (int w = 0; w < width; w++)
                own[w] = sweep->x[i * width + w];
        }
        scatter(&matrix, width, i, own, sweep->work);
    }
}

LENZ_VECTORISED static void forward_range(LenzIndex begin, LenzIndex end, void *data)
{
    const Sweep sweep = *(const Sweep *)data;
    if (sweep.width == 1)
        forward_rows(&sweep, 1, begin, end);
    else
        forward_rows(&sweep, 2, begin, end);
}

LENZ_VECTORISED static void backward_range(LenzIndex begin, LenzIndex end, void *data)
{
    const Sweep sweep = *(const Sweep *)data;
    if (sweep.width == 1)
        backward_rows(&sweep, 1, begin, end);
    else
        backward_rows(&sweep, 2, begin, end);
}

void lenz_smoother_forward(const LenzSmoother *smoother, int width, const double *b, double *x,
                           double *residual)
{
    lenz_parts_run(&smoother->matrix->parts, forward_range,
                   &(Sweep){smoother, width, b, x, residual});
}

void lenz_smoother_backward(const LenzSmoother *smoother, int width, const double *b, double *x,
                            double *scratch)
{
    memset(scratch, 0, (size_t)smoother->matrix->size * width * sizeof *scratch);
    lenz_parts_run_backward(&smoother->matrix->parts, backward_range,
                            &(Sweep){smoother, width, b, x, scratch});
}
