#include "fem/solver.h"

#include "base/error.h"
#include "fem/consistency.h"
#include "fem/multigrid/loop-correction.h"
#include "fem/operator-private.h"
#include "linalg/krylov.h"
#include "linalg/vector.h"

#include <glib/gi18n-lib.h>

#define MAX_ITERATIONS 5000

/* Rounding may keep a solve from a tolerance tighter than this, which is then no failure. */
#define ROUNDING_LEVEL 1e-6

/* An error below this share of the solution is the rounding of double precision. */
#define PRECISION 1e-13
/* At the level of rounding, an error that has grown by this factor is drifting away. */
#define DRIFT 30
/* A run aims at this share of its target, so that the true residual does not fall just short. */
#define MARGIN 0.99

/* The iterations that a run may go without a new least error. */
enum {
    SPIKE_PATIENCE = 20, /* COCG has spikes that pass by themselves */
    ROUNDING_PATIENCE = 100,
    PATIENCE = 500,
};

/* By this iteration the norm of the solution has settled. */
enum {
    SETTLED_ITERATION = 4
};

struct LenzSolver {
    const LenzOperator *op;
    LenzMultigrid *multigrid;
    LenzLoopCorrection *loops;
};

/* One solve. A run of the Krylov method trusts its recurrence for the residual, so runs are
 * repeated from the true residual until one has nothing to do. */
typedef struct {
    LenzSolver *solver;
    LenzTolerance tolerance;
    int width;
    double *scratch;
    int iterations;     /* of all runs so far */
    double norm;        /* of the solution, when last computed */
    double first_error; /* of this run */
    double best_error;  /* of this run */
    int best_iteration, last_iteration;
    bool checks_only;
} Solve;

LenzSolver *lenz_solver_new(const LenzOperator *op, int n_loops, const double *const *loops,
                            GError **error)
{
    g_autoptr(LenzSolver) solver = g_new0(LenzSolver, 1);
    solver->op = op;
    solver->multigrid = lenz_multigrid_new(op, error);
    if (solver->multigrid)
        solver->loops = lenz_loop_correction_new(op, solver->multigrid, n_loops, loops, error);
    return solver->loops ? g_steal_pointer(&solver) : NULL;
}

void lenz_solver_free(LenzSolver *solver)
{
    if (!solver)
        return;
    lenz_loop_correction_free(solver->loops);
    lenz_multigrid_free(solver->multigrid);
    g_free(solver);
}

static void apply(int width, const double *x, double *y, void *data)
{
    const LenzOperator *op = ((const Solve *)data)->solver->op;
    lenz_matrix_multiply(op->matrix, op->factor, width, x, y);
}

static void precondition(int width, const double *b, double *x, void *data)
{
    const LenzSolver *solver = ((const Solve *)data)->solver;
    lenz_multigrid_apply(solver->multigrid, width, b, x);
    lenz_loop_correction_apply(solver->loops, width, b, x);
}

static double target(const Solve *solve)
{
    return MAX(solve->tolerance.relative * solve->norm, solve->tolerance.absolute);
}

/* At the level of rounding a singular system stops converging and soon drifts away. */
static bool is_stuck(const Solve *solve, const LenzKrylovProgress *progress)
{
    const int waited = progress->iteration - solve->best_iteration;
    if (solve->checks_only || solve->best_error <= PRECISION * MAX(solve->norm, solve->first_error))
        return true;
    const int spike = lenz_operator_is_complex(solve->solver->op) ? SPIKE_PATIENCE : 0;
    if (solve->best_error < ROUNDING_LEVEL * solve->norm)
        return (progress->error > DRIFT * solve->best_error && waited > spike) ||
               waited > ROUNDING_PATIENCE;
    return waited > PATIENCE || solve->iterations + progress->iteration >= MAX_ITERATIONS;
}

static bool monitor(const LenzKrylovProgress *progress, void *data)
{
    Solve *solve = data;
    const int iteration = solve->last_iteration = progress->iteration;
    if (iteration == 0)
        solve->first_error = progress->error;
    if (iteration == 0 || progress->error < solve->best_error) {
        solve->best_error = progress->error;
        solve->best_iteration = iteration;
    }
    /* The norm costs a product. It is needed at the start, once it has settled, and at the end. */
    const bool settled_now =
        solve->norm < 10 * solve->first_error && iteration == SETTLED_ITERATION;
    if (iteration == 0 || settled_now || progress->error <= target(solve))
        solve->norm = lenz_operator_energy(solve->solver->op, solve->width, progress->solution,
                                           solve->scratch);
    return progress->error <= target(solve) * (iteration ? MARGIN : 1) || is_stuck(solve, progress);
}

