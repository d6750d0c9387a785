#include "physics/dual/formula-current.h"

#include "physics/dual/system.h"

#include <glib/gi18n-lib.h>

#define FIT_TOLERANCE 1e-8
/* The net current out of a vertex's patch, relative to the currents through patches, beyond which
 * the source has a divergence or is too rough for the quadrature. */
#define LEAK_TOLERANCE 1e-3

struct LenzFormulaCurrent {
    const LenzProblem *problem;
    const LenzRule *rule;
    LenzField *field;
    LenzTabulation *tabulation;
};

static void evaluate_current(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const LenzFormulaCurrent *current = data;
    g_autofree LenzVec3 *f = g_new(LenzVec3, at->n_points);
    lenz_formulas_vector(current->problem->formulas, LENZ_TERM_SOURCE, at->n_points, at->points, f);
    for (int i = 0; i < at->n_points; i++)
        values[i].re = f[i];
}

static LenzOperator *new_curl_curl(const LenzProblem *problem, int order)
{
    const LenzIndex n_cells = problem->mesh->n_cells;
    g_autofree uint8_t *kinds = g_new(uint8_t, n_cells);
    g_autofree double *ones = g_new(double, n_cells);
    g_autofree double *zeros = g_new0(double, n_cells);
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        kinds[cell] = LENZ_CELL_NO_GRADIENTS;
        ones[cell] = 1;
    }
    g_autofree uint8_t *fixed = lenz_walls_new_flux_normal(problem->walls, problem->mesh);
    g_autoptr(LenzSpace) space = lenz_space_new(problem->mesh, order, kinds, fixed);
    return lenz_operator_new(space, &(LenzCoefficients){.a = ones, .b = zeros});
}

LenzFormulaCurrent *lenz_formula_current_new(const LenzProblem *problem, int order,
                                             const LenzRule *rule, GError **error)
{
    g_autoptr(LenzOperator) op = new_curl_curl(problem, MIN(order + 1, LENZ_MAX_ORDER));
    g_autoptr(LenzSolver) solver = lenz_solver_new(op, 0, NULL, error);
    if (!solver)
        return NULL;

    const LenzSpace *space = lenz_operator_get_space(op);
    LenzFormulaCurrent *current = g_new(LenzFormulaCurrent, 1);
    *current =
        (LenzFormulaCurrent){problem, rule, lenz_field_new(space, 1),
                             lenz_tabulation_new(space->basis, rule->n_points, rule->points)};
    g_autoptr(LenzField) load = lenz_field_new(space, 1);
    lenz_load_add(load, &(LenzSource){.rule = rule, .g = evaluate_current, .data = current});
    LenzSolveReport report;
    if (!lenz_solver_solve(solver, load, (LenzTolerance){.relative = FIT_TOLERANCE}, current->field,
                           &report, error))
        g_clear_pointer(&current, lenz_formula_current_free);
    return current;
}

void lenz_formula_current_free(LenzFormulaCurrent *current)
{
    if (!current)
        return;
    lenz_field_free(current->field);
    lenz_tabulation_free(current->tabulation);
    g_free(current);
}

void lenz_formula_current_move_to_field(const LenzFormulaCurrent *current, const LenzCellPoints *at,
                                        LenzDriveValue *values)
{
    g_autofree LenzPhasor3 *fields = g_new(LenzPhasor3, at->n_points);
    g_autofree LenzPhasor3 *curls = g_new(LenzPhasor3, at->n_points);
    lenz_field_evaluate(current->field, current->tabulation, at->cell, at->map, fields, curls);
    for (int i = 0; i < at->n_points; i++) {
        values[i].q = lenz_phasor3_add(values[i].q, fields[i]);
        values[i].defect = lenz_phasor3_sub(values[i].s, curls[i]);
        values[i].s = (LenzPhasor3){0};
    }
}

typedef struct {
    LenzVec3 current, defect; /* integrals over the cell */
    double defect_variance;   /* the integral of |defect - its mean|^2 */
} Moments;

static Moments integrate_cell(const LenzFormulaCurrent *current, LenzIndex cell)
{
    const LenzRule *rule = current->rule;
    const LenzCellMap map = lenz_mesh_cell_map(current->problem->mesh, cell);
    g_autofree LenzVec3 *points = g_new(LenzVec3, rule->n_points);
    g_autofree LenzVec3 *f = g_new(LenzVec3, rule->n_points);
    g_autofree LenzPhasor3 *curls = g_new(LenzPhasor3, rule->n_points);
    lenz_cell_points(cell, &map, rule->n_points, rule->points, points);
    lenz_formulas_vector(current->problem->formulas, LENZ_TERM_SOURCE, rule->n_points, points, f);
    lenz_field_evaluate(current->field, current->tabulation, cell, &map, NULL, curls);

    Moments moments = {0};
    for (int i = 0; i < rule->n_points; i++) {
        const double weight = rule->weights[i] * map.volume;
        const LenzVec3 defect = lenz_vec3_sub(f[i], curls[i].re);
        moments.current = lenz_vec3_add_scaled(moments.current, weight, f[i]);
        moments.defect = lenz_vec3_add_scaled(moments.defect, weight, defect);
        moments.defect_variance += weight * lenz_vec3_norm2(defect);
    }
    moments.defect_variance =
        fmax(0, moments.defect_variance - lenz_vec3_norm2(moments.defect) / map.volume);
    return moments;
}

