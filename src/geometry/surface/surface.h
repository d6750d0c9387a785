/* Surfaces of flat or quadratic triangles. More than two may meet at an edge. */
#pragma once

#include "base/box.h"
#include "base/index.h"
#include "geometry/surface/similarity.h"
#include "geometry/surface/triangle.h"

#include <glib.h>

/* In place of a region: what lies beyond the walls. */
#define LENZ_OUTSIDE (-1)

/* Edge k of a facet runs from its vertex k to the next. */
typedef struct {
    LenzIndex vertices[3];
    LenzVec3 bulges[3];  /* from the middle of each straight edge to that of the curved one */
    int32_t regions[2];  /* on its two sides, in no order */
    LenzIndex face;      /* the smooth CAD face that it is part of; LENZ_NONE in faceted input */
    LenzIndex patch;     /* see geometry/surface/features.h */
    LenzIndex curves[3]; /* likewise; LENZ_NONE for a smooth edge */
} LenzFacet;

typedef struct {
    GArray *points; /* LenzVec3 */
    GArray *facets; /* LenzFacet */
} LenzSurface;

LenzSurface *lenz_surface_new(void);
void lenz_surface_free(LenzSurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSurface, lenz_surface_free)

static inline LenzIndex lenz_surface_n_points(const LenzSurface *surface)
{
    return (LenzIndex)surface->points->len;
}

static inline LenzIndex lenz_surface_n_facets(const LenzSurface *surface)
{
    return (LenzIndex)surface->facets->len;
}

static inline LenzVec3 lenz_surface_point(const LenzSurface *surface, LenzIndex vertex)
{
    return g_array_index(surface->points, LenzVec3, vertex);
}

static inline LenzFacet *lenz_surface_facet(const LenzSurface *surface, LenzIndex facet)
{
    return &g_array_index(surface->facets, LenzFacet, facet);
}

static inline LenzTriangle lenz_surface_triangle(const LenzSurface *surface, LenzIndex facet)
{
    const LenzIndex *v = lenz_surface_facet(surface, facet)->vertices;
    return (LenzTriangle){{lenz_surface_point(surface, v[0]), lenz_surface_point(surface, v[1]),
                           lenz_surface_point(surface, v[2])}};
}

/* Of the flat facet. */
static inline double lenz_surface_facet_area(const LenzSurface *surface, LenzIndex facet)
{
    const LenzTriangle t = lenz_surface_triangle(surface, facet);
    return lenz_vec3_norm(lenz_triangle_normal(&t));
}

LenzIndex lenz_surface_add_point(LenzSurface *surface, LenzVec3 point);

/* A flat facet without labels. The pointer holds until the next facet is added. */
LenzFacet *lenz_surface_add_facet(LenzSurface *surface, LenzIndex a, LenzIndex b, LenzIndex c);

/* Makes edge k of a facet pass through `middle`. */
void lenz_surface_bend_edge(const LenzSurface *surface, LenzFacet *facet, int k, LenzVec3 middle);

/* Appends a mapped copy of `other`, whose faces stay distinct from those already there. */
void lenz_surface_append(LenzSurface *surface, const LenzSurface *other, const LenzSimilarity *map);

/* Mapped, unless `map` is NULL. */
LenzSurface *lenz_surface_copy(const LenzSurface *surface, const LenzSimilarity *map);

/* The facets around one region. If normals point from the first region of a facet to the second,
 * those of the result point outwards. */
LenzSurface *lenz_surface_of_region(const LenzSurface *surface, int32_t region);

/* Gives region r the number numbers[r], and LENZ_OUTSIDE the number `outside`. Drops the facets
 * that then separate nothing. */
void lenz_surface_merge_regions(LenzSurface *surface, const int32_t *numbers, int32_t outside);

void lenz_surface_drop_unused_points(LenzSurface *surface);

/* Reverses the facet's normal. */
void lenz_facet_flip(LenzFacet *facet);

/* From the flat facet to the curved one, at barycentric coordinates. */
LenzVec3 lenz_facet_bulge_at(const LenzFacet *facet, LenzVec3 barycentric);

/* A bound on that distance; 0 for a flat facet with straight edges. */
double lenz_facet_sag(const LenzFacet *facet);

/* The same, of its part along a unit vector. */
double lenz_facet_sag_along(const LenzFacet *facet, LenzVec3 direction);

/* The unit normal of the curved facet. */
LenzVec3 lenz_surface_normal_at(const LenzSurface *surface, LenzIndex facet, LenzVec3 barycentric);

/* The signed volume of the cone from `apex` to the curved facet. */
double lenz_surface_cone_volume(const LenzSurface *surface, LenzIndex facet, LenzVec3 apex);

/* Of a closed surface whose normals point outwards. */
double lenz_surface_volume(const LenzSurface *surface);

/* Holds the curved edges. */
LenzBox lenz_surface_bounds(const LenzSurface *surface);
