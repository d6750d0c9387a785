/* Integrals over the cells of a mesh, subdividing where the integrand is singular or has a kink. */
#pragma once

#include "fem/quadrature.h"
#include "mesh/mesh.h"

/* Writes the integrand at the points of a rule. They lie in the whole cell if `piece` is NULL, and
 * else in that piece, which maps into the cell's reference coordinates. Threads call it at once. */
typedef void LenzPieceIntegrand(void *data, LenzIndex cell, const LenzCellMap *piece,
                                double *values);

/* Two rules in one list of points: a fine one, and a rough one whose difference from it shows where
 * to subdivide. */
typedef struct {
    LenzRule rule; /* the weights of the fine rule, then minus those of the rough one */
    int n_fine;
} LenzRulePair;

LenzRulePair *lenz_rule_pair_new(const LenzShape *shape, int fine_degree, int rough_degree);
void lenz_rule_pair_free(LenzRulePair *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzRulePair, lenz_rule_pair_free)

/* The integral over each cell of a function that is not negative. Subdivision aims at a thousandth
 * of the sum and stops when it has spent its budget of pieces. */
double *lenz_integrate_cells(const LenzMesh *mesh, const LenzRulePair *pair,
                             LenzPieceIntegrand *integrand, void *data);
