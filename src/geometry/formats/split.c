/* Each quadrangle is cut along the diagonal through its lowest node, so both of its cells cut it
 * alike. A cell is then the cone from its own lowest node over the faces that do not touch it, or
 * from a new node at its centre where that would give poor tetrahedra.
 *
 * A warped quadrangle on the surface of a region is cut in four around its centre instead: no
 * diagonal keeps the volume of the trilinear cell, and that cut does. */
#include "geometry/formats/split.h"

#include <string.h>

/* Relative to the face's diagonal. */
#define MAX_WARP 1e-6

/* The least share of a cell's volume that a tetrahedron of the plain cone may have. */
#define LEAST_SHARE 0.02

typedef struct {
    int count;
    int corners[6][4]; /* outwards for a right-handed cell; a triangle ends in -1 */
} Faces;

static const Faces faces_of[] = {
    [LENZ_ELEMENT_PYRAMID] =
        {5, {{0, 3, 2, 1}, {0, 1, 4, -1}, {1, 2, 4, -1}, {2, 3, 4, -1}, {3, 0, 4, -1}}},
    [LENZ_ELEMENT_PRISM] =
        {5, {{0, 2, 1, -1}, {3, 4, 5, -1}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}},
    [LENZ_ELEMENT_HEXAHEDRON] =
        {6, {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}},
};

typedef struct {
    LenzIndex sorted[4];
    int region;
    bool is_inner; /* between two cells of one region */
    LenzIndex centre;
} WarpedFace;

/* The triangles around one cell. */
typedef struct {
    LenzIndex triangles[24][3];
    int count;
    bool has_face_centres;
} Hull;

static LenzVec3 node_at(const LenzDraft *draft, LenzIndex node)
{
    return g_array_index(draft->nodes, LenzVec3, node);
}

double lenz_piece_volume(const LenzDraft *draft, const LenzIndex corners[4])
{
    LenzVec3 edges[3];
    for (int k = 0; k < 3; k++)
        edges[k] = lenz_vec3_sub(node_at(draft, corners[k + 1]), node_at(draft, corners[0]));
    return lenz_vec3_dot(edges[0], lenz_vec3_cross(edges[1], edges[2])) / 6;
}

static LenzIndex add_centre(LenzDraft *draft, const LenzIndex *nodes, int count)
{
    LenzVec3 centre = lenz_vec3(0, 0, 0);
    for (int k = 0; k < count; k++)
        centre = lenz_vec3_add_scaled(centre, 1.0 / count, node_at(draft, nodes[k]));
    g_array_append_val(draft->nodes, centre);
    return (LenzIndex)draft->nodes->len - 1;
}

/* Gives the number of corners. */
static int get_face(const LenzDraftCell *cell, int face, LenzIndex nodes[4])
{
    const int *corners = faces_of[cell->kind].corners[face];
    const int count = corners[3] < 0 ? 3 : 4;
    for (int k = 0; k < count; k++)
        nodes[k] = cell->nodes[corners[k]];
    return count;
}

static guint hash_face(gconstpointer face)
{
    const LenzIndex *n = ((const WarpedFace *)face)->sorted;
    return (((guint)n[0] * 31337u + (guint)n[1]) * 2654435761u + (guint)n[2]) * 31u + (guint)n[3];
}

static gboolean same_face(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, 4 * sizeof(LenzIndex)) == 0;
}

static WarpedFace face_key(const LenzIndex nodes[4], int region)
{
    WarpedFace key = {.region = region, .centre = LENZ_NONE};
    memcpy(key.sorted, nodes, sizeof key.sorted);
    lenz_sort_indices(key.sorted, 4);
    return key;
}

static bool is_warped(const LenzDraft *draft, const LenzIndex quad[4])
{
    const double diagonal =
        fmax(lenz_vec3_distance(node_at(draft, quad[0]), node_at(draft, quad[2])),
             lenz_vec3_distance(node_at(draft, quad[1]), node_at(draft, quad[3])));
    return fabs(lenz_piece_volume(draft, quad)) > MAX_WARP * pow(diagonal, 3);
}

