#include "geometry/surface/surface.h"

LenzSurface *lenz_surface_new(void)
{
    LenzSurface *surface = g_new(LenzSurface, 1);
    surface->points = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    surface->facets = g_array_new(FALSE, FALSE, sizeof(LenzFacet));
    return surface;
}

void lenz_surface_free(LenzSurface *surface)
{
    if (!surface)
        return;
    g_array_unref(surface->points);
    g_array_unref(surface->facets);
    g_free(surface);
}

LenzIndex lenz_surface_add_point(LenzSurface *surface, LenzVec3 point)
{
    g_array_append_val(surface->points, point);
    return lenz_surface_n_points(surface) - 1;
}

LenzFacet *lenz_surface_add_facet(LenzSurface *surface, LenzIndex a, LenzIndex b, LenzIndex c)
{
    const LenzFacet facet = {.vertices = {a, b, c},
                             .face = LENZ_NONE,
                             .patch = LENZ_NONE,
                             .curves = {LENZ_NONE, LENZ_NONE, LENZ_NONE}};
    g_array_append_val(surface->facets, facet);
    return lenz_surface_facet(surface, lenz_surface_n_facets(surface) - 1);
}

void lenz_surface_bend_edge(const LenzSurface *surface, LenzFacet *facet, int k, LenzVec3 middle)
{
    const LenzVec3 a = lenz_surface_point(surface, facet->vertices[k]);
    const LenzVec3 b = lenz_surface_point(surface, facet->vertices[(k + 1) % 3]);
    const LenzVec3 bulge = lenz_vec3_sub(middle, lenz_vec3_midpoint(a, b));
    const bool is_rounding = lenz_vec3_norm(bulge) < 1e-7 * lenz_vec3_distance(a, b);
    facet->bulges[k] = is_rounding ? lenz_vec3(0, 0, 0) : bulge;
}

void lenz_surface_append(LenzSurface *surface, const LenzSurface *other, const LenzSimilarity *map)
{
    const LenzIndex first_point = lenz_surface_n_points(surface);
    LenzIndex first_face = 0;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        first_face = MAX(first_face, lenz_surface_facet(surface, f)->face + 1);

    for (LenzIndex v = 0; v < lenz_surface_n_points(other); v++)
        lenz_surface_add_point(surface, lenz_similarity_apply(map, lenz_surface_point(other, v)));
    for (LenzIndex f = 0; f < lenz_surface_n_facets(other); f++) {
        LenzFacet facet = *lenz_surface_facet(other, f);
        for (int k = 0; k < 3; k++) {
            facet.vertices[k] += first_point;
            facet.bulges[k] = lenz_similarity_apply_to_vector(map, facet.bulges[k]);
        }
        if (facet.face != LENZ_NONE)
            facet.face += first_face;
        g_array_append_val(surface->facets, facet);
    }
}

LenzSurface *lenz_surface_copy(const LenzSurface *surface, const LenzSimilarity *map)
{
    const LenzSimilarity identity = lenz_similarity_scaling(1);
    LenzSurface *copy = lenz_surface_new();
    lenz_surface_append(copy, surface, map ? map : &identity);
    return copy;
}

LenzSurface *lenz_surface_of_region(const LenzSurface *surface, int32_t region)
{
    LenzSurface *part = lenz_surface_new();
    g_array_append_vals(part->points, surface->points->data, surface->points->len);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        LenzFacet facet = *lenz_surface_facet(surface, f);
        if (facet.regions[1] == region)
            lenz_facet_flip(&facet);
        if (facet.regions[0] == region || facet.regions[1] == region)
            g_array_append_val(part->facets, facet);
    }
    lenz_surface_drop_unused_points(part);
    return part;
}

void lenz_surface_merge_regions(LenzSurface *surface, const int32_t *numbers, int32_t outside)
{
    LenzIndex n_kept = 0;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        LenzFacet facet = *lenz_surface_facet(surface, f);
        for (int side = 0; side < 2; side++)
            facet.regions[side] =
                facet.regions[side] == LENZ_OUTSIDE ? outside : numbers[facet.regions[side]];
        if (facet.regions[0] != facet.regions[1])
            *lenz_surface_facet(surface, n_kept++) = facet;
    }
    g_array_set_size(surface->facets, (guint)n_kept);
    lenz_surface_drop_unused_points(surface);
}

void lenz_surface_drop_unused_points(LenzSurface *surface)
{
    g_autoptr(GArray) old = surface->points;
    g_autofree LenzIndex *numbers = g_new0(LenzIndex, old->len); /* counted from 1 */
    surface->points = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        LenzIndex *vertices = lenz_surface_facet(surface, f)->vertices;
        for (int k = 0; k < 3; k++) {
            const LenzIndex v = vertices[k];
            if (numbers[v] == 0)
                numbers[v] = 1 + lenz_surface_add_point(surface, g_array_index(old, LenzVec3, v));
            vertices[k] = numbers[v] - 1;
        }
    }
}

