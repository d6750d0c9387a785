/*
 * The residuals of Gauss's law (in cells, across faces and on the wall) and of Faraday's (in the
 * cells and across the faces of conductors).
 *
 * The paper takes Gauss's law for the rate of change of B. The scaled estimator takes it for B
 * itself, which lenz_gauss_restore() makes possible, so a field at rest keeps its mesh.
 */
#include "study/transient/estimators.h"

#include <string.h>

/* The paper's C0; its C1 is 1. */
#define PUBLISHED_CELL_WEIGHT 100
/* The square of the constant of interpolation, when cells and faces are measured by their longest
 * edge. It brings the effectivity on regular meshes near 1. */
#define INTERPOLATION_CONSTANT (1.0 / 40)

enum {
    N_FACES = 4,
};

typedef struct {
    const LenzDiscrete *discrete;
    const LenzTrial *trial;
    const LenzTransientWeights *weights;
    const LenzTransientState *gauss_state; /* the one whose B must be free of divergence */
    int order, n_face_points;
    LenzRule *face_rule, *low_rule, *cell_rule;
    LenzTabulation *on_faces, *on_low_rule, *on_cell_rule;

    double *fluxes;       /* [cell][face][point]: the outward B . n */
    LenzIndex *slots;     /* for each cell, its place among the conducting ones or LENZ_NONE */
    LenzVec3 *tangential; /* [slot][face][point]: n x E with the outward n */
    double *divergence, *faraday, *normal_jump, *tangential_jump, *wall, *oscillation;
} Residuals;

static void clear_residuals(Residuals *r)
{
    lenz_rule_free(r->face_rule);
    lenz_rule_free(r->low_rule);
    lenz_rule_free(r->cell_rule);
    lenz_tabulation_free(r->on_faces);
    lenz_tabulation_free(r->on_low_rule);
    lenz_tabulation_free(r->on_cell_rule);
    g_free(r->fluxes);
    g_free(r->slots);
    g_free(r->tangential);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Residuals, clear_residuals)

static void tabulate(Residuals *r)
{
    const LenzBasis *basis = r->discrete->space->basis;
    r->face_rule = lenz_rule_new_face(basis->shape, 0, 2 * r->order);
    r->low_rule = lenz_rule_new_cell(basis->shape, MAX(1, 2 * r->order - 2));
    r->cell_rule = lenz_rule_new_cell(basis->shape, 2 * r->order);
    const int n = r->n_face_points = r->face_rule->n_points;
    g_autofree LenzVec3 *points = g_new(LenzVec3, (size_t)N_FACES * n);
    for (int face = 0; face < N_FACES; face++) {
        g_autoptr(LenzRule) rule = lenz_rule_new_face(basis->shape, face, 2 * r->order);
        memcpy(points + face * n, rule->points, n * sizeof *points);
    }
    r->on_faces = lenz_tabulation_new(basis, N_FACES * n, points);
    r->on_low_rule = lenz_tabulation_new(basis, r->low_rule->n_points, r->low_rule->points);
    r->on_cell_rule = lenz_tabulation_new(basis, r->cell_rule->n_points, r->cell_rule->points);
}

static void allocate_traces(Residuals *r)
{
    const LenzProblem *problem = r->discrete->problem;
    const size_t per_cell = (size_t)N_FACES * r->n_face_points;
    LenzIndex n_slots = 0;
    r->slots = g_new(LenzIndex, problem->mesh->n_cells);
    for (LenzIndex cell = 0; cell < problem->mesh->n_cells; cell++)
        r->slots[cell] = lenz_problem_medium(problem, cell).sigma > 0 ? n_slots++ : LENZ_NONE;
    r->fluxes = g_new(double, per_cell * problem->mesh->n_cells);
    r->tangential = g_new(LenzVec3, per_cell * n_slots);
}

/* The weights of the squared residuals. `power` is 2 for a cell and 1 for a face. */
static double gauss_weight(const Residuals *r, double size, int power, double mu)
{
    if (r->weights->published)
        return power == 2 ? PUBLISHED_CELL_WEIGHT * size * size : size;
    const double length = size / r->order;
    return INTERPOLATION_CONSTANT * (power == 2 ? length * length : length) /
           (mu * r->weights->time_scale);
}

/* No error reaches deeper than the field has had time to diffuse. */
static double faraday_weight(const Residuals *r, double size, int power, LenzMedium medium)
{
    if (r->weights->published)
        return gauss_weight(r, size, power, medium.mu);
    const double length = size / r->order, depth2 = r->weights->age / (medium.mu * medium.sigma);
    return medium.sigma * (power == 2 ? fmin(INTERPOLATION_CONSTANT * length * length, depth2)
                                      : fmin(INTERPOLATION_CONSTANT * length, sqrt(depth2)));
}

