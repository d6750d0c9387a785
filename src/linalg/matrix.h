/* Real symmetric sparse matrices. Only the lower triangle is stored: solves are bound by memory
 * traffic, and each product or sweep then reads half as much. */
#pragma once

#include "linalg/parts.h"

#include <complex.h>
#include <glib.h>

typedef struct {
    LenzIndex size;
    LenzParts parts;
    double *diagonal;
    LenzOffset *start;  /* row i has the entries start[i] up to start[i + 1] */
    LenzIndex *columns; /* ascending, all below the row */
    double *values;
} LenzMatrix;

/* Adds `value` to the entry (row, column) and, off the diagonal, so to (column, row). */
typedef struct {
    LenzIndex row, column;
    double value;
} LenzTriplet;

/* All zero, with `row_lengths` entries left of the diagonal. The caller sets the columns. */
LenzMatrix *lenz_matrix_new(const LenzParts *parts, const LenzIndex *row_lengths);

/* Sums the LenzTriplet of all `lists`, which must not couple two parts. */
LenzMatrix *lenz_matrix_new_from_triplets(const LenzParts *parts, int n_lists,
                                          GArray *const *lists);

void lenz_matrix_free(LenzMatrix *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzMatrix, lenz_matrix_free)

/* y = A x */
void lenz_matrix_multiply(const LenzMatrix *matrix, int width, const double *x, double *y);

/* y += factor A x */
void lenz_matrix_multiply_add(const LenzMatrix *matrix, int width, double complex factor,
                              const double *x, double *y);

void lenz_sort_indices(LenzIndex *indices, LenzIndex count);
