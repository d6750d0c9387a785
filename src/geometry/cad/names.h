/* The names of the solids of a CAD file. */
#pragma once

#include "geometry/cad/cad.h"

/* A different one for each piece of the model that was read from `text`. A part that is placed
 * again gets a count, and a solid without a name gets its place in the file. */
GStrv lenz_cad_names(const LenzCadModel *model, const char *text);
