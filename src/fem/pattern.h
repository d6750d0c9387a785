/* The sparse matrices of a space: where their entries are, and how a cell adds to them. */
#pragma once

#include "fem/space-private.h"
#include "linalg/matrix.h"

/* A zero matrix that couples the dofs of each cell. */
LenzMatrix *lenz_pattern_new_matrix(const LenzSpace *space);

/* Adds a cell's element matrices to the two terms. Either may be NULL. */
void lenz_pattern_add(LenzMatrix *matrix, const LenzSpace *space, LenzIndex cell,
                      const double *first, const double *second);
