#include "geometry/surface/repair.h"

#include "geometry/surface/edges.h"

#include <stdlib.h>
#include <string.h>

enum {
    MENDING_ROUNDS = 8
};

typedef struct {
    LenzIndex corners[3]; /* ascending */
    LenzIndex facet;
} Triple;

static int compare_triples(const void *first, const void *second)
{
    return memcmp(first, second, sizeof(Triple));
}

/* Leaves the twin between equal regions, which marks it for removal. */
static void absorb_twin(LenzFacet *kept, LenzFacet *twin)
{
    for (int i = 0; i < 4; i++)
        if (kept->regions[i / 2] == twin->regions[i % 2]) {
            kept->regions[i / 2] = twin->regions[1 - i % 2];
            twin->regions[0] = twin->regions[1];
            return;
        }
}

void lenz_surface_merge_twins(LenzSurface *surface)
{
    const LenzIndex n_facets = lenz_surface_n_facets(surface);
    g_autofree Triple *triples = g_new(Triple, n_facets + 1);
    for (LenzIndex f = 0; f < n_facets; f++) {
        const LenzIndex *v = lenz_surface_facet(surface, f)->vertices;
        triples[f] = (Triple){{v[0], v[1], v[2]}, f};
        lenz_sort_indices(triples[f].corners, 3);
    }
    qsort(triples, (size_t)n_facets, sizeof(Triple), compare_triples);
    for (LenzIndex i = 1; i < n_facets; i++)
        if (memcmp(triples[i - 1].corners, triples[i].corners, sizeof triples->corners) == 0)
            absorb_twin(lenz_surface_facet(surface, triples[i].facet),
                        lenz_surface_facet(surface, triples[i - 1].facet));
}

/* The edge that the facet's third corner lies on, or -1. */
static int find_cap_edge(const LenzSurface *surface, LenzIndex facet, double tolerance)
{
    const LenzTriangle t = lenz_surface_triangle(surface, facet);
    for (int k = 0; k < 3; k++) {
        const LenzVec3 a = t.at[k], b = t.at[(k + 1) % 3], c = t.at[(k + 2) % 3];
        const double share = lenz_segment_nearest(a, b, c);
        if (share > 0 && share < 1 && lenz_segment_distance(a, b, c) < tolerance)
            return k;
    }
    return -1;
}

/* Splits the facet beyond the cap's edge k at the cap's third corner. */
static bool mend_cap(LenzSurface *surface, const LenzEdges *edges, LenzIndex index, int k,
                     bool *is_changed)
{
    LenzFacet *cap = lenz_surface_facet(surface, index);
    const LenzEdge *edge = lenz_edges_of_facet(edges, cap, k);
    if (edge->is_cut)
        return false;
    const int side = edge->facets[0] == index;
    LenzFacet *other = lenz_surface_facet(surface, edge->facets[side]);
    if (is_changed[edge->facets[side]] || lenz_facet_sag(cap) + lenz_facet_sag(other) > 0)
        return false;
    const int j = lenz_facet_find_edge(other, edge->ends[0], edge->ends[1]);
    const LenzIndex middle = cap->vertices[(k + 2) % 3];
    if (lenz_edges_find(edges, middle, other->vertices[(j + 2) % 3]))
        return false;

    *cap = *other;
    cap->vertices[j] = other->vertices[(j + 1) % 3] = middle;
    is_changed[index] = is_changed[edge->facets[side]] = true;
    return true;
}

void lenz_surface_mend_caps(LenzSurface *surface, double tolerance)
{
    bool again = true;
    for (int round = 0; again && round < MENDING_ROUNDS; round++) {
        g_autoptr(LenzEdges) edges = NULL;
        g_autofree bool *is_changed = g_new0(bool, surface->facets->len);
        again = false;
        for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
            const int k = is_changed[f] ? -1 : find_cap_edge(surface, f, tolerance);
            if (k < 0)
                continue;
            if (!edges)
                edges = lenz_edges_new(surface);
            again |= mend_cap(surface, edges, f, k, is_changed);
        }
    }
}
