/* How large a mesh may grow before the process passes its limit on memory. */
#pragma once

#include "mesh/shape.h"

/* All in bytes of resident memory. */
typedef struct {
    double limit;
    double peak;     /* with the largest mesh so far; before the first, what is taken already */
    int64_t n_cells; /* of that mesh */
    double slope;    /* what each of its last added cells took */
    double baseline; /* taken before the first solve */
} LenzMemoryBudget;

/* A `limit` of 0 is a safe share of what the machine, the control group and the process's own
 * limits leave. */
LenzMemoryBudget lenz_memory_budget(int64_t limit);

/* To be called when a whole step on a mesh is done. */
void lenz_memory_budget_note(LenzMemoryBudget *budget, int64_t n_cells);

/* The most cells that fit. It starts from the solver's own forecast for fields of this `width`,
 * and learns from the measured peak what the estimator and the outputs add. */
int64_t lenz_memory_budget_cells(const LenzMemoryBudget *budget, const LenzShape *shape, int order,
                                 int width);