void lenz_facet_flip(LenzFacet *facet)
{
    const LenzFacet old = *facet;
    for (int k = 0; k < 3; k++) {
        facet->vertices[k] = old.vertices[(3 - k) % 3];
        facet->bulges[k] = old.bulges[2 - k];
        facet->curves[k] = old.curves[2 - k];
    }
}

LenzVec3 lenz_facet_bulge_at(const LenzFacet *facet, LenzVec3 barycentric)
{
    LenzVec3 bulge = lenz_vec3(0, 0, 0);
    for (int k = 0; k < 3; k++) {
        const double weight = 4 * barycentric.at[k] * barycentric.at[(k + 1) % 3];
        bulge = lenz_vec3_add_scaled(bulge, weight, facet->bulges[k]);
    }
    return bulge;
}

double lenz_facet_sag(const LenzFacet *facet)
{
    double largest = 0;
    for (int k = 0; k < 3; k++)
        largest = MAX(largest, lenz_vec3_norm2(facet->bulges[k]));
    return 4.0 / 3 * sqrt(largest);
}

double lenz_facet_sag_along(const LenzFacet *facet, LenzVec3 direction)
{
    double largest = 0;
    for (int k = 0; k < 3; k++)
        largest = fmax(largest, fabs(lenz_vec3_dot(facet->bulges[k], direction)));
    return 4.0 / 3 * largest;
}

/* As long as the area that the facet would have if it were everywhere as it is here. */
static LenzVec3 area_normal_at(const LenzSurface *surface, LenzIndex index, LenzVec3 barycentric)
{
    const LenzFacet *facet = lenz_surface_facet(surface, index);
    LenzTriangle tangent = lenz_surface_triangle(surface, index);
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const LenzVec3 bulge = lenz_vec3_scale(4, facet->bulges[k]);
        tangent.at[k] = lenz_vec3_add_scaled(tangent.at[k], barycentric.at[next], bulge);
        tangent.at[next] = lenz_vec3_add_scaled(tangent.at[next], barycentric.at[k], bulge);
    }
    return lenz_triangle_normal(&tangent);
}

LenzVec3 lenz_surface_normal_at(const LenzSurface *surface, LenzIndex facet, LenzVec3 barycentric)
{
    return lenz_vec3_unit(area_normal_at(surface, facet, barycentric));
}

double lenz_surface_cone_volume(const LenzSurface *surface, LenzIndex facet, LenzVec3 apex)
{
    /* The integral of (x - apex) . n / 3, by the six-point rule of degree 4. */
    static const double places[2] = {0.445948490915965, 0.091576213509771};
    static const double weights[2] = {0.223381589678011, 1.0 / 3 - 0.223381589678011};
    const LenzTriangle flat = lenz_surface_triangle(surface, facet);
    double sum = 0;
    for (int i = 0; i < 6; i++) {
        const double place = places[i / 3];
        LenzVec3 at = lenz_vec3(place, place, place);
        at.at[i % 3] = 1 - 2 * place;
        const LenzVec3 x =
            lenz_vec3_add(lenz_vec3_sub(lenz_triangle_point(&flat, at), apex),
                          lenz_facet_bulge_at(lenz_surface_facet(surface, facet), at));
        sum += weights[i / 3] * lenz_vec3_dot(x, area_normal_at(surface, facet, at));
    }
    return sum / 3;
}

double lenz_surface_volume(const LenzSurface *surface)
{
    double volume = 0;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        volume += lenz_surface_cone_volume(surface, f, lenz_surface_point(surface, 0));
    return volume;
}

/* Grows the box by the edge a + s chord + 4 s (1 - s) bulge, but for its far end. */
static LenzBox include_edge(LenzBox box, LenzVec3 a, LenzVec3 chord, LenzVec3 bulge)
{
    for (int d = 0; d < 3; d++) {
        if (fabs(chord.at[d]) >= 4 * fabs(bulge.at[d]))
            continue;
        const double s = 0.5 + chord.at[d] / (8 * bulge.at[d]);
        box = lenz_box_include(
            box, lenz_vec3_add_scaled(lenz_vec3_add_scaled(a, s, chord), 4 * s * (1 - s), bulge));
    }
    return lenz_box_include(box, a);
}

LenzBox lenz_surface_bounds(const LenzSurface *surface)
{
    LenzBox box = lenz_box_empty();
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTriangle t = lenz_surface_triangle(surface, f);
        for (int k = 0; k < 3; k++)
            box = include_edge(box, t.at[k], lenz_vec3_sub(t.at[(k + 1) % 3], t.at[k]),
                               lenz_surface_facet(surface, f)->bulges[k]);
    }
    return box;
}
