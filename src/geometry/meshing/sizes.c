#include "geometry/meshing/sizes.h"

#include "geometry/surface/search.h"

/* The growth of the size with distance. */
#define GRADING 0.8
/* The size over the thickness of a wall, a gap or a narrow face. */
#define ASPECT 3.2
/* The turn of the normal along an edge: on a body's main curves, and on small ones. */
#define MAIN_TURN 0.44
#define DETAIL_TURN 0.95
/* The largest and the smallest size on a body, over the root of its area. */
#define LARGEST (1.0 / 5)
#define SMALLEST (1.0 / 45)
#define LARGEST_ON_WALLS (1.0 / 4)

/* Curvature is measured to facets whose normal has turned by this angle, but by no longer a chord
 * than this: a normal that has turned right round belongs to the far side of a wall. */
#define CLEAR_TURN 0.6
#define FAR_SIDE_CHORD 1.5
/* Two surfaces face each other if the cosine between their normals exceeds this. */
#define FACING 0.7
/* A demand is kept if it is below this share of the size that holds there already. */
#define NEW_DEMAND 0.95
/* A measurement costs the more the finer the true surface is given, so those of a survey times the
 * facets of that surface are kept below this. */
#define SURVEY_EFFORT 5e8

struct LenzSizes {
    const LenzFeatures *features;
    double *limits;
    double *scales;     /* the root of each region's area */
    LenzTree *segments; /* of all curves */
    GArray *demands;    /* LenzTreeItem: a point, with its size over GRADING as the handicap */
    LenzTree *tree;     /* of the demands, each under its place in that array */
};

LenzSizes *lenz_sizes_new(const LenzFeatures *features, int n_regions, const double *limits)
{
    LenzSizes *sizes = g_new0(LenzSizes, 1);
    sizes->features = features;
    sizes->limits = g_memdup2(limits, (size_t)n_regions * sizeof(double));
    sizes->scales = g_new0(double, n_regions);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(features->surface); f++) {
        const int32_t *regions = lenz_surface_facet(features->surface, f)->regions;
        for (int side = 0; side < 2; side++)
            if (regions[side] != LENZ_OUTSIDE)
                sizes->scales[regions[side]] += lenz_surface_facet_area(features->surface, f);
    }
    for (int r = 0; r < n_regions; r++)
        sizes->scales[r] = sqrt(sizes->scales[r]);

    g_autoptr(GArray) items = lenz_tree_items_new();
    for (LenzIndex s = 0; s < features->n_segments; s++) {
        const LenzTreeItem item = lenz_features_segment_item(features, s);
        g_array_append_val(items, item);
    }
    sizes->segments = lenz_tree_new(items);
    sizes->demands = lenz_tree_items_new();
    sizes->tree = lenz_tree_new(sizes->demands);
    return sizes;
}

void lenz_sizes_free(LenzSizes *sizes)
{
    if (!sizes)
        return;
    g_free(sizes->limits);
    g_free(sizes->scales);
    lenz_tree_free(sizes->segments);
    g_array_unref(sizes->demands);
    lenz_tree_free(sizes->tree);
    g_free(sizes);
}

typedef struct {
    const LenzSizes *sizes;
    LenzFoot foot;
    LenzIndex curve;
    double radius;
} Search;

static double keep_least_demand(LenzIndex id, double reach, void *data)
{
    const Search *search = data;
    const LenzTreeItem *demand = &g_array_index(search->sizes->demands, LenzTreeItem, id);
    return fmin(reach, demand->handicap + lenz_vec3_distance(demand->box.min, search->foot.point));
}

double lenz_sizes_at(const LenzSizes *sizes, LenzVec3 point)
{
    Search search = {.sizes = sizes, .foot.point = point};
    return GRADING * lenz_tree_search(sizes->tree, (LenzBox){point, point}, INFINITY,
                                      keep_least_demand, &search);
}

double lenz_sizes_limit(const LenzSizes *sizes, int32_t region)
{
    return region == LENZ_OUTSIDE ? INFINITY : sizes->limits[region];
}

