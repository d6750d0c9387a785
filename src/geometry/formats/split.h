/* Splits cells of any kind into tetrahedra that meet face to face. */
#pragma once

#include "geometry/formats/draft.h"

typedef struct {
    LenzIndex corners[4];
    guint cell; /* the draft's cell that it is a part of */
} LenzPiece;

/* Gives the LenzPiece of every cell, in order, and may add nodes. A cell's pieces all have that
 * cell's handedness, unless it is tangled. */
GArray *lenz_draft_split(LenzDraft *draft);

double lenz_piece_volume(const LenzDraft *draft, const LenzIndex corners[4]);
