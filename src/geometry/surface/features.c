#include "geometry/surface/features.h"

#include "geometry/surface/edges.h"
#include "geometry/surface/search.h"

/* Facets kink by up to this much where they stand for a smooth surface: a 12-gon is a circle. */
#define FACET_KINK (33 * G_PI / 180)
/* Two CAD faces that kink by less are tangent. */
#define FACE_KINK (6 * G_PI / 180)
/* A plane is a face of its own when it is wider than this share of the root of its body's area. */
#define WIDE_PLANE (1.0 / 15)
/* A plane face keeps its border with a tangent curved one if both are wider than this. */
#define WIDE_FACE (1.0 / 40)
/* What counts as plane, relative to a body's size; single precision is good to 1e-7. */
#define FLATNESS 1e-6

static double edge_length(const LenzSurface *surface, const LenzEdge *edge)
{
    return lenz_vec3_distance(lenz_surface_point(surface, edge->ends[0]),
                              lenz_surface_point(surface, edge->ends[1]));
}

static bool is_air_wall(const LenzFacet *facet)
{
    return facet->regions[0] + facet->regions[1] == LENZ_OUTSIDE;
}

/* The root of the bodies' area: a size to which the walls of the air do not add. */
static double body_scale(const LenzSurface *surface)
{
    double area = 0;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        area +=
            is_air_wall(lenz_surface_facet(surface, f)) ? 0 : lenz_surface_facet_area(surface, f);
    return sqrt(area);
}

/* For each facet, the width of its piece: twice the area over the perimeter. */
static double *measure_widths(const LenzSurface *surface, const LenzEdges *edges,
                              LenzIndex n_pieces, double unit)
{
    g_autofree double *areas = g_new0(double, n_pieces);
    g_autofree double *perimeters = g_new0(double, n_pieces);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzFacet *facet = lenz_surface_facet(surface, f);
        areas[facet->patch] += lenz_surface_facet_area(surface, f);
        for (int k = 0; k < 3; k++) {
            const LenzEdge *edge = lenz_edges_of_facet(edges, facet, k);
            perimeters[facet->patch] += edge->is_cut ? edge_length(surface, edge) : 0;
        }
    }
    double *widths = g_new(double, surface->facets->len);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzIndex piece = lenz_surface_facet(surface, f)->patch;
        widths[f] = 2 * areas[piece] / (unit * perimeters[piece]);
    }
    return widths;
}

/* For each facet, the width of its plane over `scale`; 0 where it is curved. */
static double *measure_planes(LenzSurface *surface, double scale)
{
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    const LenzIndex n_planes = lenz_surface_divide_into_planes(surface, edges, FLATNESS * scale);
    double *widths = measure_widths(surface, edges, n_planes, scale);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTriangle t = lenz_surface_triangle(surface, f);
        if (lenz_facet_sag_along(lenz_surface_facet(surface, f),
                                 lenz_vec3_unit(lenz_triangle_normal(&t))) > FLATNESS * scale)
            widths[f] = 0;
    }
    return widths;
}

/* Faceted input has no faces, so its kinks and the borders of its wide planes must do. */
static bool separates_faces(const LenzSurface *surface, const LenzEdge *edge, const double *planes)
{
    const LenzIndex a = edge->facets[0], b = edge->facets[1];
    const LenzIndex face = lenz_surface_facet(surface, a)->face;
    if (face != lenz_surface_facet(surface, b)->face)
        return true;
    return face == LENZ_NONE && ((planes[a] > WIDE_PLANE) != (planes[b] > WIDE_PLANE) ||
                                 lenz_edge_kink(edge, surface) > FACET_KINK);
}

/* For each facet, the width of its face over `scale`. */
static double *measure_faces(LenzSurface *surface, const double *planes, double scale)
{
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    for (LenzEdge *edge = edges->at; edge < edges->at + edges->count; edge++)
        edge->is_cut = edge->is_cut || separates_faces(surface, edge, planes);
    return measure_widths(surface, edges, lenz_surface_divide(surface, edges), scale);
}

