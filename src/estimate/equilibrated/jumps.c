/* On each face, the jump of the field is the gradient of a function lambda with zero mean. At each
 * node, values phi in the cells around it are found with these jumps and with zero sum, by least
 * squares. Beyond a flux-normal wall the field and phi count as zero. */
#include "estimate/equilibrated/jumps.h"

#include "base/threads.h"

/* Keeps the equations of a node solvable where its cells touch without sharing faces. */
#define REGULARISATION 1e-13

typedef int FaceTrace(const LenzSplitElement *element, const double *coefficients, int face,
                      double *values);

typedef struct {
    LenzReconstruction *reconstruction;
    const LenzMesh *mesh;
    const LenzTopology *topology;
    const uint8_t *fixed_faces;
    const double *lambda; /* [face][face node]: what phi of its first cell exceeds the second by */
} Nodes;

/* The cells around a vertex, an edge or a face, ascending. */
typedef struct {
    int dimension;
    LenzIndex entity;
    const LenzIndex *cells;
    int n_cells;
} Star;

typedef struct {
    int capacity;
    int *locals;    /* the entity's number in each cell */
    double *matrix; /* packed */
    double *sides;  /* [node][cell] */
} Scratch;

/* Writes the trace in the face's second cell minus that in its first. */
static int trace_gap(const LenzReconstruction *reconstruction, FaceTrace *trace, LenzIndex face,
                     double *gap)
{
    const LenzMesh *mesh = reconstruction->solution->space->mesh;
    const LenzIndex *cells = lenz_mesh_topology(mesh)->face_cells[face];
    double values[2][2 * LENZ_MAX_FACE_NODES];
    const int n_sides = cells[1] == LENZ_NONE ? 1 : 2;
    int count = 0;
    for (int side = 0; side < n_sides; side++)
        count =
            trace(reconstruction->element, lenz_reconstruction_cell(reconstruction, cells[side]),
                  lenz_mesh_local_face(mesh, cells[side], face), values[side]);
    for (int i = 0; i < count; i++)
        gap[i] = (n_sides == 2 ? values[1][i] : 0) - values[0][i];
    return count;
}

static double *solve_faces(const Nodes *nodes)
{
    const int n = nodes->reconstruction->element->n_face_nodes;
    double *lambda = g_new(double, (size_t)nodes->topology->n_faces *n);
#pragma omp parallel for schedule(static)
    for (LenzIndex face = 0; face < nodes->topology->n_faces; face++)
        if (!nodes->fixed_faces[face])
            trace_gap(nodes->reconstruction, lenz_split_element_face_potential, face,
                      lambda + (size_t)face * n);
    return lambda;
}

static int local_number(const Nodes *nodes, const Star *star, LenzIndex cell)
{
    const LenzIndex *lists[3] = {nodes->mesh->cells, nodes->topology->cell_edges,
                                 nodes->topology->cell_faces};
    const int count = star->dimension == 1 ? 6 : 4;
    return lenz_find_index(lists[star->dimension] + (size_t)cell * count, count, star->entity);
}

static void reserve(Scratch *scratch, int n_cells)
{
    if (n_cells <= scratch->capacity)
        return;
    scratch->capacity = n_cells;
    scratch->locals = g_renew(int, scratch->locals, n_cells);
    scratch->matrix = g_renew(double, scratch->matrix, lenz_packed_size(n_cells));
    scratch->sides = g_renew(double, scratch->sides, n_cells *LENZ_MAX_FACE_NODES);
}

/* Adds the normal equations of one cell of a star. Returns whether it meets a flux-normal wall. */
static bool add_equations(const Nodes *nodes, const Star *star, int i, Scratch *scratch)
{
    const LenzSplitElement *element = nodes->reconstruction->element;
    const LenzIndex cell = star->cells[i];
    const int *inner = element->inner_nodes[star->dimension][scratch->locals[i]];
    bool on_wall = false;
    for (int local = 0; local < 4; local++) {
        const int *places = element->face_places[local];
        const LenzIndex face = nodes->topology->cell_faces[(size_t)cell * 4 + local];
        if (places[inner[0]] < 0 || nodes->fixed_faces[face])
            continue;
        const LenzIndex *pair = nodes->topology->face_cells[face];
        const double *lambda = nodes->lambda + (size_t)face * element->n_face_nodes;
        const double sign = pair[0] == cell ? 1 : -1;
        for (int node = 0; node < element->n_inner_nodes[star->dimension]; node++)
            scratch->sides[node * star->n_cells + i] += sign * lambda[places[inner[node]]];
        scratch->matrix[lenz_packed_index(i, i)] += 1;
        if (pair[0] != cell)
            scratch->matrix[lenz_packed_index(i, lenz_find_index(star->cells, i, pair[0]))] -= 1;
        on_wall |= pair[1] == LENZ_NONE;
    }
    return on_wall;
}

