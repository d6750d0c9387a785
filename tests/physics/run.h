/* Meshes and solves a project that a test writes in a few lines. */
#pragma once

#include "geometry/geometry.h"
#include "physics/outputs.h"
#include "support/support.h"

typedef struct {
    LenzProject *project;
    LenzGeometry *geometry;
    LenzMesh *mesh;
    LenzProblem *problem;
    LenzSolution *solution;
    GArray *outputs;
} Run;

/* The text is the inside of a project file, with ' for ". Makes the first mesh. */
Run *run_new(const char *format, ...) G_GNUC_PRINTF(1, 2);
void run_free(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

/* Halves the size of the cells of a region, or of all if it is negative. */
void run_refine(Run *run, int region);

/* Makes `problem` for the present mesh. */
void run_pose(Run *run);

/* Poses and solves, starting from the last solution. */
bool run_try(Run *run, int order, GError **error);
void run_solve(Run *run, int order);

double complex run_phasor(const Run *run, const char *quantity, const char *name);
double run_value(const Run *run, const char *quantity, const char *name);
LenzVec3 run_vector(const Run *run, const char *quantity, const char *name);
double run_pair(const Run *run, const char *quantity, const char *name, const char *other);
