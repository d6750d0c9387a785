#include "geometry/surface/edges.h"

#include <stdlib.h>

static int compare_ends(const void *first, const void *second)
{
    const LenzEdge *a = first, *b = second;
    return a->ends[0] != b->ends[0] ? a->ends[0] - b->ends[0] : a->ends[1] - b->ends[1];
}

static int compare_uses(const void *first, const void *second)
{
    const LenzEdge *a = first, *b = second;
    const int order = compare_ends(a, b);
    return order != 0 ? order : a->facets[0] - b->facets[0];
}

static LenzEdge edge_between(LenzIndex a, LenzIndex b, LenzIndex facet)
{
    return (LenzEdge){{MIN(a, b), MAX(a, b)}, 1, {facet, LENZ_NONE}, true};
}

LenzEdges *lenz_edges_new(const LenzSurface *surface)
{
    const LenzIndex n_uses = 3 * lenz_surface_n_facets(surface);
    LenzEdges *edges = g_new0(LenzEdges, 1);
    edges->at = g_new(LenzEdge, n_uses + 1);
    for (LenzIndex use = 0; use < n_uses; use++) {
        const LenzIndex *v = lenz_surface_facet(surface, use / 3)->vertices;
        edges->at[use] = edge_between(v[use % 3], v[(use + 1) % 3], use / 3);
    }
    qsort(edges->at, (size_t)n_uses, sizeof(LenzEdge), compare_uses);

    for (LenzIndex use = 0; use < n_uses; use++) {
        if (use == 0 || compare_ends(&edges->at[edges->count - 1], &edges->at[use]) != 0) {
            edges->at[edges->count++] = edges->at[use];
            continue;
        }
        LenzEdge *edge = &edges->at[edges->count - 1];
        edge->is_cut = ++edge->n_facets != 2;
        if (edge->n_facets == 2)
            edge->facets[1] = edges->at[use].facets[0];
    }
    return edges;
}

void lenz_edges_free(LenzEdges *edges)
{
    if (!edges)
        return;
    g_free(edges->at);
    g_free(edges);
}

LenzEdge *lenz_edges_find(const LenzEdges *edges, LenzIndex a, LenzIndex b)
{
    const LenzEdge key = edge_between(a, b, LENZ_NONE);
    return bsearch(&key, edges->at, (size_t)edges->count, sizeof(LenzEdge), compare_ends);
}

LenzEdge *lenz_edges_of_facet(const LenzEdges *edges, const LenzFacet *facet, int k)
{
    return lenz_edges_find(edges, facet->vertices[k], facet->vertices[(k + 1) % 3]);
}

int lenz_facet_find_edge(const LenzFacet *facet, LenzIndex a, LenzIndex b)
{
    for (int k = 0; k < 3; k++) {
        const LenzIndex from = facet->vertices[k], to = facet->vertices[(k + 1) % 3];
        if ((from == a && to == b) || (from == b && to == a))
            return k;
    }
    return -1;
}

static int local_edge(const LenzEdge *edge, const LenzSurface *surface, int side)
{
    return lenz_facet_find_edge(lenz_surface_facet(surface, edge->facets[side]), edge->ends[0],
                                edge->ends[1]);
}

/* Facets that agree run through their common edge in opposite directions. */
static bool facets_agree(const LenzEdge *edge, const LenzSurface *surface)
{
    return lenz_surface_facet(surface, edge->facets[0])->vertices[local_edge(edge, surface, 0)] !=
           lenz_surface_facet(surface, edge->facets[1])->vertices[local_edge(edge, surface, 1)];
}

double lenz_edge_kink(const LenzEdge *edge, const LenzSurface *surface)
{
    LenzVec3 normals[2];
    for (int side = 0; side < 2; side++) {
        LenzVec3 middle = lenz_vec3(0.5, 0.5, 0.5);
        middle.at[(local_edge(edge, surface, side) + 2) % 3] = 0;
        normals[side] = lenz_surface_normal_at(surface, edge->facets[side], middle);
    }
    const double angle = lenz_angle_between(normals[0], normals[1]);
    return facets_agree(edge, surface) ? angle : G_PI - angle;
}

