/* The magnetic field as unknown: the subspace and operator of T-Omega and of H-psi.
 *
 * H is a source field plus an element of the subspace: any edge field in conductors, and gradients
 * and loop fields elsewhere, with no tangential part on flux-normal walls. Ampere's law thus holds
 * exactly, however roughly the system is solved. Tetrahedra only. */
#pragma once

#include "fem/solver.h"
#include "physics/problem.h"

/* The medium as the dual equation sees it: sigma is 0 in a static problem. A model problem, whose
 * coefficients must be constant, has mu = 1 / chi and sigma = beta. */
LenzMedium lenz_dual_medium(const LenzProblem *problem, LenzIndex cell);

static inline bool lenz_dual_cell_conducts(const LenzProblem *problem, LenzIndex cell)
{
    return lenz_dual_medium(problem, cell).sigma > 0;
}

/* Whether the cell conducts, lies in a coil, or may hold a source that formulas give. */
bool lenz_cell_may_carry_current(const LenzProblem *problem, LenzIndex cell);

/* Its n_unknowns leaves out the few loops. A coil's source_field lies in the space. */
LenzSpace *lenz_dual_space_new(const LenzProblem *problem, int order);

typedef struct {
    LenzOperator *op;
    LenzSolver *solver;
    int n_loops;
} LenzDualSystem;

/* The form (curl H / sigma, curl T) + rate (mu H, T), with j rate if `imaginary`. The rate, in
 * 1/s, is omega or one over a time step. The space comes from lenz_dual_space_new(). */
LenzDualSystem *lenz_dual_system_new(const LenzProblem *problem, const LenzSpace *space,
                                     double rate, bool imaginary, GError **error);
void lenz_dual_system_free(LenzDualSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzDualSystem, lenz_dual_system_free)