static bool is_sharp(const LenzSurface *surface, const LenzEdge *edge, const double *planes,
                     const double *faces)
{
    const LenzIndex a = edge->facets[0], b = edge->facets[1];
    const LenzIndex face_a = lenz_surface_facet(surface, a)->face,
                    face_b = lenz_surface_facet(surface, b)->face;
    if (face_a != LENZ_NONE && face_a == face_b)
        return false;
    const double kink = lenz_edge_kink(edge, surface);
    if (planes[a] > WIDE_PLANE && planes[b] > WIDE_PLANE)
        return kink > 1e-3;
    const bool are_wide = fmin(faces[a], faces[b]) > WIDE_FACE;
    if (face_a == LENZ_NONE || face_b == LENZ_NONE)
        return kink > FACET_KINK || (are_wide && fmax(planes[a], planes[b]) > WIDE_PLANE);
    return kink > FACE_KINK ||
           (are_wide && (planes[a] == 0) != (planes[b] == 0) && planes[a] + planes[b] > WIDE_FACE);
}

static void cut_sharp_edges(LenzSurface *surface, LenzEdges *edges)
{
    const double scale = body_scale(surface);
    g_autofree double *planes = measure_planes(surface, scale);
    g_autofree double *faces = measure_faces(surface, planes, scale);
    for (LenzEdge *edge = edges->at; edge < edges->at + edges->count; edge++)
        edge->is_cut = edge->is_cut || is_sharp(surface, edge, planes, faces);
}

static void describe_patch(const LenzSurface *surface, GArray *items, LenzPatch *patch)
{
    LenzVec3 area = lenz_vec3(0, 0, 0);
    LenzBox box = lenz_box_empty();
    for (guint i = 0; i < items->len; i++) {
        const LenzTreeItem *item = &g_array_index(items, LenzTreeItem, i);
        const LenzTriangle t = lenz_surface_triangle(surface, item->id);
        area = lenz_vec3_add(area, lenz_triangle_normal(&t));
        box = lenz_box_join(box, item->box);
        patch->origin = t.at[0];
    }
    patch->normal = lenz_vec3_unit(area);

    double height = lenz_vec3_norm(area) > 0 ? 0 : INFINITY;
    for (guint i = 0; i < items->len; i++) {
        const LenzFacet *facet =
            lenz_surface_facet(surface, g_array_index(items, LenzTreeItem, i).id);
        for (int k = 0; k < 3; k++) {
            const LenzVec3 offset =
                lenz_vec3_sub(lenz_surface_point(surface, facet->vertices[k]), patch->origin);
            height = fmax(height, fabs(lenz_vec3_dot(patch->normal, offset)) +
                                      fabs(lenz_vec3_dot(patch->normal, facet->bulges[k])));
        }
    }
    patch->is_flat = height <= FLATNESS * lenz_box_diagonal(box);
    patch->tree = lenz_tree_new(items);
}

static void find_patches(LenzFeatures *features, const LenzEdges *edges)
{
    LenzSurface *surface = features->surface;
    features->n_patches = lenz_surface_divide(surface, edges);
    features->patches = g_new0(LenzPatch, features->n_patches);
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (LenzIndex p = 0; p < features->n_patches; p++)
        g_ptr_array_add(lists, lenz_tree_items_new());
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTreeItem item = lenz_surface_tree_item(surface, f);
        g_array_append_val(lists->pdata[lenz_surface_facet(surface, f)->patch], item);
    }
    for (LenzIndex p = 0; p < features->n_patches; p++)
        describe_patch(surface, lists->pdata[p], &features->patches[p]);
}

/* The sharp segments at a vertex. */
typedef struct {
    int count;
    LenzIndex segments[2]; /* the first two */
} Junction;

/* Returns the junction of each vertex. `numbers` receives the segment of each cut edge. */
static Junction *find_segments(LenzFeatures *features, const LenzEdges *edges, LenzIndex *numbers)
{
    Junction *junctions = g_new0(Junction, features->surface->points->len);
    for (LenzIndex e = 0; e < edges->count; e++)
        numbers[e] = edges->at[e].is_cut ? features->n_segments++ : LENZ_NONE;
    features->segments = g_new(LenzSegment, features->n_segments);

    for (LenzIndex e = 0; e < edges->count; e++) {
        const LenzEdge *edge = &edges->at[e];
        if (!edge->is_cut)
            continue;
        const LenzFacet *facet = lenz_surface_facet(features->surface, edge->facets[0]);
        const int k = lenz_facet_find_edge(facet, edge->ends[0], edge->ends[1]);
        features->segments[numbers[e]] =
            (LenzSegment){{edge->ends[0], edge->ends[1]}, facet->bulges[k], LENZ_NONE};
        for (int end = 0; end < 2; end++) {
            Junction *junction = &junctions[edge->ends[end]];
            if (junction->count < 2)
                junction->segments[junction->count] = numbers[e];
            junction->count++;
        }
    }
    return junctions;
}

