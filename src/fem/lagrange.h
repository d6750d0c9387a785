/* Lagrange polynomials on the evenly spaced lattice of a reference cell: total degree on the
 * tetrahedron, degree in each coordinate on the cube. Degree 0 has one point, the centroid.
 * Points are ordered with x running fastest, then y, then z. */
#pragma once

#include "mesh/shape.h"

int lenz_lagrange_size(const LenzShape *shape, int degree);

void lenz_lagrange_points(const LenzShape *shape, int degree, LenzVec3 *points);

/* The value and the reference gradient of each polynomial at a point. Either may be NULL. */
void lenz_lagrange_evaluate(const LenzShape *shape, int degree, LenzVec3 reference, double *values,
                            LenzVec3 *gradients);
