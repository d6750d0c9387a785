/* A body that is not magnetic feels the integral of J x B. For a magnetic one, Maxwell's stress
 * T = H B' - (H . B) / 2 on its surface is turned into a volume integral outside it, with a weight
 * w that is 1 on the body:
 *
 *     F = -integral of (T grad w + w J x B) + terms on the faces where w T jumps.
 *
 * This is the virtual work of a shift that dies away with w, so it is about as accurate as the
 * energy. Bodies that touch are taken to have a thin gap of air between them. */
#include "physics/force.h"

#include "fem/lagrange.h"
#include "physics/integrate.h"
#include "physics/region.h"
#include "physics/shell.h"

enum {
    N_SUMS = sizeof(LenzWrench) / sizeof(double)
};

typedef struct {
    const LenzSolution *solution;
    const LenzMesh *mesh;
    int region;
    unsigned mirrors; /* those that cut the body */
    double volume;
    LenzVec3 centroid;
    const double *weights; /* w at each vertex */
} Body;

static void add_force(LenzWrench *sum, const Body *body, LenzVec3 point, double factor,
                      LenzVec3 force)
{
    const LenzVec3 arm = lenz_vec3_sub(point, body->centroid);
    sum->force = lenz_vec3_add_scaled(sum->force, factor, force);
    sum->torque = lenz_vec3_add_scaled(sum->torque, factor, lenz_vec3_cross(arm, force));
}

/* Re(J x conj B) */
static LenzVec3 lorentz(const LenzSample *sample)
{
    return lenz_vec3_add(lenz_vec3_cross(sample->j.re, sample->curl_u.re),
                         lenz_vec3_cross(sample->j.im, sample->curl_u.im));
}

static LenzVec3 real_stress(LenzVec3 h, LenzVec3 b, LenzVec3 normal)
{
    return lenz_vec3_add_scaled(lenz_vec3_scale(lenz_vec3_dot(b, normal), h),
                                -lenz_vec3_dot(h, b) / 2, normal);
}

static LenzVec3 stress(const LenzSample *sample, LenzVec3 normal)
{
    return lenz_vec3_add(real_stress(sample->h.re, sample->curl_u.re, normal),
                         real_stress(sample->h.im, sample->curl_u.im, normal));
}

/* The normal stress in a thin gap of air, which shares the normal B and the tangential H, less that
 * in the material. */
static double gap_tension(const LenzSample *sample, LenzVec3 unit_normal, double mu, double mu0)
{
    const double normal_b2 =
        pow(cabs(lenz_phasor3_dot(sample->curl_u, lenz_phasor3_real(unit_normal))), 2);
    const double tangential_h2 = lenz_phasor3_norm2(sample->h) - normal_b2 / (mu * mu);
    return (normal_b2 * (1 / mu0 - 1 / mu) + tangential_h2 * (mu - mu0)) / 2;
}

static double weight_at(const Body *body, LenzIndex cell, const LenzCellMap *map,
                        LenzVec3 reference, LenzVec3 *gradient)
{
    double values[LENZ_MAX_CELL_VERTICES], weight = 0;
    LenzVec3 gradients[LENZ_MAX_CELL_VERTICES], sum = {0};
    lenz_lagrange_evaluate(body->mesh->shape, 1, reference, values, gradients);
    for (int i = 0; i < body->mesh->shape->n_vertices; i++) {
        const double nodal = body->weights[lenz_mesh_cell(body->mesh, cell)[i]];
        weight += nodal * values[i];
        sum = lenz_vec3_add_scaled(sum, nodal, gradients[i]);
    }
    *gradient = lenz_cell_map_covariant(map, sum);
    return weight;
}

static void add_lorentz(const LenzCellSamples *at, double *sums, const void *body)
{
    for (int q = 0; q < at->rule->n_points; q++)
        add_force((LenzWrench *)sums, body, lenz_cell_map_point(&at->map, at->rule->points[q]),
                  at->rule->weights[q] * at->map.volume, lorentz(&at->samples[q]));
}

