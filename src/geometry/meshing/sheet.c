#include "geometry/meshing/sheet.h"

#include "geometry/meshing/star.h"

/* The angle by which a triangle may lean from the true surface. */
#define MAX_LEAN 0.52
/* The sag of a curve's edge over its length; a hexagon has 0.13. */
#define MAX_SAG 0.14
/* Edits may lower a triangle's quality to this, or leave it as bad as the worst one was. */
#define FAIR_QUALITY 0.5
/* A collapse may leave this share of a quality that was below that already. */
#define KEPT_QUALITY 0.8
/* Smoothing may lower the quality to this, and skips moves below this share of the size. */
#define GOOD_QUALITY 0.7
#define LEAST_MOVE 0.01
/* A triangle that leans by more, or whose quality is less, has folded. */
#define FOLDED_LEAN 1.2
#define FOLDED_QUALITY 1e-9

enum {
    MAX_FACETS_AT_EDGE = 16
};

typedef struct {
    LenzVec3 point;
    double size;
    bool is_corner;
    LenzStar star;
} Vertex;

typedef struct {
    LenzIndex vertices[3]; /* the first is LENZ_NONE once it is removed */
    LenzIndex curves[3];
    LenzIndex patch;
    int32_t regions[2];
} Face;

struct LenzSheet {
    const LenzFeatures *features;
    const LenzSizes *sizes;
    GArray *vertices;
    GArray *faces;
};

/* The faces at an edge. */
typedef struct {
    int count;
    LenzIndex faces[MAX_FACETS_AT_EDGE];
    LenzIndex apexes[MAX_FACETS_AT_EDGE]; /* their third vertices */
    LenzIndex curve;
} Hinge;

static Vertex *vertex_at(const LenzSheet *sheet, LenzIndex index)
{
    return &g_array_index(sheet->vertices, Vertex, index);
}

static Face *face_at(const LenzSheet *sheet, LenzIndex index)
{
    return &g_array_index(sheet->faces, Face, index);
}

static LenzVec3 point_at(const LenzSheet *sheet, LenzIndex vertex)
{
    return vertex_at(sheet, vertex)->point;
}

static LenzTriangle triangle_of(const LenzSheet *sheet, const Face *face)
{
    const LenzIndex *v = face->vertices;
    return (LenzTriangle){{point_at(sheet, v[0]), point_at(sheet, v[1]), point_at(sheet, v[2])}};
}

static void add_face(LenzSheet *sheet, Face face)
{
    for (int k = 0; k < 3; k++)
        lenz_star_add(&vertex_at(sheet, face.vertices[k])->star, (LenzIndex)sheet->faces->len);
    g_array_append_val(sheet->faces, face);
}

static void remove_face(LenzSheet *sheet, LenzIndex index)
{
    Face *face = face_at(sheet, index);
    for (int k = 0; k < 3; k++)
        lenz_star_remove(&vertex_at(sheet, face->vertices[k])->star, index);
    face->vertices[0] = LENZ_NONE;
}

static void replace_vertex(LenzSheet *sheet, LenzIndex index, LenzIndex old, LenzIndex new)
{
    Face *face = face_at(sheet, index);
    face->vertices[lenz_find_index(face->vertices, 3, old)] = new;
    lenz_star_remove(&vertex_at(sheet, old)->star, index);
    lenz_star_add(&vertex_at(sheet, new)->star, index);
}

/* The label of the edge between two vertices of a face. */
static LenzIndex *curve_between(Face *face, LenzIndex a, LenzIndex b)
{
    const int i = lenz_find_index(face->vertices, 3, a);
    return &face->curves[face->vertices[(i + 1) % 3] == b ? i : (i + 2) % 3];
}

static Hinge find_hinge(const LenzSheet *sheet, LenzIndex a, LenzIndex b)
{
    Hinge hinge;
    hinge.count = 0;
    hinge.curve = LENZ_NONE;
    const LenzStar *star = &vertex_at(sheet, a)->star;
    for (int i = 0; i < star->count && hinge.count < MAX_FACETS_AT_EDGE; i++) {
        Face *face = face_at(sheet, star->cells[i]);
        const LenzIndex *v = face->vertices;
        if (lenz_find_index(v, 3, b) < 0)
            continue;
        hinge.curve = MAX(hinge.curve, *curve_between(face, a, b));
        hinge.faces[hinge.count] = star->cells[i];
        hinge.apexes[hinge.count++] = v[0] + v[1] + v[2] - a - b;
    }
    return hinge;
}