static void solve_star(const Nodes *nodes, const Star *star, Scratch *scratch)
{
    const LenzSplitElement *element = nodes->reconstruction->element;
    const int n = star->n_cells, n_nodes = element->n_inner_nodes[star->dimension];
    if (n == 0)
        return;
    reserve(scratch, n);
    memset(scratch->matrix, 0, sizeof(double) * lenz_packed_size(n));
    memset(scratch->sides, 0, sizeof(double) * n * n_nodes);
    bool on_wall = false;
    for (int i = 0; i < n; i++) {
        scratch->locals[i] = local_number(nodes, star, star->cells[i]);
        on_wall |= add_equations(nodes, star, i, scratch);
        scratch->matrix[lenz_packed_index(i, i)] += REGULARISATION;
    }
    /* Away from a wall phi is free by a constant: tie it down in one cell, then shift it. */
    if (!on_wall)
        scratch->matrix[0] += 1;
    lenz_packed_factor(scratch->matrix, n);

    for (int node = 0; node < n_nodes; node++) {
        double *phi = scratch->sides + node * n, mean = 0;
        lenz_packed_solve(scratch->matrix, n, phi);
        for (int i = 0; !on_wall && i < n; i++)
            mean += phi[i];
        mean /= n;
        for (int i = 0; i < n; i++) {
            const LenzIndex cell = star->cells[i];
            const int place = element->inner_nodes[star->dimension][scratch->locals[i]][node];
            nodes->reconstruction->corrections[(size_t)cell * element->n_nodes + place] =
                phi[i] - mean;
            lenz_reconstruction_cell(nodes->reconstruction, cell)[element->n_rotational + place] +=
                phi[i] - mean;
        }
    }
}

/* Each nodal value of a cell lies inside one entity, so threads never write the same one. */
static void solve_nodes(const Nodes *nodes, int dimension)
{
    const LenzTopology *topology = nodes->topology;
    const LenzIndex counts[3] = {nodes->mesh->n_vertices, topology->n_edges, topology->n_faces};
    g_autoptr(LenzStars) stars = dimension == 0   ? lenz_stars_new_for_vertices(nodes->mesh)
                                 : dimension == 1 ? lenz_stars_new_for_edges(nodes->mesh)
                                                  : NULL;
#pragma omp parallel
    {
        Scratch scratch = {0};
#pragma omp for schedule(dynamic, 256)
        for (LenzIndex entity = 0; entity < counts[dimension]; entity++) {
            const Star star = stars ? (Star){dimension, entity, stars->cells + stars->start[entity],
                                             stars->start[entity + 1] - stars->start[entity]}
                                    : (Star){dimension, entity, topology->face_cells[entity],
                                             topology->face_cells[entity][1] == LENZ_NONE ? 1 : 2};
            solve_star(nodes, &star, &scratch);
        }
        g_free(scratch.locals);
        g_free(scratch.matrix);
        g_free(scratch.sides);
    }
}

void lenz_reconstruction_remove_jumps(LenzReconstruction *reconstruction)
{
    const LenzProblem *problem = reconstruction->solution->problem;
    Nodes nodes = {reconstruction, problem->mesh, lenz_mesh_topology(problem->mesh),
                   problem->walls->fixed_faces, NULL};
    g_autofree double *lambda = solve_faces(&nodes);
    nodes.lambda = lambda;
    for (int dimension = 0; dimension < 3; dimension++)
        if (reconstruction->element->n_inner_nodes[dimension] > 0)
            solve_nodes(&nodes, dimension);
}

static void add_defects(LenzIndex first, LenzIndex end, double *sum, const void *data)
{
    const LenzReconstruction *reconstruction = data;
    const LenzProblem *problem = reconstruction->solution->problem;
    const LenzTopology *topology = lenz_mesh_topology(problem->mesh);
    for (LenzIndex face = first; face < end; face++) {
        if (problem->walls->fixed_faces[face])
            continue;
        double gap[3 * LENZ_MAX_FACE_NODES];
        int count = trace_gap(reconstruction, lenz_split_element_face_potential, face, gap);
        count += trace_gap(reconstruction, lenz_split_element_face_rest, face, gap + count);
        double squares = 0;
        for (int i = 0; i < count; i++)
            squares += gap[i] * gap[i];
        /* A jump is cheapest to remove on the side of the larger a. */
        const LenzIndex *cells = topology->face_cells[face];
        const double *scales = reconstruction->scales;
        *sum += squares / count * MIN(scales[cells[0]], scales[cells[cells[1] != LENZ_NONE]]);
    }
}

double lenz_reconstruction_defect(const LenzReconstruction *reconstruction)
{
    const LenzIndex n_faces = lenz_mesh_topology(reconstruction->solution->space->mesh)->n_faces;
    double sum = 0;
    lenz_threads_sum(n_faces, add_defects, reconstruction, 1, &sum);
    return sqrt(sum);
}
