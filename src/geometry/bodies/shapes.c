#include "geometry/bodies/shapes.h"

#include "geometry/cad/cad.h"
#include "model/placement.h"

enum {
    STEPS = 12, /* facets to a quarter of a circle */
    STATIONS = 4 * (STEPS + 1),
};

/* A rectangle with rounded corners. With all three zero it is a point. */
typedef struct {
    double x, y, radius;
} Outline;

/* Every shape but the sphere is what lies between two outlines. */
typedef struct {
    Outline outer, inner;
    double height;
} Prism;

LenzSimilarity lenz_shape_pose(const LenzSolid *solid)
{
    LenzSimilarity pose = lenz_similarity_scaling(1);
    pose.offset = solid->kind == LENZ_SOLID_BOX ? lenz_box_center(solid->box) : solid->center;
    if (solid->kind != LENZ_SOLID_BOX && solid->kind != LENZ_SOLID_SPHERE)
        lenz_solid_frame(solid, pose.axes);
    return pose;
}

static Outline circle(double radius)
{
    return (Outline){2 * radius, 2 * radius, radius};
}

static Prism prism_of(const LenzSolid *solid)
{
    if (solid->kind == LENZ_SOLID_CYLINDER)
        return (Prism){.outer = circle(solid->radius), .height = solid->height};
    if (solid->kind == LENZ_SOLID_RING)
        return (Prism){circle(solid->outer_radius), circle(solid->inner_radius), solid->height};
    if (solid->kind == LENZ_SOLID_BOX) {
        const LenzVec3 size = lenz_box_size(solid->box);
        return (Prism){.outer = {size.x, size.y, 0}, .height = size.z};
    }
    const double t = solid->thickness;
    return (Prism){
        {solid->size[0], solid->size[1], solid->corner_radius},
        {solid->size[0] - 2 * t, solid->size[1] - 2 * t, fmax(0, solid->corner_radius - t)},
        solid->height};
}

static double outline_area(Outline outline)
{
    return outline.x * outline.y - (4 - G_PI) * outline.radius * outline.radius;
}

double lenz_shape_volume(const LenzSolid *solid)
{
    if (solid->kind == LENZ_SOLID_SPHERE)
        return 4 * G_PI / 3 * pow(solid->radius, 3);
    const Prism prism = prism_of(solid);
    return prism.height * (outline_area(prism.outer) - outline_area(prism.inner));
}

/* The map after a turn from one axis towards the next. */
static LenzSimilarity turned(LenzSimilarity map, int from, double angle)
{
    const LenzVec3 a = map.axes[from], b = map.axes[from + 1];
    map.axes[from] = lenz_vec3_add_scaled(lenz_vec3_scale(cos(angle), a), sin(angle), b);
    map.axes[from + 1] = lenz_vec3_add_scaled(lenz_vec3_scale(cos(angle), b), -sin(angle), a);
    return map;
}

GVariant *lenz_shape_operand(const LenzSolid *solid, const LenzSimilarity *map, double spin)
{
    LenzSimilarity pose = *map;
    if (solid->kind != LENZ_SOLID_BOX && solid->kind != LENZ_SOLID_RACETRACK)
        pose = turned(pose, 0, spin);
    if (solid->kind == LENZ_SOLID_SPHERE)
        pose = turned(pose, 1, spin);
    const double s = map->scale;
    if (solid->kind == LENZ_SOLID_SPHERE)
        return lenz_cad_operand_new("sphere", (double[]){s * solid->radius}, 1, "", NULL, &pose);
    const Prism p = prism_of(solid);
    const double wall = p.inner.x > 0 ? (p.outer.x - p.inner.x) / 2 : INFINITY;
    const double numbers[] = {s * p.outer.x, s * p.outer.y, s * p.outer.radius, s * wall,
                              s * p.height};
    return lenz_cad_operand_new("prism", numbers, G_N_ELEMENTS(numbers), "", NULL, &pose);
}

/* The number of a point, which is added unless it is there already. */
static LenzIndex weld(LenzSurface *surface, LenzVec3 point)
{
    const double tolerance = 1e-20 * lenz_vec3_norm2(point);
    for (LenzIndex v = lenz_surface_n_points(surface); v-- > 0;)
        if (lenz_vec3_norm2(lenz_vec3_sub(lenz_surface_point(surface, v), point)) <= tolerance)
            return v;
    return lenz_surface_add_point(surface, point);
}

/* Each corner has STEPS + 1 stations, and a straight side leads on to the next corner. */
static LenzVec3 outline_point(Outline outline, int station, double fraction, double z)
{
    const int quarter = station / (STEPS + 1) % 4;
    const double angle = G_PI_2 * (quarter + (station % (STEPS + 1) + fraction) / STEPS);
    const double x = (quarter == 0 || quarter == 3 ? 1 : -1) * (outline.x / 2 - outline.radius);
    const double y = (quarter < 2 ? 1 : -1) * (outline.y / 2 - outline.radius);
    return lenz_vec3(x + outline.radius * cos(angle), y + outline.radius * sin(angle), z);
}