typedef struct {
    LenzIndex index;
    LenzCellMap map;
    LenzMedium medium;
    double size;
    LenzVec3 normals[N_FACES];
    LenzPhasor3 *first, *second; /* room for a vector at the points of any tabulation */
    double complex *divergences;
} Cell;

static LenzImpressedSample impressed_at(const Residuals *r, const Cell *cell, LenzVec3 reference)
{
    return lenz_impressed_sample(r->discrete->impressed, cell->index, &cell->map, reference);
}

static void gauss_in_cell(Residuals *r, const Cell *cell)
{
    const LenzField *h = r->gauss_state->h;
    const double w = lenz_transient_state_background(r->gauss_state), mu = cell->medium.mu;
    lenz_field_evaluate_derivatives(h, r->on_low_rule, cell->index, &cell->map, cell->divergences,
                                    NULL);
    double sum = 0;
    for (int point = 0; point < r->low_rule->n_points; point++) {
        const double source = impressed_at(r, cell, r->low_rule->points[point]).divergence;
        sum += r->low_rule->weights[point] * pow(creal(cell->divergences[point]) + w * source, 2);
    }
    r->divergence[cell->index] =
        gauss_weight(r, cell->size, 2, mu) * mu * mu * cell->map.volume * sum;
    if (r->oscillation)
        r->oscillation[cell->index] = (r->weights->published ? mu : 1 / r->weights->time_scale) *
                                      mu * w * w * r->discrete->impressed->oscillation[cell->index];

    lenz_field_evaluate(h, r->on_faces, cell->index, &cell->map, cell->first, NULL);
    double *fluxes = r->fluxes + (size_t)cell->index * r->on_faces->n_points;
    for (int point = 0; point < r->on_faces->n_points; point++) {
        LenzVec3 field = cell->first[point].re;
        if (r->discrete->impressed)
            field = lenz_vec3_add_scaled(field, w,
                                         impressed_at(r, cell, r->on_faces->points[point]).value);
        const LenzVec3 flux = lenz_vec3_add_scaled(lenz_vec3_scale(mu, field), -w,
                                                   r->discrete->problem->applied_field);
        fluxes[point] = lenz_vec3_dot(flux, cell->normals[point / r->n_face_points]);
    }
}

static void faraday_in_cell(Residuals *r, const Cell *cell)
{
    const LenzField *h = r->trial->state->h;
    const double dw = lenz_transient_state_background(r->trial->change);
    const double resistivity = 1 / cell->medium.sigma;
    lenz_field_evaluate(r->trial->change->h, r->on_cell_rule, cell->index, &cell->map, cell->first,
                        NULL);
    lenz_field_evaluate_derivatives(h, r->on_cell_rule, cell->index, &cell->map, NULL,
                                    cell->second);
    double sum = 0;
    for (int point = 0; point < r->cell_rule->n_points; point++) {
        const LenzVec3 change = lenz_vec3_add_scaled(
            cell->first[point].re, dw, impressed_at(r, cell, r->cell_rule->points[point]).value);
        const LenzVec3 residual = lenz_vec3_add_scaled(lenz_vec3_scale(cell->medium.mu, change),
                                                       resistivity, cell->second[point].re);
        sum += r->cell_rule->weights[point] * lenz_vec3_norm2(residual);
    }
    r->faraday[cell->index] =
        faraday_weight(r, cell->size, 2, cell->medium) * cell->map.volume * sum;

    /* The applied potential's share cancels in jumps, and is what E must equal on the wall. */
    lenz_field_evaluate(h, r->on_faces, cell->index, &cell->map, NULL, cell->first);
    LenzVec3 *tangential = r->tangential + (size_t)r->slots[cell->index] * r->on_faces->n_points;
    for (int point = 0; point < r->on_faces->n_points; point++) {
        const LenzVec3 place = lenz_cell_map_point(&cell->map, r->on_faces->points[point]);
        const LenzVec3 field =
            lenz_vec3_add_scaled(lenz_vec3_scale(resistivity, cell->first[point].re), dw,
                                 lenz_problem_applied_potential(r->discrete->problem, place));
        tangential[point] = lenz_vec3_cross(cell->normals[point / r->n_face_points], field);
    }
}

static void visit_cells(Residuals *r)
{
    const LenzMesh *mesh = r->discrete->problem->mesh;
    const int capacity = MAX(r->on_faces->n_points, r->cell_rule->n_points);
#pragma omp parallel
    {
        g_autofree LenzPhasor3 *vectors = g_new(LenzPhasor3, 2 * (size_t)capacity);
        g_autofree double complex *divergences = g_new(double complex, capacity);
        Cell cell = {.first = vectors, .second = vectors + capacity, .divergences = divergences};
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex index = 0; index < mesh->n_cells; index++) {
            cell.index = index;
            cell.map = lenz_mesh_cell_map(mesh, index);
            cell.medium = lenz_problem_medium(r->discrete->problem, index);
            cell.size = lenz_mesh_cell_longest_edge(mesh, index);
            for (int face = 0; face < N_FACES; face++)
                cell.normals[face] = lenz_vec3_unit(lenz_mesh_face_normal(mesh, index, face));
            gauss_in_cell(r, &cell);
            if (r->slots[index] != LENZ_NONE)
                faraday_in_cell(r, &cell);
        }
    }
}

