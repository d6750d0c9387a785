/* Smoothing, flips, contraction and insertion in turn (after Klingner and Shewchuk, 2007). */
#include "geometry/meshing/improve.h"

#include "geometry/meshing/cavity.h"

/* Cells below this are worked on, and coarsening makes none. Kuhn's cell has 0.66. */
#define GOOD_QUALITY 0.42
/* Only cells below this are worth a new vertex, or the loss of one on a surface. */
#define POOR_QUALITY 0.27
/* Edges inside the regions stay below this multiple of the size. */
#define LONGEST 1.9
/* The factors by which an edit, and one that adds a vertex, must raise the least quality. */
#define LEAST_GAIN 1.01
#define INSERTION_GAIN 1.1
/* No edit makes a cell below this, which is flat but for rounding. */
#define FLAT_QUALITY 1e-9

enum {
    ROUNDS = 10,
    COARSENING_ROUNDS = 7,
    MAX_SPLITTING_ROUNDS = 12
};

typedef struct {
    LenzTets *tets;
    const LenzSizes *sizes;
    LenzCavity cavity;
} Improver;

static LenzVec3 point_at(const Improver *improver, LenzIndex vertex)
{
    return lenz_tets_vertex(improver->tets, vertex)->point;
}

/* Whether anything changed around the vertex in this round or the last. */
static bool is_stirred(const Improver *improver, LenzIndex vertex)
{
    return lenz_tets_vertex(improver->tets, vertex)->changed + 1 >= improver->tets->clock;
}

static double longest_allowed(const Improver *improver, LenzVec3 point, int32_t region)
{
    return LONGEST *
           fmin(lenz_sizes_at(improver->sizes, point), lenz_sizes_limit(improver->sizes, region));
}

static double farthest_from(const Improver *improver, LenzIndex apex)
{
    double farthest = 0;
    for (int i = 0; i < 3 * improver->cavity.n_faces; i++) {
        const LenzVec3 point = point_at(improver, improver->cavity.faces[i / 3][i % 3]);
        farthest = fmax(farthest, lenz_vec3_norm2(lenz_vec3_sub(point, point_at(improver, apex))));
    }
    return sqrt(farthest);
}

/* Joins the cavity to the best of its vertices, if that beats `quality` with no edge longer than
 * `longest`. The vertices `around` which it was made do not count. */
static bool reconnect(Improver *improver, const LenzIndex *around, int count, double quality,
                      double longest)
{
    const LenzCavity *cavity = &improver->cavity;
    LenzIndex tried[3 * LENZ_CAVITY_CAPACITY], best = LENZ_NONE;
    int n_tried = 0;
    for (int i = 0; i < 3 * cavity->n_faces; i++) {
        const LenzIndex apex = cavity->faces[i / 3][i % 3];
        if (lenz_find_index(around, count, apex) >= 0 || lenz_find_index(tried, n_tried, apex) >= 0)
            continue;
        tried[n_tried++] = apex;
        const double reached = lenz_cavity_quality_from(cavity, improver->tets, apex, quality);
        if (reached > quality && farthest_from(improver, apex) <= longest) {
            quality = reached;
            best = apex;
        }
    }
    if (best != LENZ_NONE)
        lenz_cavity_fill(cavity, improver->tets, best);
    return best != LENZ_NONE;
}

/* Removes a vertex, an edge or a face if the worst cell around it gains by that. */
static bool try_removal(Improver *improver, const LenzIndex *around, int count)
{
    return lenz_cavity_init(&improver->cavity, improver->tets, around, count) &&
           reconnect(improver, around, count,
                     fmax(LEAST_GAIN * improver->cavity.quality, FLAT_QUALITY), INFINITY);
}

/* Puts a vertex on an edge or a face if the worst cell around it gains by the factor. */
static bool try_insertion(Improver *improver, const LenzIndex *around, int count, double gain)
{
    LenzCavity *cavity = &improver->cavity;
    LenzVec3 apex;
    if (!lenz_cavity_init(cavity, improver->tets, around, count) ||
        !(lenz_cavity_find_apex(cavity, improver->tets, &apex) >
          fmax(gain * cavity->quality, FLAT_QUALITY)))
        return false;
    lenz_cavity_fill_from_point(cavity, improver->tets, apex);
    return true;
}

/* Writes the ends of a cell's edge, and returns them. */
static LenzIndex *edge_of(const LenzTet *tet, int edge, LenzIndex ends[2])
{
    for (int k = 0; k < 2; k++)
        ends[k] = tet->vertices[lenz_shape_get(LENZ_CELL_TET)->edges[edge][k]];
    return ends;
}

