/* What every run does before its first solve. */
#pragma once

#include "geometry/geometry.h"
#include "study/recorder.h"

/* Meshes the run's project and puts the warnings of the mesher into the summary. */
LenzGeometry *lenz_first_mesh_new(LenzRecorder *recorder, GError **error);

/* solve.order, or the automatic choice. */
int lenz_first_mesh_order(const LenzProject *project, const LenzMesh *mesh);

/* Fails, naming the remedy, if even the first mesh passes solve.max_unknowns or the memory. */
bool lenz_first_mesh_fits(const LenzProject *project, int64_t n_unknowns, int64_t n_cells,
                          int64_t cells_in_memory, GError **error);
