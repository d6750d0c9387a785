#include "physics/problem.h"

#include "base/error.h"
#include "physics/whitney.h"

#include <glib/gi18n-lib.h>

static void set_media(LenzProblem *problem)
{
    const LenzProject *project = problem->project;
    problem->n_regions = project->body_count + 1;
    problem->media = g_new(LenzMedium, problem->n_regions);
    problem->media[0] = (LenzMedium){project->physics.mu0, 0, -1};
    for (int i = 0; i < project->body_count; i++) {
        const LenzBody *body = &project->bodies[i];
        problem->media[i + 1] = (LenzMedium){project->physics.mu0 * body->material.mu_r,
                                             lenz_body_eddy_sigma(body), -1};
    }
}

static void add_excitation(LenzProblem *problem, LenzExcitationKind kind,
                           const LenzCoilSource *coil)
{
    problem->excitations[problem->n_excitations++] = (LenzExcitation){kind, coil};
}

static bool add_coils(LenzProblem *problem, GError **error)
{
    const LenzProject *project = problem->project;
    for (int body = 0; body < project->body_count; body++) {
        if (!project->bodies[body].coil.present)
            continue;
        LenzCoilSource *coil =
            lenz_coil_source_new(project, body, problem->mesh, problem->walls, error);
        if (!coil)
            return false;
        problem->media[body + 1].coil = problem->n_coils;
        problem->coils[problem->n_coils++] = coil;
        const bool by_voltage = coil->solid && problem->omega > 0;
        add_excitation(problem, by_voltage ? LENZ_EXCITATION_VOLTAGE : LENZ_EXCITATION_CURRENT,
                       coil);
    }
    return true;
}

static bool add_applied_field(LenzProblem *problem, GError **error)
{
    const LenzVec3 field = problem->project->physics.applied_field;
    if (lenz_vec3_norm2(field) == 0)
        return true;
    for (int m = 0; m < problem->walls->n_mirrors; m++) {
        const LenzMirror *mirror = &problem->walls->mirrors[m];
        LenzVec3 parallel = field;
        parallel.at[mirror->axis] = 0;
        if ((mirror->flux_normal ? lenz_vec3_norm(parallel) : field.at[mirror->axis]) == 0)
            continue;
        return lenz_refuse(
            error,
            _("The applied field does not have the symmetry of the mirror plane across %c. "
              "It must lie in a flux-parallel plane and be normal to a flux-normal one."),
            'x' + mirror->axis);
    }
    problem->applied_field = field;
    add_excitation(problem, LENZ_EXCITATION_APPLIED_FIELD, NULL);
    return true;
}

static bool has_formula_source(const LenzFormulas *formulas)
{
    return lenz_formulas_has(formulas, LENZ_TERM_SOURCE) ||
           lenz_formulas_has(formulas, LENZ_TERM_SOURCE_FIELD) ||
           lenz_formulas_has(formulas, LENZ_TERM_EXACT);
}

LenzProblem *lenz_problem_new(const LenzProject *project, const LenzMesh *mesh, GError **error)
{
    const LenzPhysics *physics = &project->physics;
    const bool harmonic = physics->type == LENZ_PHYSICS_HARMONIC;
    g_autoptr(LenzProblem) problem = g_atomic_rc_box_new0(LenzProblem);
    problem->project = project;
    problem->mesh = lenz_mesh_ref(mesh);
    problem->is_model = physics->type == LENZ_PHYSICS_MODEL;
    problem->omega = harmonic ? 2 * G_PI * physics->frequency : 0;
    problem->width = harmonic ? 2 : 1;
    problem->mean_factor = harmonic && physics->amplitude == LENZ_AMPLITUDE_PEAK ? 0.5 : 1;
    problem->coils = g_new0(LenzCoilSource *, project->body_count);
    problem->excitations = g_new0(LenzExcitation, project->body_count + 2);
    set_media(problem);

    problem->walls = lenz_walls_new(project, mesh, error);
    if (!problem->walls)
        return NULL;
    problem->formulas = lenz_formulas_new(project, error);
    if (!problem->formulas)
        return NULL;
    if (!problem->is_model && !(add_coils(problem, error) && add_applied_field(problem, error)))
        return NULL;
    if (problem->is_model || has_formula_source(problem->formulas))
        add_excitation(problem, LENZ_EXCITATION_FORMULAS, NULL);
    return g_steal_pointer(&problem);
}

LenzProblem *lenz_problem_ref(const LenzProblem *problem)
{
    return g_atomic_rc_box_acquire((LenzProblem *)problem);
}