static void label_edge(LenzSheet *sheet, LenzIndex a, LenzIndex b, LenzIndex curve)
{
    const Hinge hinge = find_hinge(sheet, a, b);
    for (int i = 0; i < hinge.count; i++)
        *curve_between(face_at(sheet, hinge.faces[i]), a, b) = curve;
}

/* The curve through a vertex that is no corner, or LENZ_NONE, and its two neighbours on it. */
static LenzIndex find_curve(const LenzSheet *sheet, LenzIndex vertex, LenzIndex neighbours[2])
{
    const LenzStar *star = &vertex_at(sheet, vertex)->star;
    LenzIndex curve = LENZ_NONE;
    neighbours[0] = neighbours[1] = LENZ_NONE;
    for (int i = 0; i < star->count; i++) {
        Face *face = face_at(sheet, star->cells[i]);
        for (int k = 0; k < 3; k++) {
            const LenzIndex other = face->vertices[k];
            if (other == vertex || *curve_between(face, vertex, other) == LENZ_NONE)
                continue;
            curve = *curve_between(face, vertex, other);
            neighbours[neighbours[0] != LENZ_NONE && neighbours[0] != other] = other;
        }
    }
    return curve;
}

static void update_size(LenzSheet *sheet, LenzIndex index)
{
    Vertex *vertex = vertex_at(sheet, index);
    vertex->size = lenz_sizes_at(sheet->sizes, vertex->point);
    for (int i = 0; i < vertex->star.count; i++)
        for (int side = 0; side < 2; side++) {
            const int32_t region = face_at(sheet, vertex->star.cells[i])->regions[side];
            vertex->size = MIN(vertex->size, lenz_sizes_limit(sheet->sizes, region));
        }
}

void lenz_sheet_update_sizes(LenzSheet *sheet)
{
    for (LenzIndex v = 0; v < (LenzIndex)sheet->vertices->len; v++)
        if (vertex_at(sheet, v)->star.count > 0)
            update_size(sheet, v);
}

LenzSheet *lenz_sheet_new(const LenzFeatures *features, const LenzSizes *sizes)
{
    LenzSheet *sheet = g_new(LenzSheet, 1);
    *sheet = (LenzSheet){features, sizes, g_array_new(FALSE, FALSE, sizeof(Vertex)),
                         g_array_new(FALSE, FALSE, sizeof(Face))};
    for (LenzIndex v = 0; v < lenz_surface_n_points(features->surface); v++) {
        const Vertex vertex = {.point = lenz_surface_point(features->surface, v),
                               .is_corner = features->is_corner[v]};
        g_array_append_val(sheet->vertices, vertex);
    }
    for (LenzIndex f = 0; f < lenz_surface_n_facets(features->surface); f++) {
        const LenzFacet *facet = lenz_surface_facet(features->surface, f);
        Face face = {.patch = facet->patch, .regions = {facet->regions[0], facet->regions[1]}};
        memcpy(face.vertices, facet->vertices, sizeof face.vertices);
        memcpy(face.curves, facet->curves, sizeof face.curves);
        add_face(sheet, face);
    }
    return sheet;
}

void lenz_sheet_free(LenzSheet *sheet)
{
    if (!sheet)
        return;
    for (LenzIndex v = 0; v < (LenzIndex)sheet->vertices->len; v++)
        g_free(vertex_at(sheet, v)->star.cells);
    g_array_unref(sheet->vertices);
    g_array_unref(sheet->faces);
    g_free(sheet);
}

LenzSurface *lenz_sheet_to_surface(const LenzSheet *sheet)
{
    LenzSurface *surface = lenz_surface_new();
    for (LenzIndex v = 0; v < (LenzIndex)sheet->vertices->len; v++)
        lenz_surface_add_point(surface, point_at(sheet, v));
    for (LenzIndex f = 0; f < (LenzIndex)sheet->faces->len; f++) {
        const Face *face = face_at(sheet, f);
        const LenzIndex *v = face->vertices;
        if (v[0] == LENZ_NONE)
            continue;
        LenzFacet *facet = lenz_surface_add_facet(surface, v[0], v[1], v[2]);
        facet->patch = face->patch;
        memcpy(facet->curves, face->curves, sizeof face->curves);
        memcpy(facet->regions, face->regions, sizeof face->regions);
    }
    lenz_surface_drop_unused_points(surface);
    return surface;
}

