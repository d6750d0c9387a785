#include "physics/shell.h"

/* The distances only shape the weight, so they need not be the shortest. */
enum {
    MAX_PASSES = 16
};

/* Lowers each distance below `reach` towards that of the shortest path along edges. */
static void spread(const LenzMesh *mesh, const float *lengths, double reach, double *distances)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    bool changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
        changed = false;
        for (LenzIndex i = 0; i < topology->n_edges; i++) {
            const LenzIndex edge = pass % 2 ? topology->n_edges - 1 - i : i;
            double *a = &distances[topology->edges[edge][0]];
            double *b = &distances[topology->edges[edge][1]];
            double *far = *a > *b ? a : b;
            const double through = MIN(*a, *b) + lengths[edge];
            if (through < *far && through < reach) {
                *far = through;
                changed = true;
            }
        }
    }
}

static void seed(const LenzProblem *problem, int region, unsigned touched, double *to_body,
                 double *to_rest)
{
    const LenzMesh *mesh = problem->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        if (mesh->regions[cell] == 0)
            continue;
        double *distances = mesh->regions[cell] == region ? to_body : to_rest;
        for (int i = 0; i < mesh->shape->n_vertices; i++)
            distances[lenz_mesh_cell(mesh, cell)[i]] = 0;
    }
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        if (topology->face_cells[face][1] != LENZ_NONE ||
            (lenz_walls_mirrors_of_face(problem->walls, mesh, face) & touched))
            continue;
        LenzIndex vertices[4];
        lenz_mesh_face_vertices(mesh, face, vertices);
        for (int i = 0; i < mesh->shape->face_size; i++)
            to_rest[vertices[i]] = 0;
    }
}

double *lenz_shell_new(const LenzProblem *problem, int region, unsigned touched, double reach)
{
    const LenzMesh *mesh = problem->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    g_autofree float *lengths = g_new(float, topology->n_edges);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++)
        lengths[edge] = (float)lenz_vec3_distance(mesh->points[topology->edges[edge][0]],
                                                  mesh->points[topology->edges[edge][1]]);
    g_autofree double *to_body = g_new(double, mesh->n_vertices);
    g_autofree double *to_rest = g_new(double, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        to_body[v] = to_rest[v] = reach;
    seed(problem, region, touched, to_body, to_rest);
    spread(mesh, lengths, reach, to_body);
    spread(mesh, lengths, reach, to_rest);

    /* The weight is flat at both ends, which keeps singular corners out of the integral. */
    double *weights = g_new(double, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
        const double room = fmin(to_rest[v], reach - to_body[v]);
        const double s = to_body[v] == 0 ? 1 : room / (room + to_body[v]);
        weights[v] = s * s * (3 - 2 * s);
    }
    return weights;
}
