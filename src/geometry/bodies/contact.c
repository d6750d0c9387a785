#include "geometry/bodies/contact.h"

#include "geometry/surface/search.h"

typedef struct {
    const LenzPart *other;
    LenzTriangle triangle;
    const LenzFacet *facet;
    double clearance; /* the least distance less doubt so far */
    LenzApproach best;
} Search;

static double keep_closest(LenzIndex facet, double reach, void *data)
{
    Search *search = data;
    const LenzTriangle t = lenz_surface_triangle(search->other->surface, facet);
    LenzApproach approach;
    approach.distance = lenz_triangle_gap(&search->triangle, &t, &approach.place);
    /* The place lies on one of the two, so this is the way from one to the other. */
    const LenzVec3 across = lenz_vec3_unit(lenz_vec3_sub(
        lenz_triangle_point(&t, lenz_triangle_nearest(&t, approach.place)),
        lenz_triangle_point(&search->triangle,
                            lenz_triangle_nearest(&search->triangle, approach.place))));
    approach.doubt =
        lenz_facet_sag_along(search->facet, across) +
        lenz_facet_sag_along(lenz_surface_facet(search->other->surface, facet), across);
    if (approach.distance - approach.doubt >= search->clearance)
        return reach;
    search->best = approach;
    search->clearance = approach.distance - approach.doubt;
    return search->clearance + lenz_facet_sag(search->facet) + search->other->sag;
}

LenzApproach lenz_parts_approach(const LenzPart *a, const LenzPart *b, double reach, double enough)
{
    Search search = {.other = b, .clearance = reach, .best.distance = INFINITY};
    if (lenz_box_distance(a->box, b->box) > reach + a->sag + b->sag)
        return search.best;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(a->surface); f++) {
        search.triangle = lenz_surface_triangle(a->surface, f);
        search.facet = lenz_surface_facet(a->surface, f);
        lenz_tree_search(b->tree, lenz_surface_tree_item(a->surface, f).box,
                         search.clearance + lenz_facet_sag(search.facet) + b->sag, keep_closest,
                         &search);
        if (isfinite(search.best.distance) && search.clearance <= enough)
            break;
    }
    return search.best;
}

static bool parts_may_meet(const LenzPart *a, const LenzPart *b, double tolerance)
{
    return isfinite(lenz_parts_approach(a, b, 2 * tolerance, 2 * tolerance).distance) ||
           lenz_part_contains(a, lenz_surface_point(b->surface, 0)) ||
           lenz_part_contains(b, lenz_surface_point(a->surface, 0));
}

bool lenz_bodies_may_meet(const LenzPlacedBody *a, const LenzPlacedBody *b, double tolerance)
{
    for (guint i = 0; i < a->parts->len; i++)
        for (guint j = a == b ? i + 1 : 0; j < b->parts->len; j++)
            if (parts_may_meet(a->parts->pdata[i], b->parts->pdata[j], tolerance))
                return true;
    return false;
}

static bool is_deep_inside(const LenzPart *part, LenzVec3 point, double depth)
{
    if (!lenz_part_contains(part, point))
        return false;
    double distance;
    lenz_surface_nearest(part->surface, part->tree, point, &distance);
    return distance > depth;
}

/* Whether a stretch of the segment between its crossings with the part lies deep inside. */
static bool segment_enters(const LenzPart *part, LenzVec3 from, LenzVec3 to, double depth,
                           GArray *crossings, LenzVec3 *place)
{
    lenz_surface_crossings(part->surface, part->tree, from, to, crossings);
    for (guint i = 0; i <= crossings->len; i++) {
        const double start = i > 0 ? g_array_index(crossings, LenzCrossing, i - 1).share : 0;
        const double end = i < crossings->len ? g_array_index(crossings, LenzCrossing, i).share : 1;
        *place = lenz_vec3_between(from, to, (start + end) / 2);
        if (is_deep_inside(part, *place, depth))
            return true;
    }
    return false;
}

/* Tries the edges of `a`, and points just under its facets for solids that share their faces. */
static bool reaches_into(const LenzPart *a, const LenzPart *b, double depth, LenzVec3 *place)
{
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(LenzCrossing));
    for (LenzIndex f = 0; f < lenz_surface_n_facets(a->surface); f++) {
        if (lenz_box_distance(lenz_surface_tree_item(a->surface, f).box, b->box) > depth)
            continue;
        const LenzTriangle t = lenz_surface_triangle(a->surface, f);
        for (int k = 0; k < 3; k++)
            if (segment_enters(b, t.at[k], t.at[(k + 1) % 3], depth, crossings, place))
                return true;
        *place = lenz_vec3_add_scaled(lenz_triangle_centroid(&t), -2 * depth,
                                      lenz_vec3_unit(lenz_triangle_normal(&t)));
        if (is_deep_inside(b, *place, depth) && lenz_part_contains(a, *place))
            return true;
    }
    return false;
}

bool lenz_parts_overlap(const LenzPart *a, const LenzPart *b, double tolerance, LenzVec3 *place)
{
    const double depth = 2 * tolerance + a->sag + b->sag;
    return lenz_box_distance(a->box, b->box) == 0 &&
           (reaches_into(a, b, depth, place) || reaches_into(b, a, depth, place));
}

double lenz_wall_clearance(LenzBox walls, LenzBox box)
{
    const LenzVec3 room =
        lenz_vec3_min(lenz_vec3_sub(box.min, walls.min), lenz_vec3_sub(walls.max, box.max));
    return fmin(room.x, fmin(room.y, room.z));
}