/* Of the edge from a station to the next. */
static LenzVec3 outline_bulge(Outline outline, int station)
{
    if (station % (STEPS + 1) == STEPS)
        return lenz_vec3(0, 0, 0);
    return lenz_vec3_sub(outline_point(outline, station, 0.5, 0),
                         lenz_vec3_midpoint(outline_point(outline, station, 0, 0),
                                            outline_point(outline, station, 1, 0)));
}

/* Adds the facet unless it has shrunk to a line. Its last edge is straight. */
static void add_band_facet(LenzSurface *surface, LenzIndex a, LenzIndex b, LenzIndex c,
                           LenzVec3 rim, LenzVec3 diagonal, LenzIndex face)
{
    if (a == b || b == c || c == a)
        return;
    LenzFacet *facet = lenz_surface_add_facet(surface, a, b, c);
    facet->face = face;
    facet->bulges[0] = rim;
    facet->bulges[1] = diagonal;
}

/* Joins two outlines. Seen from outside, the second lies above the first. */
static void add_band(LenzSurface *surface, Outline first, double first_z, Outline second,
                     double second_z)
{
    const LenzIndex first_face = lenz_surface_n_facets(surface);
    for (int s = 0; s < STATIONS; s++) {
        /* An upright band has a face for each corner and each side. */
        const int stretch = 2 * (s / (STEPS + 1)) + (s % (STEPS + 1) == STEPS);
        const LenzIndex face = first_face + (first_z != second_z ? stretch : 0);
        const LenzIndex a = weld(surface, outline_point(first, s, 0, first_z));
        const LenzIndex b = weld(surface, outline_point(first, s + 1, 0, first_z));
        const LenzIndex c = weld(surface, outline_point(second, s, 0, second_z));
        const LenzIndex d = weld(surface, outline_point(second, s + 1, 0, second_z));
        const LenzVec3 diagonal =
            first_z != second_z ? outline_bulge(first, s) : lenz_vec3(0, 0, 0);
        add_band_facet(surface, a, b, c, outline_bulge(first, s), diagonal, face);
        add_band_facet(surface, d, c, b, outline_bulge(second, s), diagonal, face);
    }
}

/* A triangle of the octahedron |x| + |y| + |z| = STEPS, mirrored into an octant and blown up. */
static void add_sphere_facet(LenzSurface *surface, double radius, int octant,
                             const int lattice[3][2])
{
    const LenzVec3 signs = lenz_vec3(octant & 1 ? -1 : 1, octant & 2 ? -1 : 1, octant & 4 ? -1 : 1);
    LenzVec3 corners[3];
    LenzIndex v[3];
    for (int k = 0; k < 3; k++) {
        const int steps[3] = {lattice[k][0], lattice[k][1], STEPS - lattice[k][0] - lattice[k][1]};
        for (int d = 0; d < 3; d++)
            corners[k].at[d] = signs.at[d] * sin(G_PI_2 * steps[d] / STEPS);
        corners[k] = lenz_vec3_unit(corners[k]);
        v[k] = weld(surface, lenz_vec3_scale(radius, corners[k]));
    }
    LenzFacet *facet = lenz_surface_add_facet(surface, v[0], v[1], v[2]);
    for (int k = 0; k < 3; k++) {
        const LenzVec3 middle = lenz_vec3_unit(lenz_vec3_add(corners[k], corners[(k + 1) % 3]));
        lenz_surface_bend_edge(surface, facet, k, lenz_vec3_scale(radius, middle));
    }
    if (signs.x * signs.y * signs.z < 0)
        lenz_facet_flip(facet);
}

static void add_sphere(LenzSurface *surface, double radius)
{
    for (int octant = 0; octant < 8; octant++)
        for (int i = 0; i < STEPS; i++)
            for (int j = 0; i + j < STEPS; j++) {
                add_sphere_facet(surface, radius, octant,
                                 (const int[3][2]){{i, j}, {i + 1, j}, {i, j + 1}});
                if (i + j + 1 < STEPS)
                    add_sphere_facet(surface, radius, octant,
                                     (const int[3][2]){{i + 1, j}, {i + 1, j + 1}, {i, j + 1}});
            }
}

LenzSurface *lenz_shape_surface(const LenzSolid *solid)
{
    LenzSurface *surface = lenz_surface_new();
    if (solid->kind == LENZ_SOLID_SPHERE) {
        add_sphere(surface, solid->radius);
        return surface;
    }
    const Prism prism = prism_of(solid);
    const double top = prism.height / 2;
    add_band(surface, prism.outer, -top, prism.outer, top);
    add_band(surface, prism.outer, top, prism.inner, top);
    add_band(surface, prism.inner, top, prism.inner, -top);
    add_band(surface, prism.inner, -top, prism.outer, -top);
    return surface;
}