static LenzIndex other_end(const LenzSegment *segment, LenzIndex vertex)
{
    return segment->ends[segment->ends[0] == vertex];
}

/* The direction in which a segment leaves one of its ends. */
static LenzVec3 tangent_from(const LenzFeatures *features, LenzIndex index, LenzIndex vertex)
{
    const LenzSegment *segment = &features->segments[index];
    const LenzVec3 chord =
        lenz_vec3_sub(lenz_surface_point(features->surface, other_end(segment, vertex)),
                      lenz_surface_point(features->surface, vertex));
    return lenz_vec3_add_scaled(chord, 4, segment->bulge);
}

/* Makes corners of tips, such as that of a cone, at which no sharp edge ends. */
static void find_tips(LenzFeatures *features, const Junction *junctions)
{
    const LenzSurface *surface = features->surface;
    g_autofree double *angles = g_new0(double, surface->points->len);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTriangle t = lenz_surface_triangle(surface, f);
        for (int k = 0; k < 3; k++)
            angles[lenz_surface_facet(surface, f)->vertices[k]] +=
                lenz_angle_between(lenz_vec3_sub(t.at[(k + 1) % 3], t.at[k]),
                                   lenz_vec3_sub(t.at[(k + 2) % 3], t.at[k]));
    }
    for (LenzIndex v = 0; v < lenz_surface_n_points(surface); v++)
        if (junctions[v].count == 0)
            features->is_corner[v] = fabs(angles[v] - 2 * G_PI) > G_PI / 4;
}

static void find_corners(LenzFeatures *features, const Junction *junctions)
{
    features->is_corner = g_new0(bool, features->surface->points->len);
    for (LenzIndex v = 0; v < lenz_surface_n_points(features->surface); v++) {
        const Junction *junction = &junctions[v];
        features->is_corner[v] =
            junction->count != 2 ||
            lenz_angle_between(tangent_from(features, junction->segments[0], v),
                               tangent_from(features, junction->segments[1], v)) <
                G_PI - FACET_KINK;
    }
    find_tips(features, junctions);
}

/* Follows a new curve from one of its segments to both of its ends. */
static void trace_curve(LenzFeatures *features, const Junction *junctions, LenzIndex first)
{
    LenzCurve *curve = &features->curves[features->n_curves];
    g_autoptr(GArray) items = lenz_tree_items_new();
    for (int end = 0; end < 2; end++) {
        LenzIndex segment = first, vertex = features->segments[first].ends[end];
        do {
            if (features->segments[segment].curve == LENZ_NONE) {
                const LenzTreeItem item = lenz_features_segment_item(features, segment);
                g_array_append_val(items, item);
                features->segments[segment].curve = features->n_curves;
            }
            curve->corners[end] = features->is_corner[vertex] ? vertex : LENZ_NONE;
            if (features->is_corner[vertex])
                break;
            segment = junctions[vertex].segments[junctions[vertex].segments[0] == segment];
            vertex = other_end(&features->segments[segment], vertex);
        } while (segment != first);
    }
    curve->tree = lenz_tree_new(items);
    features->n_curves++;
}

static void find_curves(LenzFeatures *features, const LenzEdges *edges)
{
    g_autofree LenzIndex *numbers = g_new(LenzIndex, edges->count);
    g_autofree Junction *junctions = find_segments(features, edges, numbers);
    find_corners(features, junctions);
    features->curves = g_new(LenzCurve, features->n_segments);
    for (LenzIndex s = 0; s < features->n_segments; s++)
        if (features->segments[s].curve == LENZ_NONE)
            trace_curve(features, junctions, s);

    for (LenzIndex f = 0; f < lenz_surface_n_facets(features->surface); f++) {
        LenzFacet *facet = lenz_surface_facet(features->surface, f);
        for (int k = 0; k < 3; k++) {
            const LenzIndex segment = numbers[lenz_edges_of_facet(edges, facet, k) - edges->at];
            facet->curves[k] = segment == LENZ_NONE ? LENZ_NONE : features->segments[segment].curve;
        }
    }
}

LenzFeatures *lenz_features_new(LenzSurface *surface)
{
    LenzFeatures *features = g_new0(LenzFeatures, 1);
    features->surface = surface;
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    cut_sharp_edges(surface, edges);
    find_patches(features, edges);
    find_curves(features, edges);
    features->tree = lenz_surface_tree_new(surface);
    return features;
}

