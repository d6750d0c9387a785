/* The inner loops over one row of a matrix, which products and sweeps share. Callers pass a
 * constant `width`, so each gets a real and a complex version. */
#pragma once

#include "linalg/kernel.h"
#include "linalg/matrix.h"

/* An entry of a vector in one SIMD register. A real vector uses the first lane only. */
typedef double LenzLanes __attribute__((vector_size(16), aligned(8), may_alias));

LENZ_KERNEL LenzLanes lenz_lanes_load(int width, const double *x, size_t i)
{
    return width == 2 ? ((const LenzLanes *)x)[i] : (LenzLanes){x[i], 0};
}

LENZ_KERNEL void lenz_lanes_store(int width, double *x, size_t i, LenzLanes value)
{
    if (width == 2)
        ((LenzLanes *)x)[i] = value;
    else
        x[i] = value[0];
}

LENZ_KERNEL LenzLanes lenz_lanes_multiply(int width, LenzLanes a, LenzLanes b)
{
    return width == 2 ? a[0] * b + a[1] * (LenzLanes){-b[1], b[0]} : a * b;
}

/* A matrix with its factor, copied to where the compiler knows that no store changes it. */
typedef struct {
    LenzMatrix matrix;
    LenzLanes factor;
    bool has_second;
    bool are_long; /* as from order 2 on */
} LenzRows;

LENZ_KERNEL LenzRows lenz_rows(const LenzMatrix *matrix, double complex factor)
{
    return (LenzRows){*matrix,
                      {creal(factor), cimag(factor)},
                      matrix->second_rows && factor != 0,
                      matrix->start[matrix->size] > 12 * (LenzOffset)matrix->size};
}

LENZ_KERNEL bool lenz_rows_have_second(const LenzRows *rows, LenzIndex i)
{
    return rows->has_second && rows->matrix.second_rows[i];
}

LENZ_KERNEL LenzLanes lenz_rows_diagonal(const LenzRows *rows, LenzIndex i)
{
    const double second = rows->has_second ? rows->matrix.second_diagonal[i] : 0;
    return (LenzLanes){rows->matrix.diagonal[i], 0} + rows->factor * second;
}

/* Asks for the entries of the rows to come: `direction` is 1 on the way up and -1 on the way down.
 * The processor's own prefetcher loses the thread between the gathers. */
LENZ_KERNEL void lenz_rows_prefetch(const LenzRows *rows, LenzIndex i, int direction)
{
    if (!rows->are_long)
        return;
    const LenzOffset ahead = 384 * (LenzOffset)direction, end = rows->matrix.start[i + 1];
    const bool has_second = lenz_rows_have_second(rows, i);
    LenzOffset k = rows->matrix.start[i];
    do {
        const LenzOffset at = MAX(k + ahead, 0);
        __builtin_prefetch(rows->matrix.columns + at);
        __builtin_prefetch(rows->matrix.values + at);
        __builtin_prefetch(rows->matrix.values + at + 8);
        if (has_second) {
            __builtin_prefetch(rows->matrix.second_values + at);
            __builtin_prefetch(rows->matrix.second_values + at + 8);
        }
        k += 16;
    } while (k < end);
}

/* (row i left of the diagonal) . x */
LENZ_KERNEL LenzLanes lenz_rows_gather(const LenzRows *rows, int width, LenzIndex i,
                                       const double *x)
{
    const LenzIndex *columns = rows->matrix.columns;
    const double *values = rows->matrix.values, *second_values = rows->matrix.second_values;
    const LenzOffset begin = rows->matrix.start[i], end = rows->matrix.start[i + 1];
    LenzLanes sum = {0, 0}, other = {0, 0};
    if (lenz_rows_have_second(rows, i)) {
        for (LenzOffset k = begin; k < end; k++) {
            const LenzLanes entry = lenz_lanes_load(width, x, columns[k]);
            sum += values[k] * entry;
            other += second_values[k] * entry;
        }
        return sum + lenz_lanes_multiply(width, rows->factor, other);
    }
    if (width == 1) {
        double real_sum = 0;
        for (LenzOffset k = begin; k < end; k++)
            real_sum += values[k] * x[columns[k]];
        return (LenzLanes){real_sum, 0};
    }
    LenzOffset k = begin;
    for (; k + 1 < end; k += 2) { /* two sums, so that long rows do not wait on one */
        other += values[k] * lenz_lanes_load(width, x, columns[k]);
        sum += values[k + 1] * lenz_lanes_load(width, x, columns[k + 1]);
    }
    if (k < end)
        other += values[k] * lenz_lanes_load(width, x, columns[k]);
    return sum + other;
}

/* y += own (column i above the diagonal) */
LENZ_KERNEL void lenz_rows_scatter(const LenzRows *rows, int width, LenzIndex i, LenzLanes own,
                                   double *y)
{
    const LenzIndex *columns = rows->matrix.columns;
    const double *values = rows->matrix.values, *second_values = rows->matrix.second_values;
    const LenzOffset begin = rows->matrix.start[i], end = rows->matrix.start[i + 1];
    if (lenz_rows_have_second(rows, i)) {
        const LenzLanes turned = lenz_lanes_multiply(width, rows->factor, own);
        for (LenzOffset k = begin; k < end; k++)
            lenz_lanes_store(width, y, columns[k],
                             lenz_lanes_load(width, y, columns[k]) +
                                 (values[k] * own + second_values[k] * turned));
    } else if (width == 1) {
        for (LenzOffset k = begin; k < end; k++)
            y[columns[k]] += values[k] * own[0];
    } else {
        for (LenzOffset k = begin; k < end; k++)
            ((LenzLanes *)y)[columns[k]] += values[k] * own;
    }
}
