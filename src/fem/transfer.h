/* Moves a field to another space. */
#pragma once

#include "fem/field.h"

/* Sets every dof of `to`, the fixed ones too, by interpolation of `from`. The orders and widths
 * may differ. The meshes are the same or descend from one first mesh, through any refinement and
 * coarsening; if not, this returns false and leaves `to` alone. A field that lies in the new space
 * is kept exactly, and one that is curl-free in the curl-free cells stays so. */
bool lenz_field_transfer(const LenzField *from, LenzField *to);
