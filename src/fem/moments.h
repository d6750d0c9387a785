/* Nédélec's interpolation on the reference cell, as a matrix on samples of the field. */
#pragma once

#include "fem/space-private.h"

/* One tangential component of a field at one point. */
typedef struct {
    int point;
    LenzVec3 direction;
} LenzMomentSample;

typedef struct {
    int n_functions, n_points, n_samples;
    LenzVec3 *points;
    /* The points of the cell's k-th block of dofs are first_points[k] to first_points[k + 1]. */
    int first_points[LENZ_MAX_CELL_ENTITIES + 1];
    LenzMomentSample *samples;
    double *matrix; /* [function][sample] */
} LenzMoments;

/* Exact for fields of polynomial `degree`. An entity's coefficients depend only on the samples on
 * it and on its edges and faces. */
LenzMoments *lenz_moments_new(const LenzBasis *basis, int degree);
void lenz_moments_free(LenzMoments *moments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzMoments, lenz_moments_free)

/* The coefficients of the field that has `values` at the points, on the reference cell. `work` has
 * room for the samples. */
void lenz_moments_apply(const LenzMoments *moments, const LenzVec3 *values, double *work,
                        double *coefficients);