static double relative_length(const LenzSheet *sheet, LenzIndex a, LenzIndex b)
{
    const Vertex *from = vertex_at(sheet, a), *to = vertex_at(sheet, b);
    return 2 * lenz_vec3_distance(from->point, to->point) / (from->size + to->size);
}

static int compare_lengths(const void *first, const void *second)
{
    const LenzSheetEdge *a = first, *b = second;
    return (a->length > b->length) - (a->length < b->length);
}

GArray *lenz_sheet_list_edges(const LenzSheet *sheet)
{
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(LenzSheetEdge));
    g_autofree LenzIndex *listed_from = g_new0(LenzIndex, sheet->vertices->len);
    for (LenzIndex a = 0; a < (LenzIndex)sheet->vertices->len; a++) {
        const LenzStar *star = &vertex_at(sheet, a)->star;
        for (int i = 0; i < 3 * star->count; i++) {
            const LenzIndex b = face_at(sheet, star->cells[i / 3])->vertices[i % 3];
            if (b >= a || listed_from[b] == a)
                continue;
            listed_from[b] = a;
            const LenzSheetEdge edge = {{a, b}, relative_length(sheet, a, b)};
            g_array_append_val(edges, edge);
        }
    }
    g_array_sort(edges, compare_lengths);
    return edges;
}

double lenz_sheet_quality_at(const LenzSheet *sheet, LenzIndex a, LenzIndex b)
{
    const Hinge hinge = find_hinge(sheet, a, b);
    double least = 1;
    for (int i = 0; i < hinge.count; i++) {
        const LenzTriangle t = triangle_of(sheet, face_at(sheet, hinge.faces[i]));
        least = fmin(least, lenz_triangle_quality(&t));
    }
    return least;
}

/* The largest angle between a triangle and the true surface under it. */
static double lean(const LenzSheet *sheet, LenzIndex patch, const LenzTriangle *t)
{
    const LenzVec3 normal = lenz_triangle_normal(t);
    if (sheet->features->patches[patch].is_flat)
        return lenz_vec3_dot(normal, sheet->features->patches[patch].normal) > 0 ? 0 : G_PI;
    double largest = 0;
    for (int k = 0; k < 3; k++) {
        const LenzFoot foot =
            lenz_features_onto_patch(sheet->features, patch, lenz_triangle_gauss_point(t, k));
        largest = fmax(largest, lenz_angle_between(normal, foot.normal));
    }
    return largest;
}

/* Whether a triangle leans little, or no more than one of the faces that it replaces. */
static bool follows_surface(const LenzSheet *sheet, LenzIndex patch, const LenzTriangle *t,
                            const LenzIndex *replaced, int n_replaced)
{
    const double angle = lean(sheet, patch, t);
    if (angle <= MAX_LEAN)
        return true;
    for (int i = 0; i < n_replaced && angle < G_PI / 2; i++) {
        const Face *face = face_at(sheet, replaced[i]);
        const LenzTriangle old = triangle_of(sheet, face);
        if (face->patch == patch && angle <= lean(sheet, patch, &old))
            return true;
    }
    return false;
}

/* The face with one of its vertices put elsewhere. */
static LenzTriangle moved_triangle(const LenzSheet *sheet, const Face *face, LenzIndex vertex,
                                   LenzVec3 point)
{
    LenzTriangle t = triangle_of(sheet, face);
    t.at[lenz_find_index(face->vertices, 3, vertex)] = point;
    return t;
}

/* The least quality around a vertex put at `point`, but for the faces that hold `merged`; -1 if one
 * of them would fold over. */
