#include "linalg/smoother.h"

#include "linalg/rows.h"
#include "linalg/vector.h"

typedef enum {
    ROW_RELAXED,
    ROW_HELD, /* not relaxed, but with an entry in a relaxed column */
    ROW_IDLE, /* a sweep need not read it */
} RowRole;

struct LenzSmoother {
    const LenzMatrix *matrix;
    double complex factor;
    uint8_t *roles;
};

typedef struct {
    const LenzSmoother *smoother;
    int width;
    const double *b;
    double *x, *work;
} Sweep;

LenzSmoother *lenz_smoother_new(const LenzMatrix *matrix, double complex factor,
                                const uint8_t *active)
{
    const LenzRows rows = lenz_rows(matrix, factor);
    uint8_t *roles = g_new(uint8_t, matrix->size);
#pragma omp parallel for if (matrix->size > 50000)
    for (LenzIndex i = 0; i < matrix->size; i++) {
        const LenzLanes diagonal = lenz_rows_diagonal(&rows, i);
        RowRole role = active[i] && (diagonal[0] > 0 || diagonal[1] != 0) ? ROW_RELAXED : ROW_IDLE;
        for (LenzOffset k = matrix->start[i]; role == ROW_IDLE && k < matrix->start[i + 1]; k++)
            role = active[matrix->columns[k]] ? ROW_HELD : ROW_IDLE;
        roles[i] = role;
    }
    LenzSmoother *smoother = g_new(LenzSmoother, 1);
    *smoother = (LenzSmoother){matrix, factor, roles};
    return smoother;
}

void lenz_smoother_free(LenzSmoother *smoother)
{
    if (!smoother)
        return;
    g_free(smoother->roles);
    g_free(smoother);
}

/* The division does not wait for the sum, so it costs less than reading a stored inverse. */
LENZ_KERNEL LenzLanes divide_by_diagonal(const LenzRows *rows, int width, LenzIndex i,
                                         LenzLanes sum)
{
    const LenzLanes d = lenz_rows_diagonal(rows, i);
    if (width == 1)
        return sum * (1 / d[0]);
    return lenz_lanes_multiply(width, (LenzLanes){d[0], -d[1]} / (d[0] * d[0] + d[1] * d[1]), sum);
}

LENZ_KERNEL void forward_rows(const Sweep *sweep, int width, LenzIndex begin, LenzIndex end)
{
    const LenzRows rows = lenz_rows(sweep->smoother->matrix, sweep->smoother->factor);
    const uint8_t *roles = sweep->smoother->roles;
    const LenzLanes zero = {0, 0};
    for (LenzIndex i = begin; i < end; i++) {
        const RowRole role = roles[i];
        LenzLanes rest = lenz_lanes_load(width, sweep->b, i), own = zero;
        if (role != ROW_IDLE) {
            lenz_rows_prefetch(&rows, i, 1);
            rest -= lenz_rows_gather(&rows, width, i, sweep->x);
        }
        if (role == ROW_RELAXED) {
            own = divide_by_diagonal(&rows, width, i, rest);
            rest = zero;
            lenz_rows_scatter(&rows, width, i, -own, sweep->work);
        }
        lenz_lanes_store(width, sweep->x, i, own);
        lenz_lanes_store(width, sweep->work, i, rest);
    }
}

/* `work` collects the upper triangle times the new x. */
LENZ_KERNEL void backward_rows(const Sweep *sweep, int width, LenzIndex begin, LenzIndex end)
{
    const LenzRows rows = lenz_rows(sweep->smoother->matrix, sweep->smoother->factor);
    const uint8_t *roles = sweep->smoother->roles;
    for (LenzIndex i = end - 1; i >= begin; i--) {
        const RowRole role = roles[i];
        if (role == ROW_IDLE)
            continue;
        lenz_rows_prefetch(&rows, i, -1);
        LenzLanes own = lenz_lanes_load(width, sweep->x, i);
        if (role == ROW_RELAXED) {
            const LenzLanes rest =
                lenz_lanes_load(width, sweep->b, i) - lenz_rows_gather(&rows, width, i, sweep->x);
            own =
                divide_by_diagonal(&rows, width, i, rest - lenz_lanes_load(width, sweep->work, i));
            lenz_lanes_store(width, sweep->x, i, own);
        }
        lenz_rows_scatter(&rows, width, i, own, sweep->work);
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
    lenz_vector_clear((size_t)smoother->matrix->size * width, scratch);
    lenz_parts_run_backward(&smoother->matrix->parts, backward_range,
                            &(Sweep){smoother, width, b, x, scratch});
}
