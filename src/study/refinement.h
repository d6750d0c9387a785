/* Bisects a mesh where the estimator is large, as often as it takes to reach a chosen size. */
#pragma once

#include "geometry/geometry.h"

typedef struct {
    const double *squares; /* the estimator's, for each cell */
    int order;
    /* With a threshold, each cell from it upwards is bisected once, unless that passes max_cells.
     * With NAN, the worst cells are bisected up to three times until about target_cells exist. */
    double threshold;
    int64_t target_cells, max_cells;
    double shape_tolerance; /* for lenz_geometry_mark_for_shape() */
} LenzRefinementRequest;

/* Returns the snapped mesh, or NULL if no larger one fits. `closure` carries from call to call how
 * many cells conformity makes of each that is asked for; it starts at 0. */
LenzMesh *lenz_refinement_apply(const LenzGeometry *geometry, const LenzMesh *mesh,
                                const LenzRefinementRequest *request, double *closure);

/* The factor by which one bisection divides a cell's squared error where the solution is smooth:
 * the square goes with volume times h^(2 order). */
double lenz_refinement_gain(int order);

/* The growth in cells that divides the error by `factor` on well graded meshes. */
double lenz_refinement_growth_for(double factor, int order);
