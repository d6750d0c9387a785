/* The life of a mesh. */
#include "mesh/cell-order.h"
#include "mesh/mesh-private.h"

#include <string.h>

LenzMesh *lenz_mesh_allocate(const LenzShape *shape, LenzIndex n_vertices, LenzIndex n_cells)
{
    LenzMesh *mesh = g_atomic_rc_box_new0(LenzMesh);
    mesh->shape = shape;
    mesh->n_vertices = n_vertices;
    mesh->n_cells = n_cells;
    mesh->points = g_new(LenzVec3, n_vertices);
    mesh->parents = g_malloc_n(n_vertices, sizeof *mesh->parents);
    mesh->cells = g_new(LenzIndex, (size_t)n_cells * shape->n_vertices);
    mesh->regions = g_new(int32_t, n_cells);
    mesh->priv = g_new0(LenzMeshPrivate, 1);
    mesh->priv->orders = g_new0(uint8_t, n_cells);
    mesh->priv->depths = g_new0(uint8_t, n_cells);
    g_mutex_init(&mesh->priv->topology_lock);
    return mesh;
}

static void clear_mesh(void *data)
{
    LenzMesh *mesh = data;
    g_clear_pointer(&mesh->priv->topology, lenz_topology_free);
    g_clear_pointer(&mesh->priv->base, lenz_mesh_unref);
    g_mutex_clear(&mesh->priv->topology_lock);
    g_free(mesh->priv->orders);
    g_free(mesh->priv->depths);
    g_free(mesh->priv->marks);
    g_free(mesh->priv);
    g_free(mesh->points);
    g_free(mesh->parents);
    g_free(mesh->cells);
    g_free(mesh->regions);
}

LenzMesh *lenz_mesh_ref(const LenzMesh *mesh)
{
    return g_atomic_rc_box_acquire((LenzMesh *)mesh);
}

void lenz_mesh_unref(LenzMesh *mesh)
{
    if (mesh)
        g_atomic_rc_box_release_full(mesh, clear_mesh);
}

void lenz_mesh_copy_vertices(LenzMesh *mesh, const LenzMesh *from)
{
    memcpy(mesh->points, from->points, from->n_vertices * sizeof *mesh->points);
    memcpy(mesh->parents, from->parents, from->n_vertices * sizeof *mesh->parents);
}

void lenz_mesh_set_midpoint(LenzMesh *mesh, LenzIndex vertex, LenzIndex a, LenzIndex b)
{
    mesh->points[vertex] = lenz_vec3_midpoint(mesh->points[a], mesh->points[b]);
    mesh->parents[vertex][0] = MIN(a, b);
    mesh->parents[vertex][1] = MAX(a, b);
}

void lenz_mesh_set_cell(LenzMesh *mesh, LenzIndex cell, const LenzIndex *ordered)
{
    LenzIndex *stored = mesh->cells + (size_t)cell * mesh->shape->n_vertices;
    if (mesh->shape->type == LENZ_CELL_HEX) {
        memcpy(stored, ordered, 8 * sizeof *stored);
        return;
    }
    unsigned order = 0;
    for (int k = 0; k < 4; k++) {
        unsigned rank = 0;
        for (int other = 0; other < 4; other++)
            rank += other < k ? ordered[other] <= ordered[k] : ordered[other] < ordered[k];
        stored[rank] = ordered[k];
        order |= rank << (2 * k);
    }
    mesh->priv->orders[cell] = (uint8_t)order;
}

void lenz_mesh_get_ordered_cell(const LenzMesh *mesh, LenzIndex cell, LenzIndex *ordered)
{
    const LenzIndex *stored = lenz_mesh_cell(mesh, cell);
    if (mesh->shape->type == LENZ_CELL_HEX) {
        memcpy(ordered, stored, 8 * sizeof *stored);
        return;
    }
    for (int k = 0; k < 4; k++)
        ordered[k] = stored[(mesh->priv->orders[cell] >> (2 * k)) & 3];
}

LenzMesh *lenz_mesh_new_in_order(LenzCellType type, LenzIndex n_vertices, const LenzVec3 *points,
                                 LenzIndex n_cells, const LenzIndex *cells, const int32_t *regions)
{
    const LenzShape *shape = lenz_shape_get(type);
    LenzMesh *mesh = lenz_mesh_allocate(shape, n_vertices, n_cells);
    for (LenzIndex v = 0; v < n_vertices; v++) {
        mesh->points[v] = points[v];
        mesh->parents[v][0] = mesh->parents[v][1] = LENZ_NONE;
    }
    for (LenzIndex c = 0; c < n_cells; c++) {
        lenz_mesh_set_cell(mesh, c, cells + (size_t)c * shape->n_vertices);
        mesh->regions[c] = regions ? regions[c] : 0;
    }
    return mesh;
}

static LenzMesh *reorder_cells(const LenzMesh *from, const LenzIndex *cells)
{
    const LenzIndex n_cells = from->n_cells;
    LenzMesh *mesh = lenz_mesh_allocate(from->shape, from->n_vertices, n_cells);
    lenz_mesh_copy_vertices(mesh, from);
    for (LenzIndex c = 0; c < n_cells; c++) {
        LenzIndex ordered[LENZ_MAX_CELL_VERTICES];
        lenz_mesh_get_ordered_cell(from, cells[c], ordered);
        lenz_mesh_set_cell(mesh, c, ordered);
        mesh->regions[c] = from->regions[cells[c]];
    }
    return mesh;
}

LenzMesh *lenz_mesh_new(LenzCellType type, LenzIndex n_vertices, const LenzVec3 *points,
                        LenzIndex n_cells, const LenzIndex *cells, const int32_t *regions)
{
    g_autoptr(LenzMesh) given =
        lenz_mesh_new_in_order(type, n_vertices, points, n_cells, cells, regions);
    g_autofree LenzIndex *order = lenz_mesh_sort_cells(given);
    return reorder_cells(given, order);
}
