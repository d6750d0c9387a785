/* The projection of the path's cut onto divergence-free fields is the DC current. The turns of a
 * stranded coil are the projection of a unit vector along the shape, or along that current. Hs then
 * follows from the current through each face. */
#include "physics/coil/source.h"

#include "base/error.h"
#include "mesh/cohomology/sweep.h"
#include "physics/coil/direction.h"
#include "physics/coil/projection.h"
#include "physics/whitney.h"

#include <glib/gi18n-lib.h>

/* Each pass makes the density in a coil of free shape more even. */
enum {
    EVENING_PASSES = 8
};

/* A face that misses its current by this share of the ampere-turns does so beyond rounding. */
#define MISSED_CURRENT 1e-6

static LenzVec3 *new_cut_vectors(const LenzCoilPath *path)
{
    LenzVec3 *vectors = g_new(LenzVec3, path->n_cells);
    for (LenzIndex i = 0; i < path->n_cells; i++) {
        const LenzCellMap map = lenz_mesh_cell_map(path->mesh, path->cells[i]);
        vectors[i] = lenz_whitney_in_cell(path->mesh, path->cut, path->cells[i], &map).mean;
    }
    return vectors;
}

static LenzVec3 *new_tangents(const LenzCoilPath *path)
{
    LenzVec3 *tangents = g_new(LenzVec3, path->n_cells);
    for (LenzIndex i = 0; i < path->n_cells; i++)
        tangents[i] =
            lenz_coil_tangent(path->body, lenz_mesh_cell_centroid(path->mesh, path->cells[i]));
    return tangents;
}

static double integrate_product(const LenzCoilPath *path, const LenzVec3 *a, const LenzVec3 *b)
{
    double sum = 0;
    for (LenzIndex i = 0; i < path->n_cells; i++)
        sum += lenz_mesh_cell_volume(path->mesh, path->cells[i]) * lenz_vec3_dot(a[i], b[i]);
    return sum;
}

static void scale_vectors(const LenzCoilPath *path, double factor, LenzVec3 *vectors)
{
    for (LenzIndex i = 0; i < path->n_cells; i++)
        vectors[i] = lenz_vec3_scale(factor, vectors[i]);
}

/* The density in each cell of a current of 1 A along the path. */
static LenzVec3 *new_densities(const LenzCoilPath *path, GError **error)
{
    g_autoptr(LenzProjection) projection =
        lenz_projection_new(path, LENZ_POTENTIAL_ON_FACES, error);
    if (!projection)
        return NULL;
    const bool stranded = path->body->coil.type == LENZ_COIL_STRANDED;
    const bool by_shape = stranded && lenz_coil_has_tangent(path->body);
    g_autofree LenzVec3 *cut = new_cut_vectors(path);
    LenzVec3 *densities = by_shape ? new_tangents(path) : new_cut_vectors(path);
    lenz_projection_apply(projection, densities, NULL);
    for (int pass = 0; stranded && !by_shape && pass < EVENING_PASSES; pass++) {
        for (LenzIndex i = 0; i < path->n_cells; i++)
            densities[i] = lenz_vec3_unit(densities[i]);
        lenz_projection_apply(projection, densities, NULL);
    }
    scale_vectors(path, 1 / integrate_product(path, densities, cut), densities);
    return densities;
}

static double *new_face_currents(const LenzCoilPath *path, const LenzVec3 *densities)
{
    const LenzMesh *mesh = path->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    double *currents = g_new0(double, topology->n_faces);
    for (LenzIndex i = 0; i < path->n_cells; i++)
        for (int k = 0; k < 4; k++) {
            const LenzIndex face = topology->cell_faces[4 * (size_t)path->cells[i] + k];
            const LenzIndex other = lenz_mesh_neighbour(mesh, path->cells[i], k);
            const bool inner = other != LENZ_NONE && mesh->regions[other] == path->region;
            if (!inner && !(path->terminals && path->terminals[face]))
                continue;
            LenzIndex vertices[4];
            lenz_mesh_face_vertices(mesh, face, vertices);
            const LenzVec3 corner = mesh->points[vertices[0]];
            const LenzVec3 normal =
                lenz_vec3_span(corner, mesh->points[vertices[1]], mesh->points[vertices[2]]);
            currents[face] = lenz_vec3_dot(densities[i], normal) / 2;
        }
    return currents;
}

static bool set_source_field(LenzCoilSource *coil, const LenzCoilPath *path, const LenzWalls *walls,
                             const LenzVec3 *densities, double turns, GError **error)
{
    const LenzTopology *topology = lenz_mesh_topology(path->mesh);
    g_autofree uint8_t *flux_normal = lenz_walls_new_flux_normal(walls, path->mesh);
    g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(path->mesh, NULL, flux_normal);
    g_autofree double *currents = new_face_currents(path, densities);
    coil->source_field = g_new0(double, topology->n_edges);
    if (lenz_curl_sweep_integrate(sweep, currents, coil->source_field) <=
        MISSED_CURRENT * fabs(turns))
        return true;
    return lenz_refuse(error,
                       _("The current of the coil “%s” has no way back. Its two ends must lie on "
                         "flux-parallel walls that are joined by flux-parallel walls."),
                       path->body->name);
}

/* The cut less its gradient part is the DC field of 1 V along the path; `voltage` is the part of a
 * terminal volt that falls in the model. Its conductance is too high, as that of the
 * divergence-free current is too low. */
