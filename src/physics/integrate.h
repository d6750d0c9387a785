/* Integrals of a solution's fields over cells. */
#pragma once

#include "physics/solution.h"

/* The fields at the points of a rule in one cell. */
typedef struct {
    LenzIndex cell;
    LenzCellMap map;
    const LenzRule *rule;
    const LenzSample *samples;
} LenzCellSamples;

/* Adds the cell's share to `sums`. Several threads call it at once, each with its own sums. */
typedef void (*LenzIntegrand)(const LenzCellSamples *at, double *sums, const void *data);

/* Adds up `n_sums` numbers over the cells whose `cells` is not 0, or over all if it is NULL. The
 * rule is exact for `degree`. */
void lenz_solution_integrate(const LenzSolution *solution, const uint8_t *cells, int degree,
                             LenzIntegrand integrand, const void *data, int n_sums, double *sums);
