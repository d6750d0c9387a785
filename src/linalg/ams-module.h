/* What the loadable module lenz-ams.so offers. It alone links hypre and MPI, so that a run which
 * does not need them never loads or starts them. */
#pragma once

#include "base/vec3.h"
#include "linalg/embedding.h"

/* Lowest-order edge elements, all of them free. */
typedef struct {
    const LenzMatrix *matrix;
    double shift; /* the share of the diagonal to add */
    bool has_mass;
    LenzIndex n_vertices;
    const LenzTermRows *gradient; /* the vertices of each edge, with weights -1 and 1 */
    const LenzVec3 *edge_vectors;
} LenzAmsProblem;

typedef struct LenzAmsState LenzAmsState;

typedef struct {
    LenzAmsState *(*copy_problem)(const LenzAmsProblem *problem);
    bool (*set_up)(LenzAmsState *state);
    void (*cycle)(LenzAmsState *state, int width, const double *b, double *x);
    void (*free)(LenzAmsState *state);
} LenzAmsModule;

#define LENZ_AMS_MODULE_SYMBOL "lenz_ams_module"
