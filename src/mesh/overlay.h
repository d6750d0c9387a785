/* How two meshes that descend from one first mesh lie over each other. Wherever two of their
 * cells overlap, one contains the other. This follows ancestry and not coordinates, so it holds
 * after vertices were moved onto a curved surface. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    LenzMesh *meshes[2];
    LenzIndex n_pieces;
    LenzIndex (*pieces)[2]; /* the overlapping cells of both meshes, ascending in each */
    LenzIndex *twins[2];    /* for each vertex of a mesh, its number in the other or LENZ_NONE */
} LenzOverlay;

/* NULL when the meshes are not related. */
LenzOverlay *lenz_overlay_new(const LenzMesh *first, const LenzMesh *second);
void lenz_overlay_free(LenzOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzOverlay, lenz_overlay_free)

/* Which mesh has the smaller cell in a piece, 0 or 1; -1 when the cells are the same. */
int lenz_overlay_finer_side(const LenzOverlay *overlay, LenzIndex piece);

/* The map from the reference coordinates of the piece's cell in mesh `side` to those of its cell
 * in the other mesh. The first cell must not be the larger. */
LenzCellMap lenz_overlay_embedding(const LenzOverlay *overlay, LenzIndex piece, int side);