static bool fail(const Solve *solve, LenzKrylovOutcome outcome, GError **error)
{
    if (outcome == LENZ_KRYLOV_NOT_FINITE)
        g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                            _("The linear solver met a number that is not finite. Check the "
                              "sources, the material values and the boundary data."));
    else
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                    lenz_operator_is_indefinite(solve->solver->op)
                        ? _("The linear solver stalled after %d iterations at a relative error of "
                            "%.1e. The wave number may be at a resonance of the domain: change it "
                            "slightly.")
                        : _("The linear solver stalled after %d iterations at a relative error of "
                            "%.1e. Look for very flat cells, for sources that do not close, and "
                            "for a conductivity so low that it should be 0."),
                    solve->iterations, solve->first_error / MAX(solve->norm, solve->first_error));
    return false;
}

static bool iterate(Solve *solve, const LenzField *load, LenzField *solution, GError **error)
{
    const LenzOperator *op = solve->solver->op;
    const LenzIndex n = op->space->n_dofs;
    const LenzKrylovSystem system = {n, solve->width, apply, precondition, monitor, solve};
    g_autofree double *residual = lenz_vector_new_scratch(n, solve->width);
    for (;;) {
        const double error_before = solve->iterations ? solve->first_error : INFINITY;
        apply(solve->width, solution->values, residual, solve);
        lenz_vector_combine(n, solve->width, 1 / op->scale, load->values, -1, residual);
        const LenzKrylovOutcome outcome =
            (lenz_operator_is_indefinite(op) ? lenz_krylov_minres
                                             : lenz_krylov_cg)(&system, residual, solution->values);
        if (outcome == LENZ_KRYLOV_NOT_FINITE)
            return fail(solve, outcome, error);
        solve->iterations += solve->last_iteration;
        if (solve->last_iteration == 0)
            return solve->first_error <= MAX(target(solve), ROUNDING_LEVEL * solve->norm) ||
                   fail(solve, outcome, error);
        /* With no gain from the run before, the next one only checks. */
        if (solve->first_error > 0.5 * error_before)
            solve->checks_only = true;
    }
}

bool lenz_solver_solve(LenzSolver *solver, const LenzField *load, LenzTolerance tolerance,
                       LenzField *solution, LenzSolveReport *report, GError **error)
{
    const LenzOperator *op = solver->op;
    const int width = solution->width;
    g_return_val_if_fail(load->width == width && (width == 2 || !lenz_operator_is_complex(op)),
                         false);
    double inconsistency;
    g_autoptr(LenzField) consistent = lenz_load_new_consistent(op, load, &inconsistency);
    g_autofree double *scratch = lenz_vector_new_scratch(op->space->n_dofs, width);
    Solve solve = {.solver = solver, .tolerance = tolerance, .width = width, .scratch = scratch};
    const bool solved = iterate(&solve, consistent ? consistent : load, solution, error);
    if (report)
        *report = (LenzSolveReport){solve.iterations, solve.first_error, solve.norm, inconsistency};
    return solved;
}

size_t lenz_solver_forecast_bytes(const LenzShape *shape, int64_t n_cells, int order, int width)
{
    /* Per cell, a fine mesh has about 1.2 edges and 2 faces, or 3 edges if of hexahedra. A pair of
     * functions shares one face, or one cell alone. */
    const double p = order, on_edge = p, on_face = p * (p - 1), inside = on_face * (p - 2) / 2;
    const double in_cell = 6 * on_edge + 4 * on_face + inside, in_face = 3 * on_edge + on_face;
    const bool is_tet = shape->type == LENZ_CELL_TET;
    const double dofs = is_tet ? 1.3 * on_edge + 2.1 * on_face + inside : 3.3;
    const double entries = is_tet ? (in_cell * in_cell - 1.9 * in_face * in_face) / 2 : 52;
    const double mesh_and_levels = is_tet ? 330 : 900, one_time = 60e6;

    return (size_t)(one_time + (double)n_cells * (mesh_and_levels + (4 + 8 * width) * entries +
                                                  (50 + 90 * width) * dofs));
}
