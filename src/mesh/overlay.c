#include "mesh/overlay.h"

#include "mesh/pair-table.h"
#include "mesh/refine.h"

static bool is_root(const LenzMesh *mesh, LenzIndex v)
{
    return v < mesh->n_vertices && mesh->parents[v][0] == LENZ_NONE;
}

/* Twins are the same vertex of the first mesh, or have twins for parents. */
static bool match_vertices(LenzOverlay *overlay)
{
    const LenzMesh *first = overlay->meshes[0], *second = overlay->meshes[1];
    LenzIndex common = 0; /* refinement keeps the old vertices, so most need no search */
    while (common < MIN(first->n_vertices, second->n_vertices) &&
           first->parents[common][0] == second->parents[common][0] &&
           first->parents[common][1] == second->parents[common][1])
        common++;
    g_auto(LenzPairTable) midpoints = {0};
    for (LenzIndex v = 0; v < first->n_vertices; v++) {
        overlay->twins[0][v] = LENZ_NONE;
        if (v >= common && first->parents[v][0] != LENZ_NONE)
            lenz_pair_table_add(&midpoints, first->parents[v][0], first->parents[v][1], v);
    }
    LenzIndex *twins = overlay->twins[1];
    for (LenzIndex v = 0; v < second->n_vertices; v++) {
        const LenzIndex *parents = second->parents[v];
        if (parents[0] == LENZ_NONE && !is_root(first, v))
            return false;
        if (v < common || parents[0] == LENZ_NONE)
            twins[v] = v;
        else if (twins[parents[0]] == LENZ_NONE || twins[parents[1]] == LENZ_NONE)
            twins[v] = LENZ_NONE;
        else
            twins[v] = lenz_pair_table_find(&midpoints, twins[parents[0]], twins[parents[1]]);
        if (twins[v] != LENZ_NONE)
            overlay->twins[0][twins[v]] = v;
    }
    return true;
}

/* Whether the cells of `mesh` from `*cell` on fill a tree node at `depth`; moves past them. */
static bool skip_subtree(const LenzMesh *mesh, int depth, LenzIndex *cell)
{
    if (*cell == mesh->n_cells)
        return false;
    if (lenz_mesh_cell_depth(mesh, *cell) <= depth)
        return lenz_mesh_cell_depth(mesh, (*cell)++) == depth;
    for (int child = 0; child < 2; child++)
        if (!skip_subtree(mesh, depth + 1, cell))
            return false;
    return true;
}

/* Both meshes list their cells in the order of the family trees, so one merge pairs them. */
static bool match_cells(LenzOverlay *overlay)
{
    LenzMesh *const *meshes = overlay->meshes;
    LenzIndex next[2] = {0, 0};
    while (next[0] < meshes[0]->n_cells && next[1] < meshes[1]->n_cells) {
        const int fine =
            lenz_mesh_cell_depth(meshes[1], next[1]) > lenz_mesh_cell_depth(meshes[0], next[0]);
        const int coarse = 1 - fine;
        LenzIndex end = next[fine];
        if (!skip_subtree(meshes[fine], lenz_mesh_cell_depth(meshes[coarse], next[coarse]), &end))
            return false;
        for (; next[fine] < end; next[fine]++, overlay->n_pieces++)
            for (int side = 0; side < 2; side++)
                overlay->pieces[overlay->n_pieces][side] = next[side];
        next[coarse]++;
    }
    return next[0] == meshes[0]->n_cells && next[1] == meshes[1]->n_cells;
}

/* The reference coordinates of a vertex of mesh `side` in a cell of the other mesh; NaN when it
 * does not descend from that cell's corners. */
static LenzVec3 place_in_cell(const LenzOverlay *overlay, int side, LenzIndex vertex,
                              LenzIndex cell)
{
    const LenzMesh *other = overlay->meshes[1 - side];
    const LenzIndex twin = overlay->twins[side][vertex];
    const LenzIndex *parents = overlay->meshes[side]->parents[vertex];
    if (twin == LENZ_NONE && parents[0] != LENZ_NONE)
        return lenz_vec3_midpoint(place_in_cell(overlay, side, parents[0], cell),
                                  place_in_cell(overlay, side, parents[1], cell));
    for (int k = 0; k < other->shape->n_vertices; k++)
        if (lenz_mesh_cell(other, cell)[k] == twin)
            return other->shape->vertices[k];
    return lenz_vec3(NAN, NAN, NAN);
}

LenzCellMap lenz_overlay_embedding(const LenzOverlay *overlay, LenzIndex piece, int side)
{
    const LenzMesh *mesh = overlay->meshes[side];
    const LenzIndex *cells = overlay->pieces[piece];
    LenzVec3 corners[LENZ_MAX_CELL_VERTICES];
    for (int k = 0; k < mesh->shape->n_vertices; k++)
        corners[k] =
            place_in_cell(overlay, side, lenz_mesh_cell(mesh, cells[side])[k], cells[1 - side]);
    return lenz_cell_map_from_corners(mesh->shape, corners);
}

int lenz_overlay_finer_side(const LenzOverlay *overlay, LenzIndex piece)
{
    const int first = lenz_mesh_cell_depth(overlay->meshes[0], overlay->pieces[piece][0]);
    const int second = lenz_mesh_cell_depth(overlay->meshes[1], overlay->pieces[piece][1]);
    return first == second ? -1 : second > first;
}

/* Equal depths alone do not show that both meshes were cut by the same rule. */
static bool pieces_nest(const LenzOverlay *overlay)
{
    bool nest = true;
#pragma omp parallel for reduction(& : nest) if (overlay->n_pieces > 20000)
    for (LenzIndex piece = 0; piece < overlay->n_pieces; piece++) {
        const int side = lenz_overlay_finer_side(overlay, piece) == 1;
        nest &= lenz_overlay_embedding(overlay, piece, side).volume > 0;
    }
    return nest;
}

LenzOverlay *lenz_overlay_new(const LenzMesh *first, const LenzMesh *second)
{
    g_autoptr(LenzOverlay) overlay = g_new0(LenzOverlay, 1);
    overlay->meshes[0] = lenz_mesh_ref(first);
    overlay->meshes[1] = lenz_mesh_ref(second);
    overlay->twins[0] = g_new(LenzIndex, first->n_vertices);
    overlay->twins[1] = g_new(LenzIndex, second->n_vertices);
    overlay->pieces = g_malloc_n((size_t)first->n_cells + second->n_cells, sizeof *overlay->pieces);
    if (first->shape != second->shape || !match_vertices(overlay) || !match_cells(overlay) ||
        !pieces_nest(overlay))
        return NULL;
    return g_steal_pointer(&overlay);
}

void lenz_overlay_free(LenzOverlay *overlay)
{
    if (!overlay)
        return;
    for (int side = 0; side < 2; side++) {
        lenz_mesh_unref(overlay->meshes[side]);
        g_free(overlay->twins[side]);
    }
    g_free(overlay->pieces);
    g_free(overlay);
}
