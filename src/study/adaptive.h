/* Solve, estimate, mark, refine: the loop for static, harmonic and model problems. */
#pragma once

#include "geometry/geometry.h"
#include "study/memory.h"
#include "study/recorder.h"

/* What one run hands to the next in a sweep that leaves the geometry alone. It starts as {0}. */
typedef struct {
    LenzGeometry *geometry;
    LenzMesh *mesh; /* to start from */
    LenzMemoryBudget memory;
} LenzMeshSeed;

/* Forgets the geometry and the mesh. The memory's history belongs to the process, and stays. */
void lenz_mesh_seed_clear(LenzMeshSeed *seed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzMeshSeed, lenz_mesh_seed_clear)

/* Runs until a stopping rule holds, and finishes the run unless it fails. */
bool lenz_adaptive_run(LenzRecorder *recorder, LenzMeshSeed *seed, GError **error);
