/* Turns a solution into a step that can be stored. */
#pragma once

#include "physics/solution.h"
#include "study/step.h"

/* The mesh with its named regions, and nothing on it yet. */
LenzStep *lenz_snapshot_new(const LenzProblem *problem);

/* B, H, J and E; or u and its curl for a model problem. */
void lenz_snapshot_add_solution(LenzStep *step, const LenzSolution *solution);

/* Adds B and J from samplers, for which only `degree`, `sample` and `data` need be set, and H and
 * E, which follow from them. */
void lenz_snapshot_add_fields(LenzStep *step, const LenzProblem *problem,
                              LenzStepFieldSource flux_density, LenzStepFieldSource current);

/* A basis at the lattice points of a degree. */
LenzTabulation *lenz_snapshot_tabulate(const LenzBasis *basis, int degree);
