/* How long the edges of the first mesh should be at each place.
 *
 * Curvature, thin walls, gaps and narrow faces each ask for a size where they are, and the size
 * grows linearly away from there. So that small details cannot make the first mesh large, none may
 * ask for less than a fixed share of its body's size. */
#pragma once

#include "geometry/surface/features.h"

typedef struct LenzSizes LenzSizes;

/* `limits` holds the largest size that the user allows in each region, or infinity. The features
 * must outlive the result. */
LenzSizes *lenz_sizes_new(const LenzFeatures *features, int n_regions, const double *limits);
void lenz_sizes_free(LenzSizes *sizes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSizes, lenz_sizes_free)

/* Measures the true surfaces at the facets of one of their triangulations. Sizes only shrink. */
void lenz_sizes_survey(LenzSizes *sizes, const LenzSurface *triangulation);

/* Asks for smaller facets at each of an array of LenzClash of a triangulation. */
void lenz_sizes_resolve(LenzSizes *sizes, const LenzSurface *triangulation, const GArray *clashes);

double lenz_sizes_at(const LenzSizes *sizes, LenzVec3 point);

/* What the user allows in a region. */
double lenz_sizes_limit(const LenzSizes *sizes, int32_t region);

/* About what a plain body with this surface area and thickness gets. */
double lenz_sizes_typical(double area, double thickness);
