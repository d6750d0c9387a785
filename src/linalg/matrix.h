/* Symmetric sparse matrices. Only the lower triangle is stored: solves are bound by memory traffic,
 * and each product or sweep then reads half as much.
 *
 * A matrix may have a second real term on the same pattern, and then stands for
 * first + factor second, with the factor given at each use. That is how it becomes complex. */
#pragma once

#include "linalg/parts.h"

#include <complex.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
    LenzIndex size;
    LenzParts parts;
    double *diagonal;
    LenzOffset *start;  /* row i has the entries start[i] up to start[i + 1] */
    LenzIndex *columns; /* ascending, all below the row */
    double *values;
    double *second_diagonal, *second_values; /* NULL without a second term */
    uint8_t *second_rows;                    /* not 0 where a row of that term has entries */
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

/* Gives the matrix a second term of zeros. */
void lenz_matrix_add_second_term(LenzMatrix *matrix);
void lenz_matrix_drop_second_term(LenzMatrix *matrix);

/* One term as a matrix of its own, which borrows the arrays. */
LenzMatrix lenz_matrix_term(const LenzMatrix *matrix, bool second);

/* y = A x. A factor that is not real needs complex vectors. */
void lenz_matrix_multiply(const LenzMatrix *matrix, double complex factor, int width,
                          const double *x, double *y);
