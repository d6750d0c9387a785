/* How large a mesh may grow before the process passes its limit on memory. */
#pragma once

#include <stdint.h>

/* All in bytes of resident memory. */
typedef struct {
    int64_t limit;
    int64_t baseline;       /* taken before the first solve, whatever the mesh */
    int64_t largest_solved; /* cells of the mesh that set the peak so far; 0 before the first */
} LenzMemoryBudget;

/* A `limit` of 0 is a safe share of what the machine, the control group and the process's own
 * limits leave. */
LenzMemoryBudget lenz_memory_budget(int64_t limit);

/* To be called when a whole step on a mesh is done. */
void lenz_memory_budget_note(LenzMemoryBudget *budget, int64_t n_cells);

/* The most cells that fit. Before the first step it trusts `bytes_per_cell`; later it scales the
 * measured peak, which takes in the estimator, the outputs and the allocator's waste. */
int64_t lenz_memory_budget_cells(const LenzMemoryBudget *budget, double bytes_per_cell);