static double quality_with(const LenzSheet *sheet, LenzIndex vertex, LenzVec3 point,
                           LenzIndex merged)
{
    const LenzStar *star = &vertex_at(sheet, vertex)->star;
    double least = 1;
    for (int i = 0; i < star->count; i++) {
        const Face *face = face_at(sheet, star->cells[i]);
        if (lenz_find_index(face->vertices, 3, merged) >= 0)
            continue;
        const LenzTriangle old = triangle_of(sheet, face);
        const LenzTriangle new = moved_triangle(sheet, face, vertex, point);
        if (lenz_vec3_dot(lenz_triangle_normal(&old), lenz_triangle_normal(&new)) < 0)
            return -1;
        least = fmin(least, lenz_triangle_quality(&new));
    }
    return least;
}

static bool stays_on_surface(const LenzSheet *sheet, LenzIndex vertex, LenzVec3 point,
                             LenzIndex merged)
{
    const LenzStar *star = &vertex_at(sheet, vertex)->star;
    for (int i = 0; i < star->count; i++) {
        const Face *face = face_at(sheet, star->cells[i]);
        const LenzTriangle new = moved_triangle(sheet, face, vertex, point);
        if (lenz_find_index(face->vertices, 3, merged) < 0 &&
            !follows_surface(sheet, face->patch, &new, star->cells, star->count))
            return false;
    }
    return true;
}

static LenzVec3 project(const LenzSheet *sheet, LenzIndex curve, LenzIndex face, LenzVec3 point)
{
    if (curve != LENZ_NONE)
        return lenz_features_onto_curve(sheet->features, curve, point);
    return lenz_features_onto_patch(sheet->features, face_at(sheet, face)->patch, point).point;
}

static bool split_folds(const LenzSheet *sheet, const Hinge *hinge, const LenzIndex ends[2],
                        LenzVec3 middle)
{
    for (int i = 0; i < 2 * hinge->count; i++) {
        const Face *face = face_at(sheet, hinge->faces[i / 2]);
        const LenzTriangle half = moved_triangle(sheet, face, ends[i % 2], middle);
        if (lean(sheet, face->patch, &half) > FOLDED_LEAN ||
            lenz_triangle_quality(&half) < FOLDED_QUALITY)
            return true;
    }
    return false;
}

bool lenz_sheet_split(LenzSheet *sheet, LenzIndex a, LenzIndex b)
{
    const Hinge hinge = find_hinge(sheet, a, b);
    if (hinge.count == 0)
        return false;
    const LenzVec3 halfway = lenz_vec3_midpoint(point_at(sheet, a), point_at(sheet, b));
    const Vertex vertex = {.point = project(sheet, hinge.curve, hinge.faces[0], halfway)};
    if (split_folds(sheet, &hinge, (LenzIndex[]){a, b}, vertex.point))
        return false;

    const LenzIndex middle = (LenzIndex)sheet->vertices->len;
    g_array_append_val(sheet->vertices, vertex);
    for (int i = 0; i < hinge.count; i++) {
        Face half = *face_at(sheet, hinge.faces[i]);
        half.vertices[lenz_find_index(half.vertices, 3, a)] = middle;
        add_face(sheet, half);
        replace_vertex(sheet, hinge.faces[i], b, middle);
        label_edge(sheet, middle, hinge.apexes[i], LENZ_NONE);
    }
    update_size(sheet, middle);
    return true;
}

/* The link condition: the ends may share no neighbour but those across the edge's own faces. */
static bool keeps_topology(const LenzSheet *sheet, const Hinge *hinge, LenzIndex gone,
                           LenzIndex kept)
{
    const LenzStar *star = &vertex_at(sheet, gone)->star;
    for (int i = 0; i < 3 * star->count; i++) {
        const LenzIndex other = face_at(sheet, star->cells[i / 3])->vertices[i % 3];
        if (other != gone && other != kept &&
            lenz_find_index(hinge->apexes, hinge->count, other) < 0 &&
            find_hinge(sheet, other, kept).count > 0)
            return false;
    }
    for (int i = 0; i < hinge->count; i++) {
        Face *face = face_at(sheet, hinge->faces[i]);
        if (*curve_between(face, gone, hinge->apexes[i]) != LENZ_NONE &&
            *curve_between(face, kept, hinge->apexes[i]) != LENZ_NONE)
            return false;
    }
    return true;
}

