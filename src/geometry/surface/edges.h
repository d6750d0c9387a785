/* How the facets of a surface hang together. */
#pragma once

#include "geometry/surface/surface.h"

typedef struct {
    LenzIndex ends[2]; /* ascending */
    int n_facets;
    LenzIndex facets[2]; /* the first two */
    bool is_cut;         /* separates its facets; at first, wherever they are not two */
} LenzEdge;

typedef struct {
    LenzIndex count;
    LenzEdge *at; /* in the order of their ends */
} LenzEdges;

LenzEdges *lenz_edges_new(const LenzSurface *surface);
void lenz_edges_free(LenzEdges *edges);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzEdges, lenz_edges_free)

/* NULL if no edge joins the two vertices. */
LenzEdge *lenz_edges_find(const LenzEdges *edges, LenzIndex a, LenzIndex b);

/* Edge k of a facet. */
LenzEdge *lenz_edges_of_facet(const LenzEdges *edges, const LenzFacet *facet, int k);

/* Which edge of the facet joins the two vertices, or -1. */
int lenz_facet_find_edge(const LenzFacet *facet, LenzIndex a, LenzIndex b);

/* The angle by which the curved surface kinks at the middle of an edge with two facets. */
double lenz_edge_kink(const LenzEdge *edge, const LenzSurface *surface);

/* Numbers the pieces into which the cut edges divide the surface, in each facet's `patch`, and
 * flips facets so that they agree within a piece. Returns the number of pieces. */
LenzIndex lenz_surface_divide(LenzSurface *surface, const LenzEdges *edges);

/* The same, into pieces that are plane to within `tolerance`. Cuts the edges between them. */
LenzIndex lenz_surface_divide_into_planes(LenzSurface *surface, LenzEdges *edges, double tolerance);

/* Turns the normals of one solid's surface outwards, which in its cavities is inwards. */
void lenz_surface_orient(LenzSurface *surface);
