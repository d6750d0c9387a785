#include "physics/excitation.h"

#include "fem/interpolate.h"
#include "physics/points.h"
#include "physics/region.h"
#include "physics/system.h"

typedef struct {
    const LenzProblem *problem;
    int excitation;
} Unit;

static void add_scaled(LenzPhasor3 *sums, double complex factor, const LenzVec3 *values, int count)
{
    for (int q = 0; q < count; q++) {
        sums[q].re = lenz_vec3_add_scaled(sums[q].re, creal(factor), values[q]);
        sums[q].im = lenz_vec3_add_scaled(sums[q].im, cimag(factor), values[q]);
    }
}

void lenz_excitation_add_source(const LenzProblem *problem, int excitation,
                                double complex amplitude, const LenzCellPoints *at, LenzPhasor3 *f,
                                LenzPhasor3 *g)
{
    for (int first = 0; first < at->n_points; first += LENZ_BATCH_SIZE) {
        const LenzCellPoints batch = lenz_cell_points_batch(at, first);
        LenzVec3 unit_f[LENZ_BATCH_SIZE], unit_g[LENZ_BATCH_SIZE];
        lenz_problem_unit_source(problem, excitation, &batch, f ? unit_f : NULL, g ? unit_g : NULL);
        if (f)
            add_scaled(f + first, amplitude, unit_f, batch.n_points);
        if (g)
            add_scaled(g + first, amplitude, unit_g, batch.n_points);
    }
}

static void write_f(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Unit *unit = data;
    lenz_excitation_add_source(unit->problem, unit->excitation, 1, at, values, NULL);
}

static void write_g(const LenzCellPoints *at, LenzPhasor3 *values, void *data)
{
    const Unit *unit = data;
    lenz_excitation_add_source(unit->problem, unit->excitation, 1, at, NULL, values);
}

LenzField *lenz_excitation_new_load(const LenzProblem *problem, int excitation,
                                    const LenzSpace *space)
{
    const LenzExcitation *what = &problem->excitations[excitation];
    const LenzMesh *mesh = space->mesh;
    Unit unit = {problem, excitation};
    LenzSource source = {.data = &unit};
    int degree = space->basis->order;

    g_autofree uint8_t *cells = NULL;
    if (what->coil) {
        source.cells = cells = lenz_region_new_mask(mesh, what->coil->body + 1);
        source.f = write_f;
    } else if (what->kind == LENZ_EXCITATION_APPLIED_FIELD) {
        source.g = write_g;
    } else {
        degree = lenz_formula_degree(space);
        source.f = lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE) ? write_f : NULL;
        source.g = lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE_FIELD) ? write_g : NULL;
    }
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, degree);
    source.rule = rule;
    LenzField *load = lenz_field_new(space, problem->width);
    lenz_load_add(load, &source);
    return load;
}

static void write_applied_potential(const LenzCellPoints *at, LenzPhasor3 *values, void *problem)
{
    for (int q = 0; q < at->n_points; q++)
        values[q].re = lenz_problem_applied_potential(problem, at->points[q]);
}

static void write_exact(const LenzCellPoints *at, LenzPhasor3 *values, void *formulas)
{
    for (int q = 0; q < at->n_points; q++)
        lenz_formulas_vector(formulas, LENZ_TERM_EXACT, 1, &at->points[q], &values[q].re);
}

static void write_exact_potential(const LenzCellPoints *at, double *values, void *formulas)
{
    lenz_formulas_scalar(formulas, LENZ_TERM_EXACT_POTENTIAL, at->n_points, at->points, values);
}

void lenz_excitation_set_boundary(const LenzProblem *problem, int excitation, LenzField *field)
{
    const LenzExcitationKind kind = problem->excitations[excitation].kind;
    const LenzSpace *space = field->space;
    LenzFormulas *formulas = problem->formulas;
    const bool by_formulas = kind == LENZ_EXCITATION_FORMULAS;

    if (kind == LENZ_EXCITATION_APPLIED_FIELD) {
        lenz_field_interpolate(field, LENZ_INTERPOLATE_FIXED, space->basis->order,
                               write_applied_potential, (void *)problem);
    } else if (by_formulas && lenz_formulas_has(formulas, LENZ_TERM_EXACT_POTENTIAL)) {
        lenz_field_interpolate_gradient(field, LENZ_INTERPOLATE_FIXED, write_exact_potential,
                                        formulas);
    } else if (by_formulas && lenz_formulas_has(formulas, LENZ_TERM_EXACT)) {
        lenz_field_interpolate(field, LENZ_INTERPOLATE_FIXED, lenz_formula_degree(space) + 1,
                               write_exact, formulas);
    } else {
        lenz_field_clear_fixed(field);
    }
}

LenzField *lenz_applied_field_new(const LenzProblem *problem, const LenzSpace *space)
{
    const LenzMesh *mesh = space->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    LenzField *field = lenz_field_new(space, problem->width);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++) {
        const LenzVec3 from = mesh->points[topology->edges[edge][0]];
        const LenzVec3 to = mesh->points[topology->edges[edge][1]];
        const LenzVec3 value = lenz_problem_applied_potential(problem, from);
        lenz_field_set(field, space->edge_dofs[edge],
                       lenz_vec3_dot(value, lenz_vec3_sub(to, from)));
    }
    return field;
}
