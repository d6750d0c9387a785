/* Where a coil's current runs: around a loop, or between two patches of the wall. */
#pragma once

#include "physics/walls.h"

typedef enum {
    LENZ_TERMINAL_NONE,
    LENZ_TERMINAL_IN,
    LENZ_TERMINAL_OUT,
} LenzTerminalRole;

typedef struct {
    const LenzBody *body;
    const LenzMesh *mesh;
    int region;
    LenzIndex n_cells;
    LenzIndex *cells;
    uint8_t *terminals; /* a LenzTerminalRole for each face of the topology; NULL for a loop */
    /* A Whitney field, curl-free in the coil, whose integral along the path is 1. The current of a
     * density J that stays in the coil is the integral of J . cut. */
    double *cut;
} LenzCoilPath;

/* Fails with LENZ_ERROR_INPUT if the body has no path, or no single one. The sense of the path is
 * arbitrary; lenz_coil_sense() settles it. */
LenzCoilPath *lenz_coil_path_new(const LenzBody *body, int region, const LenzMesh *mesh,
                                 const LenzWalls *walls, GError **error);
void lenz_coil_path_free(LenzCoilPath *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCoilPath, lenz_coil_path_free)
