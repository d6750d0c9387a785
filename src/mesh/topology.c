/* Each edge and face belongs to its lowest-numbered vertex. Every vertex numbers its own by going
 * round its cells, which needs no global table and lets the vertices work in threads. */
#include "mesh/mesh-private.h"

static LenzStars *stars_new(LenzIndex n_items, LenzIndex n_cells, int per_cell,
                            const LenzIndex *cell_items)
{
    const size_t total = (size_t)n_cells * per_cell;
    LenzStars *stars = g_new(LenzStars, 1);
    stars->start = g_new0(LenzIndex, n_items + 1);
    stars->cells = g_new(LenzIndex, total);
    for (size_t i = 0; i < total; i++)
        stars->start[cell_items[i]]++;
    for (LenzIndex item = 0; item < n_items; item++)
        stars->start[item + 1] += stars->start[item];
    for (LenzIndex c = n_cells - 1; c >= 0; c--)
        for (int k = 0; k < per_cell; k++)
            stars->cells[--stars->start[cell_items[(size_t)c * per_cell + k]]] = c;
    return stars;
}

LenzStars *lenz_stars_new_for_vertices(const LenzMesh *mesh)
{
    return stars_new(mesh->n_vertices, mesh->n_cells, mesh->shape->n_vertices, mesh->cells);
}

LenzStars *lenz_stars_new_for_edges(const LenzMesh *mesh)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    return stars_new(topology->n_edges, mesh->n_cells, mesh->shape->n_edges, topology->cell_edges);
}

void lenz_stars_free(LenzStars *stars)
{
    if (!stars)
        return;
    g_free(stars->start);
    g_free(stars->cells);
    g_free(stars);
}

/* Gives the numbers 0, 1, 2... to the keys met around one vertex. */
typedef struct {
    struct Slot {
        uint64_t key;
        LenzIndex owner; /* the vertex for which the slot is filled, plus 1 */
        LenzIndex number;
    } * slots;
    size_t mask;
    LenzIndex vertex, count;
} Numbering;

static void numbering_start(Numbering *numbering, LenzIndex vertex, LenzIndex n_cells)
{
    size_t size = 256;
    while (size < 8 * (size_t)n_cells)
        size *= 2;
    if (size > numbering->mask + 1) {
        g_free(numbering->slots);
        numbering->slots = g_new0(struct Slot, size);
        numbering->mask = size - 1;
    }
    numbering->vertex = vertex;
    numbering->count = 0;
}

static inline LenzIndex numbering_get(Numbering *numbering, LenzIndex a, LenzIndex b)
{
    const uint64_t key = (uint64_t)a << 32 | (uint32_t)b;
    for (size_t i = key * 0x9e3779b97f4a7c15u >> 40;; i++) {
        struct Slot *slot = &numbering->slots[i & numbering->mask];
        if (slot->owner != numbering->vertex + 1)
            *slot = (struct Slot){key, numbering->vertex + 1, numbering->count++};
        if (slot->key == key)
            return slot->number;
    }
}

/* The place within shape->faces[face] of the face's lowest vertex. */
static inline int lowest_corner(const LenzShape *shape, const LenzIndex *vertices, int face)
{
    int lowest = 0;
    if (shape->type == LENZ_CELL_HEX)
        for (int k = 1; k < 4; k++)
            if (vertices[shape->faces[face][k]] < vertices[shape->faces[face][lowest]])
                lowest = k;
    return lowest;
}

static void number_own_entities(const LenzMesh *mesh, LenzIndex cell, Numbering *edges,
                                Numbering *faces, LenzTopology *topology)
{
    const LenzShape *shape = mesh->shape;
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    LenzIndex *cell_edges = topology->cell_edges + (size_t)cell * shape->n_edges;
    LenzIndex *cell_faces = topology->cell_faces + (size_t)cell * shape->n_faces;
    for (int e = 0; e < shape->n_edges; e++) {
        const LenzIndex a = v[shape->edges[e][0]], b = v[shape->edges[e][1]];
        if (MIN(a, b) == edges->vertex)
            cell_edges[e] = numbering_get(edges, 0, MAX(a, b));
    }
    for (int f = 0; f < shape->n_faces; f++) {
        const uint8_t *corners = shape->faces[f];
        const int lowest = lowest_corner(shape, v, f);
        if (v[corners[lowest]] != faces->vertex)
            continue;
        /* A quadrilateral is known by its diagonal. */
        cell_faces[f] = shape->type == LENZ_CELL_TET
                            ? numbering_get(faces, v[corners[1]], v[corners[2]])
                            : numbering_get(faces, 0, v[corners[3 - lowest]]);
    }
}

/* Leaves numbers relative to the owning vertex in the cells, and each vertex's counts at v + 1. */
static void number_locally(const LenzMesh *mesh, LenzTopology *topology, LenzIndex *vertex_faces)
{
    g_autoptr(LenzStars) stars = lenz_stars_new_for_vertices(mesh);
#pragma omp parallel if (mesh->n_cells > 20000)
    {
        Numbering edges = {0}, faces = {0};
#pragma omp for schedule(dynamic, 1024)
        for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
            numbering_start(&edges, v, stars->start[v + 1] - stars->start[v]);
            numbering_start(&faces, v, stars->start[v + 1] - stars->start[v]);
            for (LenzIndex i = stars->start[v]; i < stars->start[v + 1]; i++)
                number_own_entities(mesh, stars->cells[i], &edges, &faces, topology);
            topology->vertex_edges[v + 1] = edges.count;
            vertex_faces[v + 1] = faces.count;
        }
        g_free(edges.slots);
        g_free(faces.slots);
    }
}