/* The mean squares over a face of the sum of both sides' traces. `far` is NULL on the wall. */
static double mean_flux_jump(const Residuals *r, const double *near, const double *far)
{
    double sum = 0;
    for (int point = 0; point < r->n_face_points; point++) {
        const double jump = near[point] + (far ? far[point] : 0);
        sum += r->face_rule->weights[point] * jump * jump;
    }
    return sum;
}

static double mean_tangential_jump(const Residuals *r, const LenzVec3 *near, const LenzVec3 *far)
{
    double sum = 0;
    for (int point = 0; point < r->n_face_points; point++)
        sum += r->face_rule->weights[point] *
               lenz_vec3_norm2(far ? lenz_vec3_add(near[point], far[point]) : near[point]);
    return sum;
}

static size_t trace_offset(const Residuals *r, LenzIndex place, int face)
{
    return ((size_t)place * N_FACES + face) * r->n_face_points;
}

/* Adds the cell's share of a face: half of an inner one, all of one on a flux-parallel wall. */
static void add_face(Residuals *r, const LenzTopology *topology, LenzIndex cell, int local)
{
    const LenzProblem *problem = r->discrete->problem;
    const LenzIndex face = topology->cell_faces[(size_t)cell * N_FACES + local];
    const LenzIndex other = topology->face_cells[face][topology->face_cells[face][0] == cell];
    const bool is_wall = other == LENZ_NONE;
    if (is_wall && !problem->walls->fixed_faces[face])
        return;
    const int far_local = is_wall ? 0 : lenz_mesh_local_face(problem->mesh, other, face);
    const double size = lenz_mesh_face_longest_edge(problem->mesh, cell, local);
    const double area =
        (is_wall ? 1 : 0.5) * lenz_vec3_norm(lenz_mesh_face_normal(problem->mesh, cell, local));
    /* At a jump in a coefficient the larger permeability and the smaller conductivity rule. */
    const LenzMedium near = lenz_problem_medium(problem, cell);
    const LenzMedium far = is_wall ? near : lenz_problem_medium(problem, other);
    const LenzMedium medium = {.mu = fmax(near.mu, far.mu), .sigma = fmin(near.sigma, far.sigma)};

    (is_wall ? r->wall : r->normal_jump)[cell] +=
        gauss_weight(r, size, 1, medium.mu) * area *
        mean_flux_jump(r, r->fluxes + trace_offset(r, cell, local),
                       is_wall ? NULL : r->fluxes + trace_offset(r, other, far_local));
    if (medium.sigma > 0)
        r->tangential_jump[cell] +=
            faraday_weight(r, size, 1, medium) * area *
            mean_tangential_jump(
                r, r->tangential + trace_offset(r, r->slots[cell], local),
                is_wall ? NULL : r->tangential + trace_offset(r, r->slots[other], far_local));
}

LenzEstimate *lenz_transient_space_estimate(const LenzDiscrete *discrete, const LenzTrial *trial,
                                            const LenzTransientWeights *weights)
{
    const LenzMesh *mesh = discrete->problem->mesh;
    LenzEstimate *estimate = lenz_estimate_new(mesh->n_cells);
    g_auto(Residuals) r = {.discrete = discrete,
                           .trial = trial,
                           .weights = weights,
                           .gauss_state = weights->published ? trial->change : trial->state,
                           .order = discrete->space->basis->order};
    r.divergence = lenz_estimate_add_part(estimate, "divergence");
    r.faraday = lenz_estimate_add_part(estimate, "residual");
    r.normal_jump = lenz_estimate_add_part(estimate, "normal_jump");
    r.tangential_jump = lenz_estimate_add_part(estimate, "tangential_jump");
    r.wall = lenz_estimate_add_part(estimate, "wall");
    r.oscillation = discrete->impressed ? lenz_estimate_add_part(estimate, "oscillation") : NULL;
    tabulate(&r);
    allocate_traces(&r);
    visit_cells(&r);
    const LenzTopology *topology = lenz_mesh_topology(mesh);
#pragma omp parallel for schedule(static, 256)
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        for (int face = 0; face < N_FACES; face++)
            add_face(&r, topology, cell, face);

    lenz_estimate_sum_parts(estimate);
    for (int i = 0; i < estimate->n_parts; i++)
        estimate->parts[i].total = lenz_squares_total(estimate->parts[i].squares, mesh->n_cells);
    estimate->total = lenz_squares_total(estimate->squares, mesh->n_cells);
    return estimate;
}
