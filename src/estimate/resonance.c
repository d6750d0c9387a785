/* Inverse iteration: u -> (curl a curl + b)^-1 |b| u multiplies a mode with the eigenvalue lambda
 * by |b| / (lambda - |b|), so growth beyond 1 / margin proves an eigenvalue within the margin. */
#include "estimate/resonance.h"

#include "estimate/samples.h"

#define N_ITERATIONS 3
#define N_WAVES 12
#define TOLERANCE 1e-3

typedef struct {
    const LenzProblem *problem;
    const LenzTabulation *tabulation;
    const LenzField *field; /* the last iterate, or NULL for the waves */
    LenzVec3 wave_vectors[N_WAVES], amplitudes[N_WAVES];
    double phases[N_WAVES];
} Iteration;

/* The root of the largest -b / a; 0 if b is never negative. */
static double wave_number(const LenzProblem *problem)
{
    const LenzIndex n_cells = lenz_problem_coefficients_vary(problem) ? problem->mesh->n_cells : 1;
    double largest = 0;
#pragma omp parallel for reduction(max : largest)
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cell);
        const LenzCellCoefficients own = lenz_cell_coefficients(problem, cell, &map);
        largest = MAX(largest, -own.b / own.a);
    }
    return sqrt(largest);
}

static LenzVec3 random_direction(GRand *random)
{
    LenzVec3 direction;
    for (int d = 0; d < 3; d++)
        direction.at[d] = g_rand_double_range(random, -1, 1);
    return lenz_vec3_unit(direction);
}

/* Plane waves of the problem's own length hold a fair share of any mode that is near resonance. */
static void choose_waves(Iteration *iteration, double number)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int w = 0; w < N_WAVES; w++) {
        const LenzVec3 direction = random_direction(random);
        iteration->wave_vectors[w] = lenz_vec3_scale(number, direction);
        iteration->amplitudes[w] = lenz_vec3_cross(direction, random_direction(random));
        iteration->phases[w] = g_rand_double_range(random, 0, 2 * G_PI);
    }
}

static void weighted_iterate(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Iteration *iteration = data;
    if (iteration->field)
        lenz_field_evaluate(iteration->field, iteration->tabulation, at->cell, at->map, values,
                            NULL);
    const double b = lenz_cell_coefficients(iteration->problem, at->cell, at->map).b;
    for (int q = 0; q < at->n_points; q++) {
        for (int w = 0; !iteration->field && w < N_WAVES; w++)
            values[q].re =
                lenz_vec3_add_scaled(values[q].re,
                                     cos(lenz_vec3_dot(iteration->wave_vectors[w], at->points[q]) +
                                         iteration->phases[w]),
                                     iteration->amplitudes[w]);
        values[q] = lenz_phasor3_scale(fabs(b), values[q]);
    }
}

static LenzField *new_load(const LenzSpace *space, const LenzRule *rule, Iteration *iteration)
{
    LenzField *load = lenz_field_new(space, 1);
    lenz_load_add(load, &(LenzSource){.rule = rule, .f = weighted_iterate, .data = iteration});
    return load;
}

bool lenz_solution_is_near_resonance(const LenzSolution *solution, double margin)
{
    const LenzSpace *space = solution->space;
    const double diameter = lenz_box_diagonal(lenz_mesh_bounds(space->mesh));
    /* A convex domain has no resonance below pi over its diameter; allow for others. */
    const double number = solution->problem->is_model ? wave_number(solution->problem) : 0;
    if (number * diameter < 0.6 * G_PI || space->n_unknowns == 0)
        return false;

    g_autoptr(LenzRule) rule = lenz_rule_new_cell(space->mesh->shape, 2 * space->basis->order);
    g_autoptr(LenzTabulation) tabulation =
        lenz_tabulation_new(space->basis, rule->n_points, rule->points);
    Iteration iteration = {.problem = solution->problem, .tabulation = tabulation};
    choose_waves(&iteration, number);
    g_autoptr(LenzField) load = new_load(space, rule, &iteration);
    double last_size = INFINITY;
    for (int i = 0; i < N_ITERATIONS; i++) {
        g_autoptr(LenzField) field = lenz_field_new(space, 1);
        LenzSolveReport report;
        /* Only a resonance keeps a solver that has just succeeded from so rough a tolerance. */
        if (!lenz_solver_solve(solution->system->solver, load, (LenzTolerance){TOLERANCE, 0}, field,
                               &report, NULL))
            return true;
        iteration.field = field;
        lenz_field_free(load);
        load = new_load(space, rule, &iteration);
        const double size = sqrt(creal(lenz_field_dot(load, field)));
        if (margin * size > last_size)
            return true;
        last_size = size;
    }
    return false;
}
