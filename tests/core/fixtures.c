#include "core/fixtures.h"

#include "fem/interpolate.h"
#include "mesh/grid.h"
#include "mesh/refine.h"

LenzMesh *fixture_cube(LenzCellType type, int n)
{
    const LenzGridSpec spec = {.type = type, .max = {{1, 1, 1}}, .cells = {n, n, n}};
    return lenz_mesh_new_grid(&spec, NULL);
}

LenzMesh *fixture_rough_cube(int n, guint32 seed)
{
    g_autoptr(LenzMesh) grid = fixture_cube(LENZ_CELL_TET, n);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree LenzIndex *numbers = g_new0(LenzIndex, grid->n_vertices);
    for (LenzIndex v = 0; v < grid->n_vertices; v++) {
        const LenzIndex other = g_rand_int_range(random, 0, v + 1);
        numbers[v] = numbers[other];
        numbers[other] = v;
    }
    g_autofree LenzVec3 *points = g_new(LenzVec3, grid->n_vertices);
    for (LenzIndex v = 0; v < grid->n_vertices; v++)
        for (int d = 0; d < 3; d++) {
            const double x = grid->points[v].at[d];
            const bool on_wall = x == 0 || x == 1;
            points[numbers[v]].at[d] =
                on_wall ? x : x + g_rand_double_range(random, -0.17, 0.17) / n;
        }
    for (LenzIndex i = 0; i < 4 * grid->n_cells; i++)
        grid->cells[i] = numbers[grid->cells[i]];
    return lenz_mesh_new(LENZ_CELL_TET, grid->n_vertices, points, grid->n_cells, grid->cells, NULL);
}

void fixture_set_region(LenzMesh *mesh, LenzVec3 min, LenzVec3 max)
{
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzVec3 centroid = lenz_mesh_cell_centroid(mesh, c);
        if (lenz_vec3_distance(centroid, lenz_vec3_min(max, lenz_vec3_max(min, centroid))) == 0)
            mesh->regions[c] = 1;
    }
}