void lenz_features_free(LenzFeatures *features)
{
    if (!features)
        return;
    for (LenzIndex p = 0; p < features->n_patches; p++)
        lenz_tree_free(features->patches[p].tree);
    for (LenzIndex c = 0; c < features->n_curves; c++)
        lenz_tree_free(features->curves[c].tree);
    lenz_surface_free(features->surface);
    lenz_tree_free(features->tree);
    g_free(features->is_corner);
    g_free(features->patches);
    g_free(features->curves);
    g_free(features->segments);
    g_free(features);
}

static LenzFoot onto_plane(LenzVec3 origin, LenzVec3 normal, LenzVec3 point)
{
    const double height = lenz_vec3_dot(normal, lenz_vec3_sub(point, origin));
    return (LenzFoot){lenz_vec3_add_scaled(point, -height, normal), normal};
}

LenzFoot lenz_features_onto_patch(const LenzFeatures *features, LenzIndex patch, LenzVec3 point)
{
    const LenzPatch *target = &features->patches[patch];
    if (target->is_flat)
        return onto_plane(target->origin, target->normal, point);

    const LenzIndex nearest = lenz_surface_nearest(features->surface, target->tree, point, NULL);
    const LenzFacet *facet = lenz_surface_facet(features->surface, nearest);
    const LenzTriangle flat = lenz_surface_triangle(features->surface, nearest);
    LenzVec3 at = lenz_triangle_nearest(&flat, point);
    if (lenz_facet_sag(facet) == 0)
        return (LenzFoot){lenz_triangle_point(&flat, at),
                          lenz_vec3_unit(lenz_triangle_normal(&flat))};

    /* One correction for the bulge comes near, and the tangent plane there does the rest. */
    at = lenz_triangle_nearest(&flat, lenz_vec3_sub(point, lenz_facet_bulge_at(facet, at)));
    return onto_plane(lenz_vec3_add(lenz_triangle_point(&flat, at), lenz_facet_bulge_at(facet, at)),
                      lenz_surface_normal_at(features->surface, nearest, at), point);
}

LenzTreeItem lenz_features_segment_item(const LenzFeatures *features, LenzIndex segment)
{
    const LenzVec3 a = lenz_surface_point(features->surface, features->segments[segment].ends[0]);
    const LenzVec3 b = lenz_surface_point(features->surface, features->segments[segment].ends[1]);
    return (LenzTreeItem){.box = lenz_box_include((LenzBox){a, a}, b), .id = segment};
}

double lenz_features_segment_distance(const LenzFeatures *features, LenzIndex segment,
                                      LenzVec3 point)
{
    const LenzIndex *ends = features->segments[segment].ends;
    return lenz_segment_distance(lenz_surface_point(features->surface, ends[0]),
                                 lenz_surface_point(features->surface, ends[1]), point);
}

typedef struct {
    const LenzFeatures *features;
    LenzVec3 point;
    LenzIndex segment;
} SegmentSearch;

static double keep_nearest_segment(LenzIndex segment, double reach, void *data)
{
    SegmentSearch *search = data;
    const double distance =
        lenz_features_segment_distance(search->features, segment, search->point);
    if (distance < reach)
        search->segment = segment;
    return MIN(distance, reach);
}

LenzVec3 lenz_features_onto_curve(const LenzFeatures *features, LenzIndex curve, LenzVec3 point)
{
    SegmentSearch search = {features, point, 0};
    lenz_tree_search(features->curves[curve].tree, (LenzBox){point, point}, INFINITY,
                     keep_nearest_segment, &search);
    const LenzSegment *segment = &features->segments[search.segment];
    const LenzVec3 a = lenz_surface_point(features->surface, segment->ends[0]);
    const LenzVec3 b = lenz_surface_point(features->surface, segment->ends[1]);

    /* Gauss-Newton on x(s) = a + s (b - a) + 4 s (1 - s) bulge. */
    double s = lenz_segment_nearest(a, b, point);
    LenzVec3 x = a;
    for (int step = 0; step < 3; step++) {
        const LenzVec3 chord = lenz_vec3_sub(b, a);
        const LenzVec3 tangent = lenz_vec3_add_scaled(chord, 4 - 8 * s, segment->bulge);
        x = lenz_vec3_add_scaled(lenz_vec3_add_scaled(a, s, chord), 4 * s * (1 - s),
                                 segment->bulge);
        s += lenz_vec3_dot(lenz_vec3_sub(point, x), tangent) / lenz_vec3_norm2(tangent);
        s = fmax(0, fmin(1, s));
    }
    return x;
}
