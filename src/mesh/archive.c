/* The variant is a tuple: cell type, points, parents, cells, regions, orders, depths, marks, and
 * the base mesh if there is one. */
#include "mesh/archive.h"

#include "base/error.h"
#include "mesh/mesh-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MESH_TYPE "(yadaiaiaiayayaymv)"

enum {
    TYPE,
    POINTS,
    PARENTS,
    CELLS,
    REGIONS,
    ORDERS,
    DEPTHS,
    MARKS,
    BASE,
    N_MEMBERS
};

typedef struct {
    const char *type;
    void *data;
    size_t count, size;
} Array;

static void list_arrays(const LenzMesh *mesh, Array arrays[BASE])
{
    const size_t n_vertices = mesh->n_vertices, n_cells = mesh->n_cells;
    const LenzMeshPrivate *priv = mesh->priv;
    arrays[POINTS] = (Array){"d", mesh->points, 3 * n_vertices, 8};
    arrays[PARENTS] = (Array){"i", mesh->parents, 2 * n_vertices, 4};
    arrays[CELLS] = (Array){"i", mesh->cells, mesh->shape->n_vertices * n_cells, 4};
    arrays[REGIONS] = (Array){"i", mesh->regions, n_cells, 4};
    arrays[ORDERS] = (Array){"y", priv->orders, n_cells, 1};
    arrays[DEPTHS] = (Array){"y", priv->depths, n_cells, 1};
    arrays[MARKS] = (Array){"y", priv->marks, priv->marks ? n_cells : 0, 1};
}

GVariant *lenz_mesh_to_variant(const LenzMesh *mesh)
{
    const LenzMesh *base = mesh->priv->base;
    Array arrays[BASE];
    list_arrays(mesh, arrays);
    GVariant *members[N_MEMBERS];
    members[TYPE] = g_variant_new_byte(mesh->shape->type);
    for (int i = POINTS; i < BASE; i++)
        members[i] = g_variant_new_fixed_array(G_VARIANT_TYPE(arrays[i].type), arrays[i].data,
                                               arrays[i].count, arrays[i].size);
    members[BASE] = g_variant_new_maybe(
        G_VARIANT_TYPE_VARIANT, base ? g_variant_new_variant(lenz_mesh_to_variant(base)) : NULL);
    return g_variant_new_tuple(members, N_MEMBERS);
}

static size_t member_length(GVariant *variant, int index)
{
    g_autoptr(GVariant) member = g_variant_get_child_value(variant, index);
    return g_variant_n_children(member);
}

static bool indices_are_sound(const LenzMesh *mesh)
{
    for (size_t i = 0; i < (size_t)mesh->n_cells * mesh->shape->n_vertices; i++)
        if (mesh->cells[i] < 0 || mesh->cells[i] >= mesh->n_vertices)
            return false;
    const LenzMesh *base = mesh->priv->base;
    for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
        const LenzIndex low = mesh->parents[v][0], high = mesh->parents[v][1];
        const bool is_root =
            low == LENZ_NONE && high == LENZ_NONE && (!base || v < base->n_vertices);
        if (!is_root && !(0 <= low && low < high && high < v))
            return false;
    }
    return !base || (base->n_vertices <= mesh->n_vertices && base->shape == mesh->shape);
}

static LenzMesh *read_mesh(GVariant *variant)
{
    if (!g_variant_is_of_type(variant, G_VARIANT_TYPE(MESH_TYPE)))
        return NULL;
    uint8_t type;
    g_autoptr(GVariant) base = NULL;
    g_variant_get_child(variant, TYPE, "y", &type);
    g_variant_get_child(variant, BASE, "mv", &base);
    if (type > LENZ_CELL_HEX)
        return NULL;
    g_autoptr(LenzMesh) mesh =
        lenz_mesh_allocate(lenz_shape_get(type), (LenzIndex)(member_length(variant, POINTS) / 3),
                           (LenzIndex)member_length(variant, REGIONS));
    if (base) {
        mesh->priv->marks = g_new(uint8_t, mesh->n_cells);
        mesh->priv->base = read_mesh(base);
        if (!mesh->priv->base)
            return NULL;
    }
    Array arrays[BASE];
    list_arrays(mesh, arrays);
    for (int i = POINTS; i < BASE; i++) {
        g_autoptr(GVariant) member = g_variant_get_child_value(variant, i);
        size_t count;
        const void *data = g_variant_get_fixed_array(member, &count, arrays[i].size);
        if (count != arrays[i].count)
            return NULL;
        if (count)
            memcpy(arrays[i].data, data, count * arrays[i].size);
    }
    return indices_are_sound(mesh) && lenz_mesh_check(mesh, NULL) ? g_steal_pointer(&mesh) : NULL;
}

LenzMesh *lenz_mesh_new_from_variant(GVariant *variant, GError **error)
{
    LenzMesh *mesh = read_mesh(variant);
    if (!mesh)
        lenz_refuse(error, _("The saved mesh is damaged. Solve again from the start."));
    return mesh;
}