LenzMesh *fixture_bisect_randomly(const LenzMesh *mesh, double share, GRand *random)
{
    g_autofree uint8_t *bisections = g_malloc0(mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        if (g_rand_double(random) < share)
            bisections[c] = (uint8_t)g_rand_int_range(random, 1, 4);
    return lenz_mesh_bisect(mesh, bisections);
}

static int compare_descending(const void *a, const void *b)
{
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

LenzMesh *fixture_bisect_towards_line(const LenzMesh *mesh, double share)
{
    g_autofree double *needs = g_new(double, mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzVec3 centroid = lenz_mesh_cell_centroid(mesh, c);
        needs[c] = cbrt(lenz_mesh_cell_volume(mesh, c)) /
                   pow(hypot(centroid.x - 0.5, centroid.y - 0.5) + 1e-9 * centroid.z, 0.7);
    }
    g_autofree double *sorted = g_memdup2(needs, mesh->n_cells * sizeof *needs);
    qsort(sorted, mesh->n_cells, sizeof *sorted, compare_descending);
    g_autofree uint8_t *bisections = g_malloc(mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        bisections[c] = needs[c] >= sorted[(LenzIndex)(share * mesh->n_cells)];
    return lenz_mesh_bisect(mesh, bisections);
}

LenzField *fixture_random_field(const LenzSpace *space, int width, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    LenzField *field = lenz_field_new(space, width);
    for (LenzIndex i = 0; i < space->n_dofs * width; i++)
        field->values[i] = g_rand_double_range(random, -1, 1);
    return field;
}

LenzOperator *fixture_operator(const LenzMesh *mesh, const FixtureEquation *equation)
{
    g_autofree double *a = g_new(double, mesh->n_cells);
    g_autofree double *b = g_new(double, mesh->n_cells);
    g_autofree uint8_t *kinds = g_malloc(mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        a[c] = equation->a[mesh->regions[c] != 0];
        b[c] = equation->b[mesh->regions[c] != 0];
        kinds[c] = a[c] == 0   ? LENZ_CELL_CURL_FREE
                   : b[c] == 0 ? LENZ_CELL_NO_GRADIENTS
                               : LENZ_CELL_FULL;
    }
    g_autofree uint8_t *boundary = lenz_space_boundary_faces(mesh);
    g_autoptr(LenzSpace) space = lenz_space_new(mesh, equation->order, kinds, boundary);
    return lenz_operator_new(space,
                             &(LenzCoefficients){.a = a, .b = b, .imaginary = equation->imaginary});
}

LenzVec3 fixture_exact(LenzVec3 point)
{
    const double x = point.x, y = point.y, z = point.z, gradient = cos(x + 2 * y + 3 * z);
    return lenz_vec3(sin(2 * y + z) + gradient, sin(2 * z + x) + 2 * gradient,
                     sin(2 * x + y) + 3 * gradient);
}

LenzVec3 fixture_exact_curl(LenzVec3 point)
{
    const double u = cos(2 * point.y + point.z), v = cos(2 * point.z + point.x),
                 w = cos(2 * point.x + point.y);
    return lenz_vec3(w - 2 * v, u - 2 * w, v - 2 * u);
}

typedef struct {
    const LenzMesh *mesh;
    const FixtureEquation *equation;
} Problem;

static void exact_values(const LenzCellPoints *at, LenzPhasor3 *values, G_GNUC_UNUSED void *data)
{
    for (int q = 0; q < at->n_points; q++)
        values[q].re = fixture_exact(at->points[q]);
}

static void mass_source(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Problem *problem = data;
    const double b = problem->equation->b[problem->mesh->regions[at->cell] != 0];
    for (int q = 0; q < at->n_points; q++)
        values[q] = lenz_phasor3_scale(problem->equation->imaginary ? I * b : b,
                                       lenz_phasor3_real(fixture_exact(at->points[q])));
}

static void curl_source(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Problem *problem = data;
    const double a = problem->equation->a[problem->mesh->regions[at->cell] != 0];
    for (int q = 0; q < at->n_points; q++)
        values[q].re = lenz_vec3_scale(a, fixture_exact_curl(at->points[q]));
}

LenzField *fixture_load(const LenzSpace *space, const FixtureEquation *equation)
{
    LenzField *load = lenz_field_new(space, 1 + equation->imaginary);
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(space->mesh->shape, 2 * equation->order);
    lenz_load_add(load, &(LenzSource){rule, NULL, mass_source, curl_source,
                                      &(Problem){space->mesh, equation}});
    return load;
}

LenzField *fixture_start(const LenzSpace *space, const FixtureEquation *equation)
{
    LenzField *start = lenz_field_new(space, 1 + equation->imaginary);
    lenz_field_interpolate(start, LENZ_INTERPOLATE_FIXED, equation->order + 3, exact_values, NULL);
    return start;
}

double fixture_error(const LenzField *solution, const FixtureEquation *equation)
{
    const LenzMesh *mesh = solution->space->mesh;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * equation->order + 2);
    g_autoptr(LenzTabulation) table =
        lenz_tabulation_new(solution->space->basis, rule->n_points, rule->points);
    g_autofree LenzPhasor3 *values = g_new(LenzPhasor3, rule->n_points);
    g_autofree LenzPhasor3 *curls = g_new(LenzPhasor3, rule->n_points);
    double sum = 0;
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzCellMap map = lenz_mesh_cell_map(mesh, c);
        const int region = mesh->regions[c] != 0;
        lenz_field_evaluate(solution, table, c, &map, values, curls);
        for (int q = 0; q < rule->n_points; q++) {
            const LenzVec3 point = lenz_cell_map_point(&map, rule->points[q]);
            values[q].re = lenz_vec3_sub(values[q].re, fixture_exact(point));
            curls[q].re = lenz_vec3_sub(curls[q].re, fixture_exact_curl(point));
            sum += rule->weights[q] * map.volume *
                   (equation->a[region] * lenz_phasor3_norm2(curls[q]) +
                    fabs(equation->b[region]) * lenz_phasor3_norm2(values[q]));
        }
    }
    return sqrt(sum);
}

LenzField *fixture_solve(const LenzMesh *mesh, const FixtureEquation *equation, double tolerance,
                         LenzSolveReport *report)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzOperator) op = fixture_operator(mesh, equation);
    g_autoptr(LenzSolver) solver = lenz_solver_new(op, 0, NULL, &error);
    g_assert_no_error(error);
    const LenzSpace *space = lenz_operator_get_space(op);
    g_autoptr(LenzField) load = fixture_load(space, equation);
    LenzField *solution = fixture_start(space, equation);
    lenz_solver_solve(solver, load, (LenzTolerance){tolerance, 0}, solution, report, &error);
    g_assert_no_error(error);
    return solution;
}