static void number_edges_globally(const LenzMesh *mesh, LenzTopology *topology)
{
    const LenzShape *shape = mesh->shape;
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        topology->vertex_edges[v + 1] += topology->vertex_edges[v];
    topology->n_edges = topology->vertex_edges[mesh->n_vertices];
    topology->edges = g_malloc_n(topology->n_edges, sizeof *topology->edges);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzIndex *v = lenz_mesh_cell(mesh, c);
        LenzIndex *edges = topology->cell_edges + (size_t)c * shape->n_edges;
        for (int e = 0; e < shape->n_edges; e++) {
            const LenzIndex a = v[shape->edges[e][0]], b = v[shape->edges[e][1]];
            edges[e] += topology->vertex_edges[MIN(a, b)];
            topology->edges[edges[e]][0] = a;
            topology->edges[edges[e]][1] = b;
        }
    }
}

static void number_faces_globally(const LenzMesh *mesh, LenzTopology *topology,
                                  LenzIndex *vertex_faces)
{
    const LenzShape *shape = mesh->shape;
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        vertex_faces[v + 1] += vertex_faces[v];
    topology->n_faces = vertex_faces[mesh->n_vertices];
    topology->face_cells = g_malloc_n(topology->n_faces, sizeof *topology->face_cells);
    for (LenzIndex f = 0; f < topology->n_faces; f++)
        topology->face_cells[f][0] = topology->face_cells[f][1] = LENZ_NONE;
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzIndex *v = lenz_mesh_cell(mesh, c);
        LenzIndex *faces = topology->cell_faces + (size_t)c * shape->n_faces;
        for (int f = 0; f < shape->n_faces; f++) {
            faces[f] += vertex_faces[v[shape->faces[f][lowest_corner(shape, v, f)]]];
            LenzIndex *cells = topology->face_cells[faces[f]];
            if (cells[1] != LENZ_NONE)
                topology->crowded_cell = c;
            else
                cells[cells[0] != LENZ_NONE] = c;
        }
    }
}

static LenzTopology *topology_new(const LenzMesh *mesh)
{
    LenzTopology *topology = g_new0(LenzTopology, 1);
    topology->crowded_cell = LENZ_NONE;
    topology->cell_edges = g_new(LenzIndex, (size_t)mesh->n_cells * mesh->shape->n_edges);
    topology->cell_faces = g_new(LenzIndex, (size_t)mesh->n_cells * mesh->shape->n_faces);
    topology->vertex_edges = g_new0(LenzIndex, mesh->n_vertices + 1);
    g_autofree LenzIndex *vertex_faces = g_new0(LenzIndex, mesh->n_vertices + 1);
    number_locally(mesh, topology, vertex_faces);
#pragma omp parallel sections if (mesh->n_cells > 20000)
    {
#pragma omp section
        number_edges_globally(mesh, topology);
#pragma omp section
        number_faces_globally(mesh, topology, vertex_faces);
    }
    return topology;
}

void lenz_topology_free(LenzTopology *topology)
{
    g_free(topology->edges);
    g_free(topology->cell_edges);
    g_free(topology->cell_faces);
    g_free(topology->face_cells);
    g_free(topology->vertex_edges);
    g_free(topology);
}

const LenzTopology *lenz_mesh_topology(const LenzMesh *mesh)
{
    LenzMeshPrivate *priv = mesh->priv;
    if (!g_atomic_pointer_get(&priv->topology)) {
        g_mutex_lock(&priv->topology_lock);
        if (!priv->topology)
            g_atomic_pointer_set(&priv->topology, topology_new(mesh));
        g_mutex_unlock(&priv->topology_lock);
    }
    return priv->topology;
}

LenzIndex lenz_topology_find_edge(const LenzTopology *topology, LenzIndex a, LenzIndex b)
{
    const LenzIndex low = MIN(a, b), high = MAX(a, b);
    for (LenzIndex e = topology->vertex_edges[low]; e < topology->vertex_edges[low + 1]; e++)
        if (MAX(topology->edges[e][0], topology->edges[e][1]) == high)
            return e;
    return LENZ_NONE;
}

int lenz_mesh_local_face(const LenzMesh *mesh, LenzIndex cell, LenzIndex face)
{
    const int n_faces = mesh->shape->n_faces;
    const LenzIndex *faces = lenz_mesh_topology(mesh)->cell_faces + (size_t)cell * n_faces;
    return lenz_find_index(faces, n_faces, face);
}

LenzIndex lenz_mesh_neighbour(const LenzMesh *mesh, LenzIndex cell, int local_face)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const LenzIndex face = topology->cell_faces[(size_t)cell * mesh->shape->n_faces + local_face];
    const LenzIndex *cells = topology->face_cells[face];
    return cells[cells[0] == cell];
}

void lenz_mesh_face_vertices(const LenzMesh *mesh, LenzIndex face, LenzIndex vertices[4])
{
    const LenzIndex cell = lenz_mesh_topology(mesh)->face_cells[face][0];
    const uint8_t *corners = mesh->shape->faces[lenz_mesh_local_face(mesh, cell, face)];
    for (int k = 0; k < mesh->shape->face_size; k++)
        vertices[k] = lenz_mesh_cell(mesh, cell)[corners[k]];
}

LenzVec3 lenz_mesh_face_centre(const LenzMesh *mesh, LenzIndex face)
{
    LenzIndex vertices[4];
    lenz_mesh_face_vertices(mesh, face, vertices);
    LenzVec3 centre = {0};
    for (int k = 0; k < mesh->shape->face_size; k++)
        centre =
            lenz_vec3_add_scaled(centre, 1.0 / mesh->shape->face_size, mesh->points[vertices[k]]);
    return centre;
}