double lenz_sizes_typical(double area, double thickness)
{
    return CLAMP(ASPECT * thickness, SMALLEST * sqrt(area), LARGEST * sqrt(area));
}

/* Takes effect with the next index_demands(). */
static void demand(LenzSizes *sizes, LenzVec3 point, double size)
{
    if (size > NEW_DEMAND * lenz_sizes_at(sizes, point))
        return;
    const LenzTreeItem item = {{point, point}, size / GRADING, (LenzIndex)sizes->demands->len};
    g_array_append_val(sizes->demands, item);
}

static void index_demands(LenzSizes *sizes)
{
    g_autoptr(GArray) items = g_array_copy(sizes->demands);
    lenz_tree_free(sizes->tree);
    sizes->tree = lenz_tree_new(items);
}

/* Lowers the radius to that of a circle on which the normal turns as it does on the way to this
 * facet. Only clear turns count, which makes it blind to the noise of uneven facets. */
static double keep_least_radius(LenzIndex facet, double reach, void *data)
{
    Search *search = data;
    const LenzSurface *surface = search->sizes->features->surface;
    const LenzTriangle t = lenz_surface_triangle(surface, facet);
    const LenzVec3 flat_normal = lenz_vec3_unit(lenz_triangle_normal(&t));
    if (lenz_vec3_dot(flat_normal, search->foot.normal) > cos(CLEAR_TURN))
        return reach;

    const LenzVec3 at = lenz_triangle_nearest(&t, search->foot.point);
    const double distance = lenz_vec3_distance(search->foot.point, lenz_triangle_point(&t, at));
    const LenzVec3 normal = lenz_surface_normal_at(surface, facet, at);
    const double turn = lenz_vec3_distance(normal, search->foot.normal);
    if (distance >= reach || turn > FAR_SIDE_CHORD)
        return reach;
    search->radius = distance / turn;
    return distance;
}

static double curvature_radius(const LenzSizes *sizes, LenzIndex patch, LenzFoot foot, double reach)
{
    Search search = {.sizes = sizes, .foot = foot, .radius = INFINITY};
    if (!sizes->features->patches[patch].is_flat)
        lenz_tree_search(sizes->features->patches[patch].tree, (LenzBox){foot.point, foot.point},
                         reach, keep_least_radius, &search);
    return search.radius;
}

/* The distance along the normal, either way, to the next surface within reach. */
static double thickness(const LenzFeatures *features, LenzIndex patch, LenzFoot foot, double reach,
                        GArray *crossings)
{
    const LenzVec3 from = lenz_vec3_add_scaled(foot.point, -reach, foot.normal);
    const LenzVec3 to = lenz_vec3_add_scaled(foot.point, reach, foot.normal);
    lenz_surface_crossings(features->surface, features->tree, from, to, crossings);
    double least = INFINITY;
    for (guint i = 0; i < crossings->len; i++) {
        const LenzCrossing *crossing = &g_array_index(crossings, LenzCrossing, i);
        const LenzIndex met = lenz_surface_facet(features->surface, crossing->facet)->patch;
        const LenzVec3 hit = lenz_vec3_add_scaled(from, 2 * reach * crossing->share, foot.normal);
        const LenzFoot across = lenz_features_onto_patch(features, met, hit);
        const double facing = lenz_vec3_dot(across.normal, foot.normal);
        /* The ray also meets the surface that it starts from, and passes those that stand on it. */
        if (met == patch ? facing < 0 : fabs(facing) > FACING)
            least = fmin(least, lenz_vec3_distance(across.point, foot.point));
    }
    return least;
}

static bool curves_meet(const LenzCurve *a, const LenzCurve *b)
{
    for (int i = 0; i < 4; i++)
        if (a->corners[i / 2] != LENZ_NONE && a->corners[i / 2] == b->corners[i % 2])
            return true;
    return a == b;
}

