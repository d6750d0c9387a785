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

/* The load of an excitation at unit amplitude, with the problem's width. */
LenzField *lenz_excitation_new_load(const LenzProblem *problem, int excitation,
                                    const LenzSpace *space);

/* Sets the fixed dofs of `field` to the excitation's boundary data. */
void lenz_excitation_set_boundary(const LenzProblem *problem, int excitation, LenzField *field);

/* The degree of the rules that integrate formulas against the basis of a space. It falls as the
 * cells get smaller. */
int lenz_formula_degree(const LenzSpace *space);
