/* The three terms of the residual estimator and their weights. With H = a curl u - g and
 * J = f - b u they measure J - curl H in cells, the jump of n x H on faces, and the sources of J:
 * the jump of n . J on faces and, above order 1, div J in cells. */
#pragma once

#include "estimate/samples.h"

typedef struct {
    const LenzSolution *solution;
    LenzResidualVariant variant;
    int order;
    double *cell, *tangential, *normal; /* the squares to add to, for each cell */
} LenzResidualTerms;

/* For order 1 on tetrahedra, with the coefficients of the centroid and no varying g. */
void lenz_residual_add_lowest_order(const LenzResidualTerms *terms);

void lenz_residual_add_any_order(const LenzResidualTerms *terms);

/* The weight of |J - curl H|^2 in a cell whose longest edge is h. */
static inline double lenz_residual_cell_weight(const LenzResidualTerms *terms, double h,
                                               LenzCellCoefficients own)
{
    const double size = h / terms->order;
    if (terms->variant == LENZ_RESIDUAL_IZSAK)
        return size * size;
    const double weight = size * size / own.a;
    const bool capped = terms->variant != LENZ_RESIDUAL_UNCAPPED && weight * fabs(own.b) > 1;
    return capped ? 1 / fabs(own.b) : weight;
}

/* Adds a cell's share of the squared jumps on one of its faces. `other` is NULL on a wall. */
static inline void lenz_residual_add_face(const LenzResidualTerms *terms, LenzIndex cell,
                                          double cell_size, double face_size,
                                          LenzCellCoefficients own,
                                          const LenzCellCoefficients *other, double tangential,
                                          double normal)
{
    const double share = other ? 0.5 : 1;
    if (terms->variant == LENZ_RESIDUAL_IZSAK) {
        terms->tangential[cell] += share * share * cell_size / terms->order * tangential;
        return;
    }
    const double h = terms->variant == LENZ_RESIDUAL_PUBLISHED ? cell_size : face_size;
    const double weight = share * h / terms->order;
    const double mean_a = other ? (own.a + other->a) / 2 : own.a;
    const double mean_b = other ? (fabs(own.b) + fabs(other->b)) / 2 : fabs(own.b);
    terms->tangential[cell] += weight * own.a / (mean_a * mean_a) * tangential;
    if (own.b != 0)
        terms->normal[cell] += weight * fabs(own.b) / (mean_b * mean_b) * normal;
}
