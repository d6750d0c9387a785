/* A source field given by formulas, as its best polynomial approximation in each cell. */
#pragma once

#include "physics/problem.h"

typedef struct {
    const LenzShape *shape;
    int degree, n_nodes;
    LenzVec3 *values;    /* [cell][node of the Lagrange lattice], in A/m */
    double *oscillation; /* for each cell, the integral of the square of what is left out */
} LenzImpressed;

LenzImpressed *lenz_impressed_new(const LenzProblem *problem, int degree, GError **error);
void lenz_impressed_free(LenzImpressed *impressed);

typedef struct {
    LenzVec3 value, curl;
    double divergence;
} LenzImpressedSample;

/* Zero if `impressed` is NULL. */
LenzImpressedSample lenz_impressed_sample(const LenzImpressed *impressed, LenzIndex cell,
                                          const LenzCellMap *map, LenzVec3 reference);