/* A face of a cell outside the body: the wall, or the surface of another magnetic body. */
static void add_face(LenzWrench *sum, const Body *body, const LenzCellSamples *at, int face)
{
    const LenzProblem *problem = body->solution->problem;
    const LenzMesh *mesh = body->mesh;
    const LenzIndex neighbour = lenz_mesh_neighbour(mesh, at->cell, face);
    const double mu = lenz_problem_medium(problem, at->cell).mu, mu0 = problem->media[0].mu;
    if (neighbour != LENZ_NONE &&
        (mu == mu0 || mesh->regions[neighbour] == mesh->regions[at->cell]))
        return;

    const LenzVec3 normal = lenz_mesh_face_normal(mesh, at->cell, face);
    g_autoptr(LenzRule) rule =
        lenz_rule_new_face(mesh->shape, face, 2 * body->solution->space->basis->order);
    for (int q = 0; q < rule->n_points; q++) {
        LenzVec3 gradient;
        const double weight = weight_at(body, at->cell, &at->map, rule->points[q], &gradient);
        const LenzSample sample =
            lenz_solution_sample_at(body->solution, at->cell, rule->points[q]);
        const LenzVec3 force =
            neighbour == LENZ_NONE
                ? stress(&sample, normal)
                : lenz_vec3_scale(-gap_tension(&sample, lenz_vec3_unit(normal), mu, mu0), normal);
        add_force(sum, body, lenz_cell_map_point(&at->map, rule->points[q]),
                  rule->weights[q] * weight, force);
    }
}

static void add_virtual_work(const LenzCellSamples *at, double *sums, const void *data)
{
    const Body *body = data;
    for (int q = 0; q < at->rule->n_points; q++) {
        const LenzSample *sample = &at->samples[q];
        LenzVec3 gradient;
        const double weight = weight_at(body, at->cell, &at->map, at->rule->points[q], &gradient);
        add_force((LenzWrench *)sums, body, lenz_cell_map_point(&at->map, at->rule->points[q]),
                  -at->rule->weights[q] * at->map.volume,
                  lenz_vec3_add_scaled(stress(sample, gradient), weight, lorentz(sample)));
    }
    for (int face = 0; face < body->mesh->shape->n_faces; face++)
        add_face((LenzWrench *)sums, body, at, face);
}

static LenzWrench integrate_lorentz(const Body *body)
{
    g_autofree uint8_t *cells = lenz_region_new_mask(body->mesh, body->region);
    LenzWrench sum = {0};
    lenz_solution_integrate(body->solution, cells, 2 * body->solution->space->basis->order,
                            add_lorentz, body, N_SUMS, (double *)&sum);
    return sum;
}

static LenzWrench integrate_virtual_work(Body body)
{
    const LenzMesh *mesh = body.mesh;
    g_autofree double *weights =
        lenz_shell_new(body.solution->problem, body.region, body.mirrors, 2 * cbrt(body.volume));
    body.weights = weights;
    g_autofree uint8_t *cells = g_new0(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        for (int i = 0; mesh->regions[cell] != body.region && i < mesh->shape->n_vertices; i++)
            cells[cell] |= weights[lenz_mesh_cell(mesh, cell)[i]] > 0;
    LenzWrench sum = {0};
    lenz_solution_integrate(body.solution, cells, 2 * body.solution->space->basis->order,
                            add_virtual_work, &body, N_SUMS, (double *)&sum);
    return sum;
}

static Body measure_body(const LenzSolution *solution, int region)
{
    const LenzWalls *walls = solution->problem->walls;
    const LenzMesh *mesh = solution->problem->mesh;
    Body body = {.solution = solution, .mesh = mesh, .region = region};
    body.mirrors = lenz_walls_mirrors_touched(walls, mesh, region);
    body.centroid = lenz_region_centroid(mesh, region, &body.volume);
    for (int m = 0; m < walls->n_mirrors; m++)
        if (body.mirrors >> m & 1)
            body.centroid.at[walls->mirrors[m].axis] = walls->mirrors[m].position;
    return body;
}

/* A mirror reverses the normal part of a force and the tangential part of a torque. */
static void add_image(LenzWrench *wrench, int axis)
{
    for (int d = 0; d < 3; d++) {
        wrench->force.at[d] = d == axis ? 0 : 2 * wrench->force.at[d];
        wrench->torque.at[d] = d == axis ? 2 * wrench->torque.at[d] : 0;
    }
}

LenzWrench lenz_body_wrench(const LenzSolution *solution, int body_index)
{
    const LenzProblem *problem = solution->problem;
    const Body body = measure_body(solution, body_index + 1);
    const bool magnetic = problem->media[body.region].mu != problem->media[0].mu;
    LenzWrench wrench = magnetic ? integrate_virtual_work(body) : integrate_lorentz(&body);
    for (int m = 0; m < problem->walls->n_mirrors; m++)
        if (body.mirrors >> m & 1)
            add_image(&wrench, problem->walls->mirrors[m].axis);
    return (LenzWrench){lenz_vec3_scale(problem->mean_factor, wrench.force),
                        lenz_vec3_scale(problem->mean_factor, wrench.torque)};
}
