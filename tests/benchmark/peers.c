/* Solves one problem with Lenz's multigrid, hypre's AMS and CHOLMOD, and prints the times as JSON.
 *
 *     peers CELLS_PER_SIDE SOLVER...        where SOLVER is multigrid, ams or cholmod
 *
 * The problem is curl curl u + u = f on the unit cube with u = (0, 0, sin pi x), at order 1. Both
 * preconditioners run in the same conjugate gradient method with the same product, from zero,
 * until the preconditioned residual has fallen by 1e-8. A peer is not charged for copying the
 * matrix into its own format. */
#include "core/fixtures.h"
#include "fem/interpolate.h"
#include "fem/multigrid/multigrid.h"
#include "fem/multigrid/subspace.h"
#include "linalg/cholesky.h"
#include "linalg/krylov.h"
#include "linalg/vector.h"

#include <string.h>

#define REDUCTION 1e-8

typedef struct {
    const LenzMatrix *matrix;
    LenzMultigrid *multigrid;
    LenzAms *ams;
    double first_error;
    int iterations;
} Run;

typedef struct {
    const LenzOperator *op;
    const LenzSkeleton *skeleton;
    const LenzSubspace *free_edges;
    const double *load;      /* on all dofs, less the boundary data's share */
    const double *free_load; /* the same on the free edges */
} Problem;

typedef struct {
    double set_up, solve;
    int iterations;
} Outcome;

static void apply(int width, const double *x, double *y, void *data)
{
    lenz_matrix_multiply(((const Run *)data)->matrix, 0, width, x, y);
}

static void precondition(int width, const double *b, double *x, void *data)
{
    const Run *run = data;
    if (run->ams)
        lenz_ams_cycle(run->ams, width, b, x);
    else
        lenz_multigrid_apply(run->multigrid, width, b, x);
}

static bool monitor(const LenzKrylovProgress *progress, void *data)
{
    Run *run = data;
    run->iterations = progress->iteration;
    if (progress->iteration == 0)
        run->first_error = progress->error;
    return progress->error <= REDUCTION * run->first_error;
}

static Outcome iterate(Run run, GTimer *timer, const double *load, double *x)
{
    const double set_up = g_timer_elapsed(timer, NULL);
    g_autofree double *residual = g_memdup2(load, run.matrix->size * sizeof *load);
    const LenzKrylovSystem system = {run.matrix->size, 1, apply, precondition, monitor, &run};
    if (lenz_krylov_cg(&system, residual, x) != LENZ_KRYLOV_STOPPED)
        g_error("the iteration broke down");
    return (Outcome){set_up, g_timer_elapsed(timer, NULL) - set_up, run.iterations};
}

static Outcome run_multigrid(const Problem *problem, double *x)
{
    g_autoptr(GError) error = NULL;
    g_autofree double *on_all_dofs = lenz_vector_new(problem->op->matrix->size, 1);
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(LenzMultigrid) multigrid = lenz_multigrid_new(problem->op, &error);
    g_assert_no_error(error);
    const Outcome outcome = iterate((Run){.matrix = problem->op->matrix, .multigrid = multigrid},
                                    timer, problem->load, on_all_dofs);
    lenz_embedding_restrict(problem->free_edges->basis, 1, on_all_dofs, x);
    return outcome;
}

static Outcome run_ams(const Problem *problem, double *x)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzAms) ams =
        lenz_subspace_new_ams(problem->free_edges, problem->skeleton, 0, &error);
    g_assert_no_error(error);
    g_autoptr(GTimer) timer = g_timer_new();
    lenz_ams_set_up(ams, &error);
    g_assert_no_error(error);
    return iterate((Run){.matrix = problem->free_edges->matrix, .ams = ams}, timer,
                   problem->free_load, x);
}