static void mend_cell(Improver *improver, LenzTet tet)
{
    const LenzIndex *v = tet.vertices;
    LenzIndex ends[2];
    for (int e = 0; e < 6; e++)
        if (try_removal(improver, edge_of(&tet, e, ends), 2))
            return;
    for (int f = 0; f < 4; f++)
        if (try_removal(improver, (LenzIndex[]){v[f], v[(f + 1) % 4], v[(f + 2) % 4]}, 3))
            return;
    for (int k = 0; k < 4; k++)
        if ((tet.quality < POOR_QUALITY ||
             !lenz_tets_vertex(improver->tets, v[k])->is_on_surface) &&
            try_removal(improver, &v[k], 1))
            return;
    for (int e = 0; e < 6 && tet.quality < POOR_QUALITY; e++)
        if (try_insertion(improver, edge_of(&tet, e, ends), 2, INSERTION_GAIN))
            return;
}

static void mend_cells(Improver *improver)
{
    /* New cells are appended, and so have their turn too. */
    const LenzIndex limit = 3 * (LenzIndex)improver->tets->tets->len;
    for (LenzIndex c = 0; c < MIN(limit, (LenzIndex)improver->tets->tets->len); c++) {
        const LenzTet *tet = lenz_tets_cell(improver->tets, c);
        if (tet->vertices[0] == LENZ_NONE || tet->quality >= GOOD_QUALITY)
            continue;
        bool may_gain = false;
        for (int k = 0; k < 4; k++)
            may_gain |= is_stirred(improver, tet->vertices[k]);
        if (may_gain)
            mend_cell(improver, *tet);
    }
}

static void smooth(Improver *improver)
{
    LenzCavity *cavity = &improver->cavity;
    for (LenzIndex v = 0; v < (LenzIndex)improver->tets->vertices->len; v++) {
        LenzVec3 point;
        if (!is_stirred(improver, v) || !lenz_cavity_init(cavity, improver->tets, &v, 1) ||
            (cavity->restraint.count > 0 && cavity->quality >= GOOD_QUALITY))
            continue;
        if (lenz_cavity_find_apex(cavity, improver->tets, &point) > LEAST_GAIN * cavity->quality)
            lenz_tets_move(improver->tets, v, point);
    }
}

static void coarsen(Improver *improver, double quality)
{
    LenzCavity *cavity = &improver->cavity;
    for (LenzIndex v = 0; v < (LenzIndex)improver->tets->vertices->len; v++)
        if (!lenz_tets_vertex(improver->tets, v)->is_on_surface &&
            lenz_cavity_init(cavity, improver->tets, &v, 1))
            reconnect(improver, &v, 1, quality,
                      longest_allowed(improver, cavity->centre, cavity->regions[0]));
}

/* Splits the longest edge of each cell that is too large. Returns whether there was one. */
static bool split_large_cells(Improver *improver)
{
    bool has_split = false;
    const LenzIndex n_cells = (LenzIndex)improver->tets->tets->len;
    for (LenzIndex c = 0; c < n_cells; c++) {
        const LenzTet tet = *lenz_tets_cell(improver->tets, c);
        if (tet.vertices[0] == LENZ_NONE)
            continue;
        LenzIndex ends[2] = {0, 0};
        double longest = 0;
        for (int e = 0; e < 6; e++) {
            LenzIndex edge[2];
            edge_of(&tet, e, edge);
            const double length =
                lenz_vec3_distance(point_at(improver, edge[0]), point_at(improver, edge[1]));
            if (length > longest) {
                longest = length;
                edge_of(&tet, e, ends);
            }
        }
        const LenzVec3 middle =
            lenz_vec3_midpoint(point_at(improver, ends[0]), point_at(improver, ends[1]));
        if (longest > longest_allowed(improver, middle, tet.region))
            has_split |= try_insertion(improver, ends, 2, 0);
    }
    return has_split;
}

LenzMesh *lenz_improve(const LenzMesh *mesh, const LenzSizes *sizes, GCancellable *cancellable)
{
    g_autoptr(LenzTets) tets = lenz_tets_new(mesh);
    Improver improver = {.tets = tets, .sizes = sizes};
    for (int round = 0; round < MAX_SPLITTING_ROUNDS; round++) {
        mend_cells(&improver);
        if (g_cancellable_is_cancelled(cancellable) || !split_large_cells(&improver))
            break;
        tets->clock++;
    }
    for (int round = 0; round < ROUNDS && !g_cancellable_is_cancelled(cancellable); round++) {
        /* Early rounds coarsen boldly, and leave it to smoothing and flips to mend that. */
        if (round < COARSENING_ROUNDS)
            coarsen(&improver, round < COARSENING_ROUNDS / 2 ? POOR_QUALITY : GOOD_QUALITY);
        smooth(&improver);
        mend_cells(&improver);
        smooth(&improver);
        tets->clock++;
    }
    return lenz_tets_to_mesh(tets);
}
