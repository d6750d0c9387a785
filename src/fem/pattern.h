/* The sparse matrices of a space: where their entries are, and how a cell adds to them. */
#pragma once

#include "fem/space-private.h"
#include "linalg/matrix.h"

/* A zero matrix that couples the dofs of the cells whose `cells` is not 0; NULL means all. */
LenzMatrix *lenz_pattern_new_matrix(const LenzSpace *space, const uint8_t *cells);

/* Adds the element matrix `first` and, unless it is NULL, `second`. Each has `size` rows. */
void lenz_pattern_add(LenzMatrix *matrix, int n_blocks, const LenzDofBlock *blocks, int size,
                      const double *first, const double *second);