static bool set_voltage_field(LenzCoilSource *coil, const LenzCoilPath *path,
                              const LenzWalls *walls, double voltage, GError **error)
{
    g_autoptr(LenzProjection) projection =
        lenz_projection_new(path, LENZ_POTENTIAL_ON_VERTICES, error);
    if (!projection)
        return false;
    g_autofree LenzVec3 *field = new_cut_vectors(path);
    g_autofree double *potential = g_new(double, path->mesh->n_vertices);
    lenz_projection_apply(projection, field, potential);

    const LenzTopology *topology = lenz_mesh_topology(path->mesh);
    coil->voltage_field = g_new(double, topology->n_edges);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++) {
        const LenzIndex *ends = topology->edges[edge];
        coil->voltage_field[edge] =
            voltage * (path->cut[edge] - potential[ends[1]] + potential[ends[0]]);
    }
    coil->least_resistance = 1 / (walls->copies * path->body->material.sigma * voltage * voltage *
                                  integrate_product(path, field, field));
    return true;
}

static bool check_insulated(const LenzProject *project, const LenzCoilPath *path, GError **error)
{
    const LenzMesh *mesh = path->mesh;
    g_autofree uint8_t *on_coil = g_new0(uint8_t, lenz_mesh_topology(mesh)->n_edges);
    const LenzIndex *cell_edges = lenz_mesh_topology(mesh)->cell_edges;
    for (LenzIndex i = 0; i < path->n_cells; i++)
        for (int k = 0; k < 6; k++)
            on_coil[cell_edges[6 * (size_t)path->cells[i] + k]] = true;
    for (size_t slot = 0; slot < 6 * (size_t)mesh->n_cells; slot++) {
        const int region = mesh->regions[slot / 6];
        if (!on_coil[cell_edges[slot]] || region == 0 || region == path->region ||
            lenz_body_eddy_sigma(&project->bodies[region - 1]) == 0)
            continue;
        return lenz_refuse(
            error,
            _("The solid coil “%s” touches the conductor “%s”, into which its current "
              "would leak. Leave a gap between them, or make them one body."),
            path->body->name, project->bodies[region - 1].name);
    }
    return true;
}

/* A flux-normal mirror splits the cross-section of a coil that it cuts. */
static double section_share(const LenzWalls *walls, const LenzCoilPath *path)
{
    const unsigned touched = lenz_walls_mirrors_touched(walls, path->mesh, path->region);
    double share = 1;
    for (int m = 0; m < walls->n_mirrors; m++)
        if (touched >> m & 1 && walls->mirrors[m].flux_normal)
            share /= 2;
    return share;
}

/* The integral of |J|^2 over a stranded coil. Where the turns are known, only the part of J along
 * them counts: the rest is the roughness of the mesh, and no wire. */
static double integrate_winding(const LenzCoilPath *path, const LenzVec3 *densities)
{
    if (!lenz_coil_has_tangent(path->body))
        return integrate_product(path, densities, densities);
    g_autofree LenzVec3 *tangents = new_tangents(path);
    return pow(integrate_product(path, densities, tangents), 2) /
           integrate_product(path, tangents, tangents);
}

static bool build(LenzCoilSource *coil, const LenzProject *project, const LenzCoilPath *path,
                  const LenzWalls *walls, GError **error)
{
    const LenzBody *body = path->body;
    g_autofree LenzVec3 *densities = new_densities(path, error);
    if (!densities)
        return false;
    const double turns = lenz_coil_sense(path, walls, densities) * section_share(walls, path) *
                         (coil->solid ? 1 : body->coil.turns);
    scale_vectors(path, turns, densities);
    if (!set_source_field(coil, path, walls, densities, turns, error))
        return false;

    if (!coil->solid) {
        const double sigma = lenz_body_wire_sigma(body) * body->coil.fill_factor;
        coil->resistance = isnan(body->coil.resistance)
                               ? walls->copies * integrate_winding(path, densities) / sigma
                               : body->coil.resistance;
        return true;
    }
    if (!check_insulated(project, path, error) ||
        !set_voltage_field(coil, path, walls, 1 / (walls->copies * turns), error))
        return false;
    const double square = walls->copies * integrate_product(path, densities, densities);
    coil->greatest_resistance = fmax(square / body->material.sigma, coil->least_resistance);
    coil->resistance = (coil->least_resistance + coil->greatest_resistance) / 2;
    return true;
}

LenzCoilSource *lenz_coil_source_new(const LenzProject *project, int body, const LenzMesh *mesh,
                                     const LenzWalls *walls, GError **error)
{
    const LenzBody *settings = &project->bodies[body];
    if (mesh->shape->type != LENZ_CELL_TET) {
        lenz_refuse(error, _("The coil “%s” needs a mesh of tetrahedra. Set grid.cell to \"tet\"."),
                    settings->name);
        return NULL;
    }
    g_autoptr(LenzCoilPath) path = lenz_coil_path_new(settings, body + 1, mesh, walls, error);
    if (!path)
        return NULL;
    g_autoptr(LenzCoilSource) coil = g_new0(LenzCoilSource, 1);
    coil->body = body;
    coil->solid = settings->coil.type == LENZ_COIL_SOLID;
    return build(coil, project, path, walls, error) ? g_steal_pointer(&coil) : NULL;
}

void lenz_coil_source_free(LenzCoilSource *coil)
{
    if (!coil)
        return;
    g_free(coil->source_field);
    g_free(coil->voltage_field);
    g_free(coil);
}
