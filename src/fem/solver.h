/* Solves the operator's equation by a Krylov method with multigrid, whether it is definite,
 * singular, indefinite or complex symmetric. docs/solver.md describes the method. */
#pragma once

#include "fem/operator.h"

typedef struct LenzSolver LenzSolver;

/* Sets up multigrid once for any number of solves. The operator must outlive the solver.
 *
 * A space with curl-free cells needs its `loops`: Whitney fields, given by their line integral
 * along each edge of the topology, that are curl-free in those cells, vanish on fixed faces, and
 * are independent modulo the gradients of nodal functions that vanish on fixed faces. They are
 * copied. Other spaces have none. */
LenzSolver *lenz_solver_new(const LenzOperator *op, int n_loops, const double *const *loops,
                            GError **error);
void lenz_solver_free(LenzSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSolver, lenz_solver_free)

/* The iteration ends when its error in the energy norm, as the preconditioner estimates it, is
 * below either tolerance. */
typedef struct {
    double relative; /* times the energy norm of the solution */
    double absolute; /* 0 for none */
} LenzTolerance;

typedef struct {
    int iterations;
    double error; /* that estimate, from the true residual of the result */
    double norm;  /* the energy norm of the result */
    /* Where b = 0 the load must vanish on gradients. The part that did not was removed; this is
     * its share of the load, by Euclidean norm. More than quadrature error means div f != 0. */
    double inconsistency;
} LenzSolveReport;

/* Adds to `solution` the element of the free subspace that makes it satisfy the equation against
 * that subspace. On entry it holds the boundary data and the first guess. The load has the same
 * width, which is 2 for an imaginary b. A stalled solve fails with LENZ_ERROR_SOLVER. */
bool lenz_solver_solve(LenzSolver *solver, const LenzField *load, LenzTolerance tolerance,
                       LenzField *solution, LenzSolveReport *report, GError **error);

/* An upper estimate of the memory that a mesh of this size takes with its space, operator and
 * solver, and a few fields of `width`. */
size_t lenz_solver_forecast_bytes(const LenzShape *shape, int64_t n_cells, int order, int width);
