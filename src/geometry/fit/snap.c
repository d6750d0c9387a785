/* Facets whose corners lie on a convex surface all cut into the body, and the outputs are then off
 * by the order h^2 of the lost volume. Lifting the corners until the mean gap under each facet is
 * zero removes that term, and leaves only the far smaller effect of the roughness. */
#include "geometry/fit/snap.h"

#include "geometry/meshing/cavity.h"

/* A cell keeps at least this share of the quality that it would have with straight surfaces. */
#define KEPT_QUALITY 0.4

enum {
    LIFTING_STEPS = 8,
    RETREATS = 6
};

/* A curved face with its corners on the true surface. */
typedef struct {
    LenzVec3 normal; /* unit */
    double area;
    double gap; /* the mean height of the surface over it */
    double sag; /* the mean of its modulus */
} Chord;

typedef struct {
    LenzVec3 offset, pull;
    double area;
    LenzRestraint restraint;
} Lift;

static Chord measure_chord(const LenzSkin *skin, const LenzSkinFace *face)
{
    const LenzTriangle t = lenz_skin_triangle(face, skin->feet);
    const LenzVec3 normal = lenz_triangle_normal(&t);
    Chord chord = {lenz_vec3_unit(normal), lenz_vec3_norm(normal), 0, 0};
    for (int k = 0; k < 3; k++) {
        const LenzVec3 point = lenz_triangle_gauss_point(&t, k);
        const LenzFoot foot = lenz_features_onto_patch(skin->features, face->patch, point);
        const LenzVec3 way = lenz_vec3_sub(foot.point, point);
        /* The nearest way is oblique, and so shorter than the height by the cosine. */
        const double cosine = lenz_vec3_dot(lenz_vec3_unit(way), chord.normal);
        const double height = lenz_vec3_dot(way, chord.normal) / fmax(cosine * cosine, 0.5);
        chord.gap += height / 3;
        chord.sag += fabs(height) / 3;
    }
    return chord;
}

double lenz_skin_sag(const LenzSkin *skin, const LenzSkinFace *face)
{
    return measure_chord(skin, face).sag;
}

/* One Lift for each vertex of a curved face; `slots` receives its place, counted from 1. Vertices
 * that also lie on flat faces must stay in their planes. */
static GArray *list_lifts(const LenzSkin *skin, const Chord *chords, LenzIndex *slots)
{
    GArray *lifts = g_array_new(FALSE, TRUE, sizeof(Lift));
    for (guint use = 0; use < 3 * skin->curved->len; use++) {
        const LenzIndex v = g_array_index(skin->curved, LenzSkinFace, use / 3).vertices[use % 3];
        if (slots[v] == 0)
            slots[v] = (LenzIndex)g_array_set_size(lifts, lifts->len + 1)->len;
        g_array_index(lifts, Lift, slots[v] - 1).area += chords[use / 3].area;
    }
    for (guint use = 0; use < 3 * skin->flat->len; use++) {
        const LenzSkinFace *face = &g_array_index(skin->flat, LenzSkinFace, use / 3);
        const LenzIndex slot = slots[face->vertices[use % 3]];
        if (slot > 0)
            lenz_restraint_add(&g_array_index(lifts, Lift, slot - 1).restraint,
                               skin->features->patches[face->patch].normal);
    }
    return lifts;
}

/* One step of Richardson's iteration for the least squares of the gaps that remain. */
static void improve_lifts(const LenzSkin *skin, const Chord *chords, const LenzIndex *slots,
                          GArray *lifts)
{
    for (guint f = 0; f < skin->curved->len; f++) {
        const LenzIndex *v = g_array_index(skin->curved, LenzSkinFace, f).vertices;
        double gap = chords[f].gap;
        for (int k = 0; k < 3; k++)
            gap -= lenz_vec3_dot(chords[f].normal,
                                 g_array_index(lifts, Lift, slots[v[k]] - 1).offset) /
                   3;
        for (int k = 0; k < 3; k++) {
            Lift *lift = &g_array_index(lifts, Lift, slots[v[k]] - 1);
            lift->pull = lenz_vec3_add_scaled(lift->pull, chords[f].area * gap, chords[f].normal);
        }
    }
    for (guint i = 0; i < lifts->len; i++) {
        Lift *lift = &g_array_index(lifts, Lift, i);
        if (lift->area > 0)
            lift->offset = lenz_vec3_add_scaled(lift->offset, 1 / lift->area,
                                                lenz_restraint_apply(&lift->restraint, lift->pull));
        lift->pull = lenz_vec3(0, 0, 0);
    }
}

