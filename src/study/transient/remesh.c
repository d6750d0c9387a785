#include "study/transient/remesh.h"

#include "estimate/marking.h"
#include "mesh/overlay.h"
#include "mesh/refine.h"
#include "study/refinement.h"

enum {
    MAX_UNDONE = 6,
};

/* A new mesh costs a few steps' time, so it must save at least this share of the cells. */
#define LEAST_SAVING 0.15

LenzMesh *lenz_remesh_by_maximum(const LenzGeometry *geometry, const LenzMesh *mesh,
                                 const double *squares)
{
    g_autofree uint8_t *refined = g_malloc(mesh->n_cells);
    g_autofree uint8_t *kept = g_malloc(mesh->n_cells);
    if (lenz_mark(LENZ_MARKING_MAXIMUM, 0.6, squares, mesh->n_cells, refined) == 0)
        return NULL;
    lenz_mark(LENZ_MARKING_MAXIMUM, 0.1, squares, mesh->n_cells, kept);

    g_autoptr(LenzMesh) finer = lenz_mesh_bisect(mesh, refined);
    g_autoptr(LenzOverlay) overlay = lenz_overlay_new(mesh, finer);
    g_autofree uint8_t *undo = g_malloc0(finer->n_cells);
    for (LenzIndex piece = 0; piece < overlay->n_pieces; piece++)
        undo[overlay->pieces[piece][1]] =
            !kept[overlay->pieces[piece][0]] && lenz_overlay_finer_side(overlay, piece) < 0;
    LenzMesh *changed = lenz_mesh_coarsen(finer, undo);
    lenz_geometry_snap(geometry, changed);
    return changed;
}

LenzMesh *lenz_remesh_coarser(const LenzGeometry *geometry, const LenzMesh *mesh,
                              const double *squares, int order, double allowed)
{
    /* A merged cell must stay below an even share of the whole, or it would be refined again. */
    const double share = allowed / mesh->n_cells, gain = lenz_refinement_gain(order);
    g_autofree uint8_t *undo = g_malloc0(mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        double merged = gain * squares[cell];
        while (merged < share && undo[cell] < MAX_UNDONE) {
            undo[cell]++;
            merged *= gain;
        }
    }
    g_autoptr(LenzMesh) coarser = lenz_mesh_coarsen(mesh, undo);
    if (coarser->n_cells > (1 - LEAST_SAVING) * mesh->n_cells)
        return NULL;
    lenz_geometry_snap(geometry, coarser);
    return g_steal_pointer(&coarser);
}
