#include "study/transient/remesh.h"

#include "estimate/marking.h"
#include "mesh/overlay.h"
#include "mesh/refine.h"
#include "study/refinement.h"

enum {
    MAX_UNDONE = 6,
};

/* A new mesh costs a few steps' time, so it must save at least this share of the cells. */
#define LEAST_SAVING 0.2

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

/* Merges cells while their square stays below `ceiling`, and returns the sum of squares to expect.
 */
static double plan_merges(const double *squares, LenzIndex n_cells, double gain, double ceiling,
                          uint8_t *undo)
{
    double sum = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        double merged = squares[cell];
        for (undo[cell] = 0; undo[cell] < MAX_UNDONE && gain * merged < ceiling; undo[cell]++)
            merged *= gain;
        sum += merged / (1 << undo[cell]);
    }
    return sum;
}

LenzMesh *lenz_remesh_coarser(const LenzGeometry *geometry, const LenzMesh *mesh,
                              const double *squares, int order, double allowed)
{
    const double gain = lenz_refinement_gain(order);
    g_autofree uint8_t *undo = g_malloc(mesh->n_cells);
    double low = 1e-3 * allowed / mesh->n_cells, high = allowed;
    while (high > 1.1 * low) {
        const double middle = sqrt(low) * sqrt(high);
        if (plan_merges(squares, mesh->n_cells, gain, middle, undo) > allowed)
            high = middle;
        else
            low = middle;
    }
    plan_merges(squares, mesh->n_cells, gain, low, undo);
    g_autoptr(LenzMesh) coarser = lenz_mesh_coarsen(mesh, undo);
    if (coarser->n_cells > (1 - LEAST_SAVING) * mesh->n_cells)
        return NULL;
    lenz_geometry_snap(geometry, coarser);
    return g_steal_pointer(&coarser);
}
