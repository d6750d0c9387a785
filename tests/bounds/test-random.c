/* No bound is violated on random problems.
 *
 * The reference is a Galerkin solution in a much larger space that contains the first. It obeys the
 * same identities as the true solution, so every bound must hold for it with no allowance for its
 * own error. With `-m thorough` there are 200 problems. */
#include "estimate-run.h"
#include "estimate/true-error.h"
#include "fem/transfer.h"
#include "mesh/refine.h"
#include "random-problem.h"

#include <string.h>

/* The share of a value that the reference's linear solve may have changed. */
#define SLACK 1e-7

static int n_checked;
static double least_index = INFINITY, greatest_index;

static LenzSolution *solve(const LenzProblem *problem, int order, double tolerance)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzSpace) space = lenz_problem_new_space(problem, order);
    LenzSolution *solution = lenz_solution_new(problem, space, NULL, tolerance, &error);
    g_assert_no_error(error);
    return solution;
}

static void transfer_edge_values(const LenzMesh *from, const double *values, const LenzMesh *to,
                                 double *result)
{
    g_autoptr(LenzSpace) old_space = lenz_space_new(from, 1, NULL, NULL);
    g_autoptr(LenzSpace) new_space = lenz_space_new(to, 1, NULL, NULL);
    g_autoptr(LenzField) old_field = lenz_field_new(old_space, 1);
    g_autoptr(LenzField) new_field = lenz_field_new(new_space, 1);
    lenz_field_add_edge_values(old_field, 1, values);
    g_assert_true(lenz_field_transfer(old_field, new_field));
    for (LenzIndex edge = 0; edge < lenz_mesh_topology(to)->n_edges; edge++)
        result[edge] = new_field->values[new_space->edge_dofs[edge]];
}

/* The bounds are about the coils' currents as meshed, so the finer mesh gets the same ones. */
static LenzProblem *new_refined_problem(const LenzProblem *coarse, uint8_t n_bisections)
{
    g_autofree uint8_t *bisections = g_new(uint8_t, coarse->mesh->n_cells);
    memset(bisections, n_bisections, coarse->mesh->n_cells);
    g_autoptr(LenzMesh) mesh = lenz_mesh_bisect(coarse->mesh, bisections);
    LenzProblem *fine = lenz_problem_new(coarse->project, mesh, NULL);
    for (int k = 0; k < coarse->n_coils; k++) {
        const LenzCoilSource *from = coarse->coils[k];
        LenzCoilSource *to = fine->coils[k];
        transfer_edge_values(coarse->mesh, from->source_field, mesh, to->source_field);
        if (!from->solid || fine->omega == 0)
            continue;
        transfer_edge_values(coarse->mesh, from->voltage_field, mesh, to->voltage_field);
        to->least_resistance = from->least_resistance;
    }
    return fine;
}

static void check_within(const LenzOutput *interval, double value, double scale)
{
    const double slack = SLACK * fmax(scale, fabs(value));
    if (!(value >= interval->lower - slack && value <= interval->upper + slack))
        g_test_fail_printf("%s of %s is %.9g, outside [%.9g, %.9g]", interval->quantity,
                           interval->name ? interval->name : "all", value, interval->lower,
                           interval->upper);
    n_checked++;
}

static void check_intervals(const LenzEstimate *estimate, const LenzSolution *reference)
{
    g_autoptr(GArray) outputs = lenz_outputs_new(reference);
    g_assert_cmpuint(estimate->intervals->len, >, 0);
    for (guint i = 0; i < estimate->intervals->len; i++) {
        const LenzOutput *interval = &g_array_index(estimate->intervals, LenzOutput, i);
        if (g_str_has_prefix(interval->quantity, "goal"))
            continue;
        const LenzOutput *finer =
            lenz_outputs_find(outputs, interval->quantity, interval->name, interval->other);
        check_within(interval, finer->value[0], interval->upper - interval->lower);
    }
}

static void check_energy_bound(const LenzEstimate *estimate, const LenzSolution *solution,
                               const LenzSolution *reference)
{
    /* The distance between potentials is the error only where no voltage is an unknown. */
    for (int k = 0; k < solution->problem->n_coils; k++)
        if (solution->responses[k].amplitude != reference->responses[k].amplitude &&
            solution->problem->coils[k]->solid)
            return;
    g_autofree double *squares =
        lenz_distance_squares(solution->field, reference, LENZ_NORM_ENERGY);
    const double error = lenz_squares_total(squares, estimate->n_cells);
    g_assert_cmpfloat(error, <=, estimate->bound + SLACK * reference->norm);
    if (error > 1e-4 * reference->norm) {
        least_index = fmin(least_index, estimate->bound / error);
        greatest_index = fmax(greatest_index, estimate->bound / error);
    }
    n_checked++;
}

static void check_goal(const LenzEstimate *estimate, const LenzSolution *reference)
{
    const LenzOutput *re = lenz_outputs_find(estimate->intervals, "goal", NULL, NULL);
    if (!re)
        return;
    const LenzOutput *im = lenz_outputs_find(estimate->intervals, "goal_imaginary", NULL, NULL);
    g_autoptr(LenzEstimate) finer = estimate_with(&lenz_goal_estimator, reference);
    const double complex value = finer->goal.value;
    check_within(re, creal(value), cabs(value));
    if (im)
        check_within(im, cimag(value), cabs(value));
    g_assert_cmpfloat(cabs(value - estimate->goal.value - estimate->goal.correction), <=,
                      estimate->goal.remainder_bound + SLACK * cabs(value));
}

static void test_problem(const void *data)
{
    const guint32 seed = GPOINTER_TO_UINT(data);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Run) run = random_problem_new(random);
    if (g_test_verbose()) {
        g_autofree char *text = lenz_project_to_text(run->project, NULL);
        g_test_message("%s", text);
    }
    run_pose(run);

    /* Some solves are left rough on purpose. */
    const int order = seed % 10 == 9 ? 3 : seed % 3 == 2 ? 2 : 1;
    const double tolerance = seed % 4 == 1 ? 1e-2 : 1e-8;
    run->project->solve.linear_tolerance = tolerance;
    g_autoptr(LenzSolution) solution = solve(run->problem, order, tolerance);
    g_autoptr(LenzEstimate) dual = estimate_with(&lenz_dual_estimator, solution);
    g_autoptr(LenzEstimate) goal = estimate_with(&lenz_goal_estimator, solution);

    /* The reference is two orders higher, or one order higher on a finer mesh. */
    const uint8_t n_bisections = order == 3 ? 1 : order == 1 && seed % 3 == 1 ? 3 : 0;
    g_autoptr(LenzProblem) finer = n_bisections ? new_refined_problem(run->problem, n_bisections)
                                                : lenz_problem_ref(run->problem);
    g_autoptr(LenzSolution) reference = solve(finer, order + (n_bisections ? 1 : 2), 1e-9);
    /* Of the reference's goal estimate only the value is used. */
    run->project->solve.linear_tolerance = 0.1;
    run->project->solve.adjoint_order = LENZ_ADJOINT_SAME;
    check_intervals(dual, reference);
    check_intervals(goal, reference);
    check_energy_bound(dual, solution, reference);
    check_goal(goal, reference);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint seed = 0; seed < (g_test_thorough() ? 200 : 8); seed++) {
        g_autofree char *path = g_strdup_printf("/random/%u", seed);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_problem);
    }
    const int status = g_test_run();
    g_print("# %d bounds checked; the energy bound is %.2f to %.2f times the distance\n", n_checked,
            least_index, greatest_index);
    return status;
}
