#include "mesh/cohomology/subcomplex.h"

static void collect_triangles(LenzSubcomplex *part, const LenzMesh *mesh, const uint8_t *cells,
                              const uint8_t *zero_faces)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    g_autofree uint8_t *taken = g_new0(uint8_t, topology->n_faces);
    part->triangles = g_new(LenzFaceRim, topology->n_faces);

    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzIndex *edges = topology->cell_edges + 6 * (size_t)cell;
        for (int local = 0; local < 4; local++) {
            const uint8_t *sides = mesh->shape->face_edges[local];
            const LenzFaceRim triangle = {topology->cell_faces[4 * (size_t)cell + local],
                                          {edges[sides[0]], edges[sides[1]], edges[sides[2]]}};
            if (zero_faces && zero_faces[triangle.face])
                for (int side = 0; side < 3; side++)
                    part->roles[triangle.edges[side]] = LENZ_EDGE_ZERO;
            if ((cells && !cells[cell]) || taken[triangle.face])
                continue;
            taken[triangle.face] = true;
            part->triangles[part->n_triangles++] = triangle;
            for (int side = 0; side < 3; side++)
                if (part->roles[triangle.edges[side]] == LENZ_EDGE_OUTSIDE)
                    part->roles[triangle.edges[side]] = LENZ_EDGE_OPEN;
        }
    }
}

/* Turns counts at start[i + 2] into the places start[i + 1] at which to fill list i. Filling
 * advances them, after which list i begins at start[i]. Returns the room for all lists. */
static LenzIndex *allot_lists(LenzIndex *start, LenzIndex n_lists)
{
    for (LenzIndex i = 0; i < n_lists; i++)
        start[i + 2] += start[i + 1];
    return g_new(LenzIndex, start[n_lists + 1]);
}

typedef struct {
    const LenzTopology *topology;
    LenzIndex *start, *edges; /* the open edges at each vertex */
    uint8_t *reached;
    LenzIndex *queue;
    LenzIndex head, tail;
} Search;

static void list_open_edges(Search *search, const LenzSubcomplex *part, LenzIndex n_vertices)
{
    const LenzTopology *topology = search->topology;
    search->start = g_new0(LenzIndex, n_vertices + 2);
    for (LenzIndex edge = 0; edge < part->n_edges; edge++)
        for (int end = 0; end < 2 && part->roles[edge] == LENZ_EDGE_OPEN; end++)
            search->start[topology->edges[edge][end] + 2]++;
    search->edges = allot_lists(search->start, n_vertices);
    for (LenzIndex edge = 0; edge < part->n_edges; edge++)
        for (int end = 0; end < 2 && part->roles[edge] == LENZ_EDGE_OPEN; end++)
            search->edges[search->start[topology->edges[edge][end] + 1]++] = edge;
}

static bool reach(Search *search, LenzIndex vertex)
{
    if (search->reached[vertex])
        return false;
    search->reached[vertex] = true;
    search->queue[search->tail++] = vertex;
    return true;
}

static void spread(Search *search, LenzSubcomplex *part)
{
    while (search->head < search->tail) {
        const LenzIndex vertex = search->queue[search->head++];
        for (LenzIndex i = search->start[vertex]; i < search->start[vertex + 1]; i++) {
            const LenzIndex *ends = search->topology->edges[search->edges[i]];
            if (reach(search, ends[0] == vertex ? ends[1] : ends[0]))
                part->roles[search->edges[i]] = LENZ_EDGE_TREE;
        }
    }
}

/* Breadth first: such a forest has no knots to stall the sweep, and its fronts meet behind each
 * hole in a surface, so that a loop field lives on few edges. */
static void grow_forest(LenzSubcomplex *part, const LenzMesh *mesh)
{
    g_autofree uint8_t *reached = g_new0(uint8_t, mesh->n_vertices);
    g_autofree LenzIndex *queue = g_new(LenzIndex, mesh->n_vertices);
    Search search = {.topology = lenz_mesh_topology(mesh), .reached = reached, .queue = queue};
    list_open_edges(&search, part, mesh->n_vertices);

    for (LenzIndex edge = 0; edge < part->n_edges; edge++)
        for (int end = 0; end < 2 && part->roles[edge] == LENZ_EDGE_ZERO; end++)
            reach(&search, search.topology->edges[edge][end]);
    spread(&search, part);
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++)
        if (reach(&search, vertex))
            spread(&search, part);

    g_free(search.start);
    g_free(search.edges);
}

static void list_triangles_around(LenzSubcomplex *part)
{
    part->start = g_new0(LenzIndex, part->n_edges + 2);
    for (LenzIndex t = 0; t < part->n_triangles; t++)
        for (int side = 0; side < 3; side++)
            if (part->roles[part->triangles[t].edges[side]] == LENZ_EDGE_OPEN)
                part->start[part->triangles[t].edges[side] + 2]++;
    part->around = allot_lists(part->start, part->n_edges);
    for (LenzIndex t = 0; t < part->n_triangles; t++)
        for (int side = 0; side < 3; side++)
            if (part->roles[part->triangles[t].edges[side]] == LENZ_EDGE_OPEN)
                part->around[part->start[part->triangles[t].edges[side] + 1]++] = t;
}

LenzSubcomplex *lenz_subcomplex_new(const LenzMesh *mesh, const uint8_t *cells,
                                    const uint8_t *zero_faces)
{
    g_assert(mesh->shape->type == LENZ_CELL_TET);
    LenzSubcomplex *part = g_new0(LenzSubcomplex, 1);
    part->n_edges = lenz_mesh_topology(mesh)->n_edges;
    part->roles = g_new0(uint8_t, part->n_edges);
    collect_triangles(part, mesh, cells, zero_faces);
    grow_forest(part, mesh);
    list_triangles_around(part);
    return part;
}

void lenz_subcomplex_free(LenzSubcomplex *part)
{
    g_free(part->roles);
    g_free(part->triangles);
    g_free(part->start);
    g_free(part->around);
    g_free(part);
}