static void clear_problem(void *data)
{
    LenzProblem *problem = data;
    for (int k = 0; k < problem->n_coils; k++)
        lenz_coil_source_free(problem->coils[k]);
    g_free(problem->coils);
    g_free(problem->excitations);
    g_free(problem->media);
    lenz_formulas_free(problem->formulas);
    lenz_walls_free(problem->walls);
    lenz_mesh_unref(problem->mesh);
}

void lenz_problem_unref(LenzProblem *problem)
{
    if (problem)
        g_atomic_rc_box_release_full(problem, clear_problem);
}

/* Whether b differs from 0 at some point of the rule. */
static bool has_mass_term(const LenzProblem *problem, const LenzRule *rule, LenzIndex cell)
{
    if (!problem->is_model)
        return problem->omega * lenz_problem_medium(problem, cell).sigma > 0;
    const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cell);
    for (int q = 0; q < rule->n_points; q++) {
        const LenzVec3 point = lenz_cell_map_point(&map, rule->points[q]);
        double beta;
        lenz_formulas_scalar(problem->formulas, LENZ_TERM_BETA, 1, &point, &beta);
        if (beta != 0)
            return true;
    }
    return false;
}

LenzSpace *lenz_problem_new_space(const LenzProblem *problem, int order)
{
    const LenzMesh *mesh = problem->mesh;
    if (order == 1) /* It has no gradients to leave out. */
        return lenz_space_new(mesh, order, NULL, problem->walls->fixed_faces);
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * order);
    g_autofree uint8_t *kinds = g_new(uint8_t, mesh->n_cells);
#pragma omp parallel for schedule(static)
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        kinds[cell] = has_mass_term(problem, rule, cell) ? LENZ_CELL_FULL : LENZ_CELL_NO_GRADIENTS;
    return lenz_space_new(mesh, order, kinds, problem->walls->fixed_faces);
}

bool lenz_problem_coefficients_vary(const LenzProblem *problem)
{
    return problem->is_model && (lenz_formulas_vary(problem->formulas, LENZ_TERM_CHI) ||
                                 lenz_formulas_vary(problem->formulas, LENZ_TERM_BETA));
}

void lenz_problem_coefficients(const LenzProblem *problem, const LenzCellPoints *at, double *a,
                               double *b)
{
    if (problem->is_model) {
        lenz_formulas_scalar(problem->formulas, LENZ_TERM_CHI, at->n_points, at->points, a);
        lenz_formulas_scalar(problem->formulas, LENZ_TERM_BETA, at->n_points, at->points, b);
        return;
    }
    const LenzMedium medium = lenz_problem_medium(problem, at->cell);
    for (int q = 0; q < at->n_points; q++) {
        a[q] = 1 / medium.mu;
        b[q] = problem->omega * medium.sigma;
    }
}

static LenzVec3 coil_density(const LenzProblem *problem, const LenzExcitation *excitation,
                             const LenzCellPoints *at)
{
    const LenzCoilSource *coil = excitation->coil;
    const LenzMesh *mesh = problem->mesh;
    if (!coil || mesh->regions[at->cell] != coil->body + 1)
        return lenz_vec3(0, 0, 0);
    if (excitation->kind == LENZ_EXCITATION_CURRENT)
        return lenz_whitney_in_cell(mesh, coil->source_field, at->cell, at->map).curl;
    return lenz_vec3_scale(lenz_problem_medium(problem, at->cell).sigma,
                           lenz_whitney_in_cell(mesh, coil->voltage_field, at->cell, at->map).mean);
}

static void fill(LenzVec3 *values, int count, LenzVec3 value)
{
    for (int q = 0; q < count; q++)
        values[q] = value;
}

void lenz_problem_unit_source(const LenzProblem *problem, int excitation, const LenzCellPoints *at,
                              LenzVec3 *f, LenzVec3 *g)
{
    const LenzExcitation *source = &problem->excitations[excitation];
    LenzFormulas *formulas = problem->formulas;
    if (source->kind == LENZ_EXCITATION_FORMULAS) {
        if (f)
            lenz_formulas_vector(formulas, LENZ_TERM_SOURCE, at->n_points, at->points, f);
        if (g)
            lenz_formulas_vector(formulas, LENZ_TERM_SOURCE_FIELD, at->n_points, at->points, g);
        return;
    }
    if (f)
        fill(f, at->n_points, coil_density(problem, source, at));
    if (g) {
        const double factor = source->coil ? 0 : 1 / problem->media[0].mu;
        fill(g, at->n_points, lenz_vec3_scale(factor, problem->applied_field));
    }
}

LenzVec3 lenz_problem_applied_potential(const LenzProblem *problem, LenzVec3 point)
{
    const LenzVec3 offset = lenz_vec3_sub(point, problem->walls->centre);
    return lenz_vec3_scale(0.5, lenz_vec3_cross(problem->applied_field, offset));
}