static bool keeps_curve(const LenzSheet *sheet, const Hinge *hinge, LenzIndex gone, LenzIndex kept)
{
    LenzIndex ends[2];
    const LenzIndex curve = find_curve(sheet, gone, ends);
    if (curve == LENZ_NONE)
        return true;
    if (curve != hinge->curve || ends[1] == LENZ_NONE)
        return false;
    const LenzVec3 a = point_at(sheet, kept), b = point_at(sheet, ends[ends[0] == kept]);
    const LenzVec3 middle =
        lenz_features_onto_curve(sheet->features, curve, lenz_vec3_midpoint(a, b));
    return lenz_segment_distance(a, b, middle) <= MAX_SAG * lenz_vec3_distance(a, b);
}

static bool keeps_lengths(const LenzSheet *sheet, LenzIndex gone, LenzIndex kept, double longest)
{
    const LenzStar *star = &vertex_at(sheet, gone)->star;
    double before = 0, after = 0;
    for (int i = 0; i < 3 * star->count; i++) {
        const LenzIndex other = face_at(sheet, star->cells[i / 3])->vertices[i % 3];
        before = fmax(before, relative_length(sheet, gone, other));
        after = fmax(after, relative_length(sheet, kept, other));
    }
    /* The ends of needles must merge although their sides are too long. */
    return after <= longest || (before > longest && after <= 1.1 * before);
}

/* The quality that merging `gone` into `kept` would leave, or -1 where it is not allowed. */
static double judge_collapse(const LenzSheet *sheet, const Hinge *hinge, LenzIndex gone,
                             LenzIndex kept, double longest)
{
    if (vertex_at(sheet, gone)->is_corner || !keeps_lengths(sheet, gone, kept, longest))
        return -1;
    const double before = quality_with(sheet, gone, point_at(sheet, gone), LENZ_NONE);
    const double after = quality_with(sheet, gone, point_at(sheet, kept), kept);
    const bool is_allowed = after >= fmin(FAIR_QUALITY, KEPT_QUALITY * before) &&
                            keeps_curve(sheet, hinge, gone, kept) &&
                            keeps_topology(sheet, hinge, gone, kept);
    return is_allowed ? after : -1;
}

static void merge(LenzSheet *sheet, const Hinge *hinge, LenzIndex gone, LenzIndex kept)
{
    LenzIndex curves[MAX_FACETS_AT_EDGE];
    for (int i = 0; i < hinge->count; i++) {
        Face *face = face_at(sheet, hinge->faces[i]);
        curves[i] = MAX(*curve_between(face, gone, hinge->apexes[i]),
                        *curve_between(face, kept, hinge->apexes[i]));
        remove_face(sheet, hinge->faces[i]);
    }
    const LenzStar *star = &vertex_at(sheet, gone)->star;
    while (star->count > 0)
        replace_vertex(sheet, star->cells[0], gone, kept);
    for (int i = 0; i < hinge->count; i++)
        label_edge(sheet, kept, hinge->apexes[i], curves[i]);
}

bool lenz_sheet_collapse(LenzSheet *sheet, LenzIndex a, LenzIndex b, double longest)
{
    const Hinge hinge = find_hinge(sheet, a, b);
    if (hinge.count == 0)
        return false;
    const LenzIndex ends[2] = {a, b};
    const double merits[2] = {judge_collapse(sheet, &hinge, a, b, longest),
                              judge_collapse(sheet, &hinge, b, a, longest)};
    for (int attempt = 0; attempt < 2; attempt++) {
        const int end = attempt ^ (merits[1] > merits[0]);
        const LenzIndex gone = ends[end], kept = ends[!end];
        if (merits[end] > 0 && stays_on_surface(sheet, gone, point_at(sheet, kept), kept)) {
            merge(sheet, &hinge, gone, kept);
            return true;
        }
    }
    return false;
}

static double angle_at(const LenzSheet *sheet, LenzIndex apex, LenzIndex a, LenzIndex b)
{
    return lenz_angle_between(lenz_vec3_sub(point_at(sheet, a), point_at(sheet, apex)),
                              lenz_vec3_sub(point_at(sheet, b), point_at(sheet, apex)));
}