static GHashTable *find_warped_faces(const LenzDraft *draft)
{
    GHashTable *warped = g_hash_table_new_full(hash_face, same_face, g_free, NULL);
    for (guint i = 0; i < draft->cells->len; i++) {
        const LenzDraftCell *cell = &g_array_index(draft->cells, LenzDraftCell, i);
        for (int face = 0; face < faces_of[cell->kind].count; face++) {
            LenzIndex nodes[4];
            if (get_face(cell, face, nodes) < 4)
                continue;
            const WarpedFace key = face_key(nodes, cell->region);
            WarpedFace *known = g_hash_table_lookup(warped, &key);
            if (known)
                known->is_inner = known->region == cell->region;
            else if (is_warped(draft, nodes))
                g_hash_table_add(warped, g_memdup2(&key, sizeof key));
        }
    }
    return warped;
}

/* A cell given with repeated nodes has triangles that are lines. */
static void add_triangle(Hull *hull, LenzIndex a, LenzIndex b, LenzIndex c)
{
    if (a != b && b != c && c != a)
        memcpy(hull->triangles[hull->count++], (LenzIndex[3]){a, b, c}, sizeof *hull->triangles);
}

static int lowest(const LenzIndex *nodes, int count)
{
    int place = 0;
    for (int k = 1; k < count; k++)
        place = nodes[k] < nodes[place] ? k : place;
    return place;
}

static void add_quadrangle(LenzDraft *draft, GHashTable *warped, const LenzIndex quad[4],
                           Hull *hull)
{
    const WarpedFace key = face_key(quad, 0);
    WarpedFace *face = g_hash_table_lookup(warped, &key);
    if (face && !face->is_inner) {
        if (face->centre == LENZ_NONE)
            face->centre = add_centre(draft, quad, 4);
        for (int k = 0; k < 4; k++)
            add_triangle(hull, quad[k], quad[(k + 1) % 4], face->centre);
        hull->has_face_centres = true;
        return;
    }
    const int k = lowest(quad, 4);
    add_triangle(hull, quad[k], quad[(k + 1) % 4], quad[(k + 2) % 4]);
    add_triangle(hull, quad[k], quad[(k + 2) % 4], quad[(k + 3) % 4]);
}

/* Appends the cone, and gives the smallest share of its volume that one tetrahedron has. */
static double add_cone(const LenzDraft *draft, const Hull *hull, LenzIndex apex, guint cell,
                       GArray *pieces)
{
    double total = 0, least = INFINITY, most = -INFINITY;
    for (int i = 0; i < hull->count; i++) {
        const LenzIndex *t = hull->triangles[i];
        if (t[0] == apex || t[1] == apex || t[2] == apex)
            continue;
        const LenzPiece piece = {{apex, t[0], t[1], t[2]}, cell};
        const double volume = lenz_piece_volume(draft, piece.corners);
        g_array_append_val(pieces, piece);
        total += volume;
        least = fmin(least, volume);
        most = fmax(most, volume);
    }
    return (total > 0 ? least : most) / total;
}

static void split_cell(LenzDraft *draft, GHashTable *warped, guint index, GArray *pieces)
{
    const LenzDraftCell *cell = &g_array_index(draft->cells, LenzDraftCell, index);
    Hull hull = {0};
    for (int face = 0; face < faces_of[cell->kind].count; face++) {
        LenzIndex nodes[4];
        if (get_face(cell, face, nodes) == 3)
            add_triangle(&hull, nodes[0], nodes[1], nodes[2]);
        else
            add_quadrangle(draft, warped, nodes, &hull);
    }
    const int corners = lenz_element_corners(cell->kind);
    const guint first = pieces->len;
    if (!hull.has_face_centres && add_cone(draft, &hull, cell->nodes[lowest(cell->nodes, corners)],
                                           index, pieces) >= LEAST_SHARE)
        return;
    g_array_set_size(pieces, first);
    add_cone(draft, &hull, add_centre(draft, cell->nodes, corners), index, pieces);
}

GArray *lenz_draft_split(LenzDraft *draft)
{
    g_autoptr(GHashTable) warped = find_warped_faces(draft);
    GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(LenzPiece), draft->cells->len);
    for (guint i = 0; i < draft->cells->len && pieces->len <= LENZ_IMPORT_MAX_CELLS; i++) {
        const LenzDraftCell *cell = &g_array_index(draft->cells, LenzDraftCell, i);
        const LenzPiece whole = {{cell->nodes[0], cell->nodes[1], cell->nodes[2], cell->nodes[3]},
                                 i};
        if (cell->kind == LENZ_ELEMENT_TETRAHEDRON)
            g_array_append_val(pieces, whole);
        else
            split_cell(draft, warped, i, pieces);
    }
    if (pieces->len > LENZ_IMPORT_MAX_CELLS)
        lenz_draft_fail_size(draft);
    return pieces;
}