/* Tests the current against the gradient of each inner vertex's hat function. */
static bool current_leaks(const LenzProblem *problem, const Moments *moments)
{
    const LenzMesh *mesh = problem->mesh;
    g_autofree double *net = g_new0(double, mesh->n_vertices);
    g_autofree double *gross = g_new0(double, mesh->n_vertices);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
        LenzVec3 gradients[4];
        lenz_barycentric_gradients(&map, gradients);
        for (int v = 0; v < 4; v++) {
            const double flow = lenz_vec3_dot(moments[cell].current, gradients[v]);
            net[lenz_mesh_cell(mesh, cell)[v]] += flow;
            gross[lenz_mesh_cell(mesh, cell)[v]] += fabs(flow);
        }
    }
    for (LenzIndex face = 0; face < lenz_mesh_topology(mesh)->n_faces; face++) {
        if (!problem->walls->fixed_faces[face])
            continue;
        LenzIndex vertices[4];
        lenz_mesh_face_vertices(mesh, face, vertices);
        for (int v = 0; v < 3; v++)
            net[vertices[v]] = 0;
    }
    double leak = 0, flow = 0;
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++) {
        leak += fabs(net[vertex]);
        flow += gross[vertex];
    }
    return leak > LEAK_TOLERANCE * flow;
}

static bool is_flux_parallel_box(const LenzProblem *problem, LenzVec3 size)
{
    const LenzMesh *mesh = problem->mesh;
    g_autofree uint8_t *flux_normal = lenz_walls_new_flux_normal(problem->walls, problem->mesh);
    for (LenzIndex face = 0; face < lenz_mesh_topology(mesh)->n_faces; face++)
        if (flux_normal[face])
            return false;
    double volume = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        volume += lenz_mesh_cell_volume(mesh, cell);
    return volume > (1 - 1e-9) * size.x * size.y * size.z;
}

/* The least eigenvalue of curl curl in a box: that of its two longest sides. */
static double least_cavity_eigenvalue(LenzVec3 size)
{
    const double shortest = fmin(size.x, fmin(size.y, size.z));
    return G_PI * G_PI *
           (1 / (size.x * size.x) + 1 / (size.y * size.y) + 1 / (size.z * size.z) -
            1 / (shortest * shortest));
}

/* The defect has no divergence, so it sees only the solenoidal part w of a test field. In a box
 * |grad w| <= |curl w|. Poincaré's inequality in each cell then bounds the load of the defect's
 * variation, and the least eigenvalue that of its cell means. */
void lenz_formula_current_bound_defect(const LenzFormulaCurrent *current, LenzDrive *drive)
{
    const LenzProblem *problem = current->problem;
    const LenzMesh *mesh = problem->mesh;
    g_autofree Moments *moments = g_new(Moments, mesh->n_cells);
    double mu = 0;
#pragma omp parallel for schedule(dynamic, 64) reduction(max : mu)
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        moments[cell] = integrate_cell(current, cell);
        mu = fmax(mu, lenz_dual_medium(problem, cell).mu);
    }

    const LenzVec3 size = lenz_box_size(lenz_mesh_bounds(mesh));
    double variations = 0, means = 0;
    drive->oscillation_squares = g_new(double, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const double poincare = lenz_mesh_cell_longest_edge(mesh, cell) / G_PI;
        const double variation = mu * poincare * poincare * moments[cell].defect_variance;
        const double mean = mu * lenz_vec3_norm2(moments[cell].defect) /
                            (lenz_mesh_cell_volume(mesh, cell) * least_cavity_eigenvalue(size));
        drive->oscillation_squares[cell] = variation + mean;
        variations += variation;
        means += mean;
    }
    drive->oscillation = sqrt(variations) + sqrt(means);

    if (current_leaks(problem, moments))
        drive->caveat = _("The source current has a divergence, or varies too fast for this mesh, "
                          "so the error is estimated and not guaranteed.");
    else if (!is_flux_parallel_box(problem, size))
        drive->caveat = _("With a source current given by formulas, the error is guaranteed only "
                          "in a box with flux-parallel walls. Here it is estimated.");
}
