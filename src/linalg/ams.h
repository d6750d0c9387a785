/* hypre's AMS, as the preconditioner for a first mesh that is too large to factor. */
#pragma once

#include "linalg/ams-module.h"

#include <stdbool.h>

typedef struct LenzAms LenzAms;

/* Loads hypre, starts MPI and copies the problem. */
LenzAms *lenz_ams_new(const LenzAmsProblem *problem, GError **error);
void lenz_ams_free(LenzAms *ams);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzAms, lenz_ams_free)

/* Builds the algebraic levels; needed once before any cycle. */
bool lenz_ams_set_up(LenzAms *ams, GError **error);

/* One symmetric cycle from zero. `b` and `x` may be the same. */
void lenz_ams_cycle(LenzAms *ams, int width, const double *b, double *x);