static Outcome run_cholmod(const Problem *problem, double *x)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(LenzCholesky) cholesky = lenz_cholesky_new(problem->free_edges->matrix, 0, &error);
    g_assert_no_error(error);
    const double set_up = g_timer_elapsed(timer, NULL);
    lenz_cholesky_solve(cholesky, 1, problem->free_load, x);
    return (Outcome){set_up, g_timer_elapsed(timer, NULL) - set_up, 0};
}

static void report(const Problem *problem, const char *solver)
{
    const LenzMatrix *matrix = problem->free_edges->matrix;
    g_autofree double *x = lenz_vector_new(matrix->size, 1);
    const Outcome outcome = g_str_equal(solver, "ams")       ? run_ams(problem, x)
                            : g_str_equal(solver, "cholmod") ? run_cholmod(problem, x)
                                                             : run_multigrid(problem, x);
    g_autofree double *residual = lenz_vector_new(matrix->size, 1);
    lenz_matrix_multiply(matrix, 0, 1, x, residual);
    lenz_vector_combine(matrix->size, 1, 1, problem->free_load, -1, residual);
    g_print(", \"%s\": {\"set_up\": %g, \"solve\": %g, \"iterations\": %d, \"residual\": %g}",
            solver, outcome.set_up, outcome.solve, outcome.iterations,
            lenz_vector_norm(matrix->size, 1, residual) /
                lenz_vector_norm(matrix->size, 1, problem->free_load));
}

static void sine_field(const LenzCellPoints *at, LenzPhasor3 *values, void *amplitude)
{
    for (int q = 0; q < at->n_points; q++)
        values[q].re.z = *(const double *)amplitude * sin(G_PI * at->points[q].x);
}

static LenzField *lifted_load(const LenzOperator *op)
{
    g_autoptr(LenzField) boundary = lenz_field_new(op->space, 1);
    lenz_field_interpolate(boundary, LENZ_INTERPOLATE_FIXED, 3, sine_field, &(double){-1});
    LenzField *load = lenz_field_new(op->space, 1);
    lenz_operator_apply(op, boundary, load);
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(op->space->mesh->shape, 2);
    lenz_load_add(load,
                  &(LenzSource){.rule = rule, .f = sine_field, .data = &(double){G_PI * G_PI + 1}});
    return load;
}

static double time_product(const LenzOperator *op, const LenzField *x)
{
    g_autoptr(LenzField) y = lenz_field_copy(x);
    g_autoptr(GTimer) timer = g_timer_new();
    const int repeats = 10;
    for (int i = 0; i < repeats; i++)
        lenz_operator_apply(op, x, y);
    return g_timer_elapsed(timer, NULL) / repeats;
}

int main(int argc, char **argv)
{
    guint64 side;
    if (argc < 3 || !g_ascii_string_to_unsigned(argv[1], 10, 2, 256, &side, NULL)) {
        g_printerr("usage: peers CELLS_PER_SIDE (multigrid | ams | cholmod)...\n");
        return 2;
    }
    g_autoptr(LenzMesh) mesh = fixture_cube(LENZ_CELL_TET, (int)side);
    g_autoptr(LenzOperator) op =
        fixture_operator(mesh, &(FixtureEquation){1, {1, 1}, {1, 1}, FALSE});
    g_autoptr(LenzField) load = lifted_load(op);
    g_autoptr(LenzSkeleton) skeleton = lenz_skeleton_new(op);
    g_auto(LenzSubspace) free_edges = lenz_subspace_edges(op->matrix, skeleton);
    g_autofree double *free_load = lenz_vector_new(free_edges.basis->size, 1);
    lenz_embedding_restrict(free_edges.basis, 1, load->values, free_load);

    g_print("{\"unknowns\": %d, \"product\": %g", op->space->n_unknowns, time_product(op, load));
    for (int i = 2; i < argc; i++)
        report(&(Problem){op, skeleton, &free_edges, load->values, free_load}, argv[i]);
    g_print("}\n");
    return 0;
}