/* Vertices off the curved surfaces follow their parents, which spreads the distortion. */
static LenzVec3 *find_goals(const LenzSkin *skin, const LenzMesh *mesh)
{
    g_autofree Chord *chords = g_new(Chord, skin->curved->len);
#pragma omp parallel for schedule(static)
    for (guint f = 0; f < skin->curved->len; f++)
        chords[f] = measure_chord(skin, &g_array_index(skin->curved, LenzSkinFace, f));
    g_autofree LenzIndex *slots = g_new0(LenzIndex, mesh->n_vertices);
    g_autoptr(GArray) lifts = list_lifts(skin, chords, slots);
    for (int step = 0; step < LIFTING_STEPS; step++)
        improve_lifts(skin, chords, slots, lifts);

    LenzVec3 *goals = g_new(LenzVec3, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        if (slots[v] > 0)
            goals[v] =
                lenz_vec3_add(skin->feet[v], g_array_index(lifts, Lift, slots[v] - 1).offset);
        else if (v < skin->n_roots)
            goals[v] = skin->feet[v];
        else
            goals[v] = lenz_vec3_midpoint(goals[mesh->parents[v][0]], goals[mesh->parents[v][1]]);
    return goals;
}

static double signed_quality(const LenzIndex *v, const LenzVec3 *points)
{
    return lenz_tet_quality(points[v[0]], points[v[1]], points[v[2]], points[v[3]]);
}

/* Whether the goals make a cell poor, and poorer than it is now. */
static bool is_spoilt(const LenzSkin *skin, const LenzMesh *mesh, const LenzVec3 *goals,
                      LenzIndex cell)
{
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const double straight = signed_quality(v, skin->straight);
    const double kept = signed_quality(v, goals) / straight;
    return kept < KEPT_QUALITY && kept < signed_quality(v, mesh->points) / straight;
}

/* Takes the goals of spoilt cells' vertices back towards their present places: halfway at first,
 * and later all the way, which must end it. Returns whether there was such a cell. */
static bool retreat(const LenzSkin *skin, const LenzMesh *mesh, LenzVec3 *goals, int round,
                    int *last_round)
{
    g_autofree bool *spoilt = g_new(bool, mesh->n_cells);
#pragma omp parallel for schedule(static)
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzIndex *v = lenz_mesh_cell(mesh, c);
        const int latest =
            MAX(MAX(last_round[v[0]], last_round[v[1]]), MAX(last_round[v[2]], last_round[v[3]]));
        spoilt[c] = latest == round - 1 && is_spoilt(skin, mesh, goals, c);
    }
    bool has_retreated = false;
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        for (int k = 0; k < 4 && spoilt[c]; k++) {
            const LenzIndex v = lenz_mesh_cell(mesh, c)[k];
            if (last_round[v] == round || lenz_vec3_distance(goals[v], mesh->points[v]) == 0)
                continue;
            last_round[v] = round;
            goals[v] =
                round <= RETREATS ? lenz_vec3_midpoint(goals[v], mesh->points[v]) : mesh->points[v];
            has_retreated = true;
        }
    return has_retreated;
}

void lenz_skin_snap(const LenzSkin *skin, LenzMesh *mesh)
{
    g_autofree LenzVec3 *goals = find_goals(skin, mesh);
    g_autofree int *last_round = g_new0(int, mesh->n_vertices);
    int round = 1;
    while (retreat(skin, mesh, goals, round, last_round))
        round++;
    memcpy(mesh->points, goals, (size_t)mesh->n_vertices * sizeof(LenzVec3));
}