static double keep_nearest_other_curve(LenzIndex segment, double reach, void *data)
{
    const Search *search = data;
    const LenzFeatures *features = search->sizes->features;
    if (curves_meet(&features->curves[search->curve],
                    &features->curves[features->segments[segment].curve]))
        return reach;
    return fmin(reach, lenz_features_segment_distance(features, segment, search->foot.point));
}

/* The scale of the smaller body at a facet, or 0 where there is only air. */
static double body_scale(const LenzSizes *sizes, const LenzFacet *facet)
{
    double scale = 0;
    for (int side = 0; side < 2; side++)
        if (facet->regions[side] > 0 && (scale == 0 || sizes->scales[facet->regions[side]] < scale))
            scale = sizes->scales[facet->regions[side]];
    return scale;
}

static void survey_curves(LenzSizes *sizes, const LenzFacet *facet, const LenzTriangle *t,
                          double scale)
{
    for (int k = 0; k < 3; k++) {
        if (facet->curves[k] == LENZ_NONE)
            continue;
        const LenzVec3 middle = lenz_vec3_midpoint(t->at[k], t->at[(k + 1) % 3]);
        const LenzVec3 points[2] = {
            t->at[k], lenz_features_onto_curve(sizes->features, facet->curves[k], middle)};
        for (int i = 0; i < 2; i++) {
            Search search = {.sizes = sizes, .foot.point = points[i], .curve = facet->curves[k]};
            const double width =
                lenz_tree_search(sizes->segments, (LenzBox){points[i], points[i]},
                                 LARGEST * scale / ASPECT, keep_nearest_other_curve, &search);
            demand(sizes, points[i], fmax(ASPECT * width, SMALLEST * scale));
        }
    }
}

static void survey_facet(LenzSizes *sizes, const LenzSurface *surface, LenzIndex index,
                         GArray *crossings)
{
    const LenzFacet *facet = lenz_surface_facet(surface, index);
    const LenzTriangle t = lenz_surface_triangle(surface, index);
    const LenzFoot foot =
        lenz_features_onto_patch(sizes->features, facet->patch, lenz_triangle_centroid(&t));
    const double body = body_scale(sizes, facet), scale = body > 0 ? body : sizes->scales[0];
    const double largest = scale * (body > 0 ? LARGEST : LARGEST_ON_WALLS);

    const double radius = curvature_radius(sizes, facet->patch, foot, 1.5 * largest);
    const double importance = fmin(1, radius / (0.5 * largest));
    const double turn = DETAIL_TURN + importance * (MAIN_TURN - DETAIL_TURN);
    const double across = thickness(sizes->features, facet->patch, foot, largest, crossings);
    /* The sag h^2 / (8 radius) of a facet must stay below a quarter of the thickness. */
    const double wanted = fmin(fmin(turn * radius, ASPECT * across), sqrt(2 * radius * across));
    demand(sizes, foot.point, CLAMP(wanted, SMALLEST * scale, largest));
    if (body > 0)
        survey_curves(sizes, facet, &t, scale);
}

void lenz_sizes_survey(LenzSizes *sizes, const LenzSurface *triangulation)
{
    const LenzIndex n_facets = lenz_surface_n_facets(triangulation);
    const LenzIndex stride =
        1 + (LenzIndex)((double)n_facets * sizes->features->surface->facets->len / SURVEY_EFFORT);
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(LenzCrossing));
    for (LenzIndex f = 0; f < n_facets; f += stride)
        survey_facet(sizes, triangulation, f, crossings);
    index_demands(sizes);
}

void lenz_sizes_resolve(LenzSizes *sizes, const LenzSurface *triangulation, const GArray *clashes)
{
    for (guint i = 0; i < clashes->len; i++) {
        const LenzClash *clash = &g_array_index(clashes, LenzClash, i);
        double longest = 0;
        for (int side = 0; side < 2; side++) {
            const LenzTriangle t = lenz_surface_triangle(triangulation, clash->facets[side]);
            longest = fmax(longest, lenz_triangle_longest_edge(&t));
        }
        demand(sizes, clash->point, 0.5 * fmin(longest, lenz_sizes_at(sizes, clash->point)));
    }
    index_demands(sizes);
}
