#include "geometry/surface/search.h"

/* Enough to tell the user of, and to refine around. */
enum {
    MAX_CLASHES = 1000
};

typedef struct {
    const LenzSurface *surface;
    LenzVec3 from, to;
    LenzIndex facet;
    int edge;
    GArray *found;
} Search;

LenzTreeItem lenz_surface_tree_item(const LenzSurface *surface, LenzIndex facet)
{
    const LenzTriangle t = lenz_surface_triangle(surface, facet);
    const LenzBox box = lenz_box_include((LenzBox){t.at[0], t.at[0]}, t.at[1]);
    return (LenzTreeItem){.box = lenz_box_include(box, t.at[2]), .id = facet};
}

LenzTree *lenz_surface_tree_new(const LenzSurface *surface)
{
    g_autoptr(GArray) items = lenz_tree_items_new();
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTreeItem item = lenz_surface_tree_item(surface, f);
        g_array_append_val(items, item);
    }
    return lenz_tree_new(items);
}

static double keep_nearest(LenzIndex facet, double reach, void *data)
{
    Search *search = data;
    const LenzTriangle t = lenz_surface_triangle(search->surface, facet);
    const double distance = lenz_triangle_distance(&t, search->from);
    if (distance < reach)
        search->facet = facet;
    return MIN(distance, reach);
}

LenzIndex lenz_surface_nearest(const LenzSurface *surface, const LenzTree *tree, LenzVec3 point,
                               double *distance)
{
    Search search = {.surface = surface, .from = point, .facet = LENZ_NONE};
    const double least =
        lenz_tree_search(tree, (LenzBox){point, point}, INFINITY, keep_nearest, &search);
    if (distance)
        *distance = least;
    return search.facet;
}

static double keep_crossing(LenzIndex facet, double reach, void *data)
{
    const Search *search = data;
    const LenzTriangle t = lenz_surface_triangle(search->surface, facet);
    LenzCrossing crossing = {.facet = facet};
    if (lenz_triangle_crossing(&t, search->from, search->to, 0, &crossing.share))
        g_array_append_val(search->found, crossing);
    return reach;
}

static int compare_crossings(const void *first, const void *second)
{
    const LenzCrossing *a = first, *b = second;
    return (a->share > b->share) - (a->share < b->share);
}

void lenz_surface_crossings(const LenzSurface *surface, const LenzTree *tree, LenzVec3 from,
                            LenzVec3 to, GArray *crossings)
{
    Search search = {.surface = surface, .from = from, .to = to, .found = crossings};
    g_array_set_size(crossings, 0);
    lenz_tree_search_along(tree, from, to, keep_crossing, &search);
    g_array_sort(crossings, compare_crossings);
}

bool lenz_surface_encloses(const LenzSurface *surface, const LenzTree *tree, LenzBox bounds,
                           LenzVec3 point)
{
    if (!lenz_box_contains(bounds, point))
        return false;
    /* A direction that no drawing has, so that the ray meets no edge. */
    const LenzVec3 direction = lenz_vec3(0.5377182, 0.7133971, 0.8621137);
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(LenzCrossing));
    lenz_surface_crossings(surface, tree, point,
                           lenz_vec3_add_scaled(point, lenz_box_diagonal(bounds), direction),
                           crossings);
    return crossings->len % 2 == 1;
}

static double keep_clash(LenzIndex facet, double reach, void *data)
{
    const Search *search = data;
    const LenzIndex *own = lenz_surface_facet(search->surface, search->facet)->vertices;
    const LenzIndex *other = lenz_surface_facet(search->surface, facet)->vertices;
    for (int k = 0; k < 3; k++)
        if (other[k] == own[search->edge] || other[k] == own[(search->edge + 1) % 3])
            return reach;

    const LenzTriangle t = lenz_surface_triangle(search->surface, facet);
    const LenzVec3 along = lenz_vec3_sub(search->to, search->from);
    double share;
    if (!lenz_triangle_crossing(&t, search->from, search->to, 1e-7 * lenz_vec3_norm(along), &share))
        return reach;
    const LenzClash clash = {lenz_vec3_add_scaled(search->from, share, along),
                             {search->facet, facet}};
    g_array_append_val(search->found, clash);
    return -1;
}

GArray *lenz_surface_find_clashes(const LenzSurface *surface, const LenzTree *tree)
{
    GArray *clashes = g_array_new(FALSE, FALSE, sizeof(LenzClash));
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface) && clashes->len < MAX_CLASHES; f++) {
        const LenzTriangle t = lenz_surface_triangle(surface, f);
        for (int k = 0; k < 3; k++) {
            Search search = {surface, t.at[k], t.at[(k + 1) % 3], f, k, clashes};
            lenz_tree_search_along(tree, search.from, search.to, keep_clash, &search);
        }
    }
    return clashes;
}
