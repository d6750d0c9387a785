/* Coils that are no closed loops, whose current must enter and leave through the walls. */
#pragma once

#include "geometry/bodies/layout.h"

/* Whether the body is a coil, none of whose solids has a hole through it. */
bool lenz_is_open_coil(const LenzPlacedBody *body);

/* A CAD file often has a winding and its leads as separate solids. This gives the region of an open
 * coil that reaches no wall to the solids of like section that continue it in its file. */
void lenz_attach_leads(LenzLayout *layout);

/* Moves automatic walls in to the ends of open coils, where those ends are the outermost faces of
 * the whole model. */
void lenz_move_walls_to_terminals(LenzLayout *layout);

/* Whether the body or one of its leads reaches a wall of the air box. */
bool lenz_reaches_walls(const LenzLayout *layout, int body);
