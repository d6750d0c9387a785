/* Sorts triangles into connected shells and turns each so that it faces outwards. */
#pragma once

#include "geometry/formats/import.h"

typedef struct {
    const LenzVec3 *points;
    LenzIndex (*triangles)[3];
    LenzIndex count;
} LenzTriangles;

typedef struct {
    LenzIndex first, count; /* its triangles in `order` */
    LenzIndex turned;       /* how many of them were turned over */
    double volume;
    LenzBox box;
    int open_edges;
    LenzVec3 opening;
} LenzShell;

typedef struct {
    GArray *list; /* of LenzShell, in the order of their first triangles */
    LenzIndex *order;
} LenzShells;

/* For side k of triangle t, which runs from corner k to the next, entry 3 t + k is the side that it
 * joins, or LENZ_NONE. Solids that touch along an edge or a face stay apart. */
LenzIndex *lenz_triangles_pair_sides(const LenzTriangles *surface, LenzIndex *open_sides);

/* Changes the triangles, after which `partners` no longer fits them. */
LenzShells lenz_shells_find(const LenzTriangles *surface, const LenzIndex *partners);
void lenz_shells_clear(LenzShells *shells);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzShells, lenz_shells_clear)

void lenz_shell_turn_over(const LenzTriangles *surface, const LenzShells *shells, LenzShell *shell);

/* For two closed shells that face outwards. They may touch. */
bool lenz_shell_encloses(const LenzTriangles *surface, const LenzShells *shells,
                         const LenzShell *outer, const LenzShell *inner);
