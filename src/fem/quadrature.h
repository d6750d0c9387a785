/* Quadrature on a reference cell and on its faces and edges. Weights are positive and sum to 1, so
 * an integral is the weighted sum times the volume, area or length. No point lies on the rim. */
#pragma once

#include "mesh/shape.h"

#include <glib.h>

typedef struct {
    int n_points;
    LenzVec3 *points; /* reference coordinates of the cell */
    double *weights;
} LenzRule;

/* Exact for polynomials of `degree`. On a tetrahedron, degrees 1 to 6 take 1, 4, 8, 14, 14 and 24
 * points, and higher ones (degree / 2 + 1)^3. */
LenzRule *lenz_rule_new_cell(const LenzShape *shape, int degree);

/* The two cells of a face or the cells of an edge get the same points in the same order. */
LenzRule *lenz_rule_new_face(const LenzShape *shape, int face, int degree);
LenzRule *lenz_rule_new_edge(const LenzShape *shape, int edge, int degree);

void lenz_rule_free(LenzRule *rule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzRule, lenz_rule_free)