bool lenz_sheet_flip(LenzSheet *sheet, LenzIndex a, LenzIndex b)
{
    const Hinge hinge = find_hinge(sheet, a, b);
    if (hinge.count != 2 || hinge.curve != LENZ_NONE)
        return false;
    const LenzIndex ends[2] = {a, b}, *apexes = hinge.apexes;
    if (angle_at(sheet, apexes[0], a, b) + angle_at(sheet, apexes[1], a, b) < G_PI + 1e-3 ||
        apexes[0] == apexes[1] || find_hinge(sheet, apexes[0], apexes[1]).count > 0)
        return false;

    /* Face i gives up end i for the other face's apex. */
    LenzIndex curves[2];
    for (int i = 0; i < 2; i++) {
        Face *face = face_at(sheet, hinge.faces[i]);
        const LenzTriangle new = moved_triangle(sheet, face, ends[i], point_at(sheet, apexes[!i]));
        if (lenz_triangle_quality(&new) < FOLDED_QUALITY ||
            !follows_surface(sheet, face->patch, &new, hinge.faces, 2))
            return false;
        curves[i] = *curve_between(face, ends[i], apexes[i]);
    }
    for (int i = 0; i < 2; i++) {
        Face *face = face_at(sheet, hinge.faces[i]);
        replace_vertex(sheet, hinge.faces[i], ends[i], apexes[!i]);
        *curve_between(face, apexes[0], apexes[1]) = LENZ_NONE;
        *curve_between(face, ends[!i], apexes[!i]) = curves[!i];
    }
    return true;
}

/* The middle of the faces around a vertex, in which those that should be small count more. */
static LenzVec3 weighted_centre(const LenzSheet *sheet, const LenzStar *star)
{
    LenzVec3 sum = lenz_vec3(0, 0, 0);
    double total = 0;
    for (int i = 0; i < star->count; i++) {
        const Face *face = face_at(sheet, star->cells[i]);
        const LenzTriangle t = triangle_of(sheet, face);
        double size = 0;
        for (int k = 0; k < 3; k++)
            size += vertex_at(sheet, face->vertices[k])->size;
        const double weight = lenz_vec3_norm(lenz_triangle_normal(&t)) / (size * size);
        sum = lenz_vec3_add_scaled(sum, weight, lenz_triangle_centroid(&t));
        total += weight;
    }
    return lenz_vec3_scale(1 / total, sum);
}

/* The point between two others from which both are equally many sizes away. */
static LenzVec3 weighted_middle(const LenzSheet *sheet, const Vertex *vertex,
                                const LenzIndex ends[2])
{
    const Vertex *a = vertex_at(sheet, ends[0]), *b = vertex_at(sheet, ends[1]);
    const double share = (a->size + vertex->size) / (a->size + b->size + 2 * vertex->size);
    return lenz_vec3_between(a->point, b->point, share);
}

static void smooth_vertex(LenzSheet *sheet, LenzIndex index)
{
    Vertex *vertex = vertex_at(sheet, index);
    LenzIndex ends[2];
    const LenzIndex curve = find_curve(sheet, index, ends);
    if (curve != LENZ_NONE && ends[1] == LENZ_NONE)
        return;
    LenzVec3 goal = curve != LENZ_NONE ? weighted_middle(sheet, vertex, ends)
                                       : weighted_centre(sheet, &vertex->star);
    const double before = quality_with(sheet, index, vertex->point, LENZ_NONE);
    for (int attempt = 0; attempt < 2; attempt++) {
        goal = project(sheet, curve, vertex->star.cells[0], goal);
        if (!(lenz_vec3_distance(goal, vertex->point) > LEAST_MOVE * vertex->size))
            return;
        if (quality_with(sheet, index, goal, LENZ_NONE) > fmin(before, GOOD_QUALITY) &&
            stays_on_surface(sheet, index, goal, LENZ_NONE)) {
            vertex->point = goal;
            update_size(sheet, index);
            return;
        }
        goal = lenz_vec3_midpoint(goal, vertex->point);
    }
}

void lenz_sheet_smooth(LenzSheet *sheet)
{
    for (LenzIndex v = 0; v < (LenzIndex)sheet->vertices->len; v++)
        if (!vertex_at(sheet, v)->is_corner && vertex_at(sheet, v)->star.count > 0)
            smooth_vertex(sheet, v);
}
