/* The primal equation of a problem, assembled in one space and ready for any number of loads. */
#pragma once

#include "fem/solver.h"
#include "physics/problem.h"

typedef struct {
    LenzOperator *op;
    LenzSolver *solver;
    double assemble_seconds, setup_seconds;
} LenzSystem;

/* The space comes from lenz_problem_new_space(). */
LenzSystem *lenz_system_new(const LenzProblem *problem, const LenzSpace *space, GError **error);
void lenz_system_free(LenzSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSystem, lenz_system_free)

/* The degree of the rules that integrate formulas against the basis of a space. It falls as the
 * cells get smaller. */
int lenz_formula_degree(const LenzSpace *space);
