/* Joins vertices that coincide. */
#pragma once

#include "geometry/formats/import.h"

/* Vertices count as near-equal within this share of the diagonal of their box. */
#define LENZ_WELD_TOLERANCE 1e-6

/* For each point, the one that stands for it: itself, or another within `distance`. `joined`
 * receives the number of points that gave way. */
LenzIndex *lenz_weld(const LenzVec3 *points, LenzIndex count, double distance, LenzIndex *joined);

void lenz_weld_note(LenzImport *import, LenzIndex joined);