static bool lies_in_plane(const LenzSurface *surface, LenzIndex facet, LenzIndex seed,
                          double tolerance)
{
    const LenzTriangle plane = lenz_surface_triangle(surface, seed);
    const LenzTriangle flat = lenz_surface_triangle(surface, facet);
    const LenzVec3 normal = lenz_vec3_unit(lenz_triangle_normal(&plane));
    for (int k = 0; k < 3; k++) {
        const LenzVec3 bulge = lenz_surface_facet(surface, facet)->bulges[k];
        if (fabs(lenz_vec3_dot(normal, lenz_vec3_sub(flat.at[k], plane.at[0]))) > tolerance ||
            fabs(lenz_vec3_dot(normal, bulge)) > tolerance)
            return false;
    }
    return true;
}

/* Spreads the seed's patch over the facets that can be reached near its plane. */
static void flood(LenzSurface *surface, const LenzEdges *edges, LenzIndex seed, double tolerance,
                  LenzIndex *queue)
{
    queue[0] = seed;
    for (LenzIndex head = 0, tail = 1; head < tail; head++) {
        const LenzFacet *facet = lenz_surface_facet(surface, queue[head]);
        for (int k = 0; k < 3; k++) {
            const LenzEdge *edge = lenz_edges_of_facet(edges, facet, k);
            if (edge->is_cut)
                continue;
            const LenzIndex next = edge->facets[edge->facets[0] == queue[head]];
            LenzFacet *neighbour = lenz_surface_facet(surface, next);
            if (neighbour->patch != LENZ_NONE ||
                (isfinite(tolerance) && !lies_in_plane(surface, next, seed, tolerance)))
                continue;
            if (!facets_agree(edge, surface))
                lenz_facet_flip(neighbour);
            neighbour->patch = facet->patch;
            queue[tail++] = next;
        }
    }
}

typedef struct {
    double area;
    LenzIndex facet;
} Seed;

static int compare_seeds(const void *first, const void *second)
{
    const Seed *a = first, *b = second;
    return a->area != b->area ? (a->area < b->area ? 1 : -1) : a->facet - b->facet;
}

/* Each piece grows from its largest facet, whose plane is the best known. */
static LenzIndex divide(LenzSurface *surface, const LenzEdges *edges, double tolerance)
{
    const LenzIndex n_facets = lenz_surface_n_facets(surface);
    g_autofree Seed *seeds = g_new(Seed, n_facets + 1);
    g_autofree LenzIndex *queue = g_new(LenzIndex, n_facets);
    for (LenzIndex f = 0; f < n_facets; f++) {
        seeds[f] = (Seed){lenz_surface_facet_area(surface, f), f};
        lenz_surface_facet(surface, f)->patch = LENZ_NONE;
    }
    qsort(seeds, (size_t)n_facets, sizeof(Seed), compare_seeds);

    LenzIndex n_pieces = 0;
    for (LenzIndex i = 0; i < n_facets; i++) {
        LenzFacet *seed = lenz_surface_facet(surface, seeds[i].facet);
        if (seed->patch == LENZ_NONE) {
            seed->patch = n_pieces++;
            flood(surface, edges, seeds[i].facet, tolerance, queue);
        }
    }
    return n_pieces;
}

LenzIndex lenz_surface_divide(LenzSurface *surface, const LenzEdges *edges)
{
    return divide(surface, edges, INFINITY);
}

LenzIndex lenz_surface_divide_into_planes(LenzSurface *surface, LenzEdges *edges, double tolerance)
{
    const LenzIndex n_pieces = divide(surface, edges, tolerance);
    for (LenzEdge *edge = edges->at; edge < edges->at + edges->count; edge++)
        edge->is_cut = edge->is_cut || lenz_surface_facet(surface, edge->facets[0])->patch !=
                                           lenz_surface_facet(surface, edge->facets[1])->patch;
    return n_pieces;
}

void lenz_surface_orient(LenzSurface *surface)
{
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    const LenzIndex n_shells = lenz_surface_divide(surface, edges);
    g_autofree double *volumes = g_new0(double, n_shells);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        volumes[lenz_surface_facet(surface, f)->patch] +=
            lenz_surface_cone_volume(surface, f, lenz_surface_point(surface, 0));

    LenzIndex outer = 0;
    for (LenzIndex shell = 1; shell < n_shells; shell++)
        outer = fabs(volumes[shell]) > fabs(volumes[outer]) ? shell : outer;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        LenzFacet *facet = lenz_surface_facet(surface, f);
        if ((volumes[facet->patch] > 0) != (facet->patch == outer))
            lenz_facet_flip(facet);
    }
}
