#include "mesh/cell-order.h"

#include "base/select.h"

/* So few cells stay in any order. */
enum {
    LEAF_CELLS = 6
};

typedef struct {
    LenzVec3 centroid;
    LenzIndex cell;
} Item;

static double position(const void *item, int axis)
{
    return ((const Item *)item)->centroid.at[axis];
}

/* By mean deviation and not by extent, which the few large cells of an air box would decide. */
static int widest_axis(const Item *items, LenzIndex count)
{
    LenzVec3 mean = {0}, spread = {0};
    for (LenzIndex i = 0; i < count; i++)
        mean = lenz_vec3_add_scaled(mean, 1.0 / count, items[i].centroid);
    for (LenzIndex i = 0; i < count; i++)
        for (int d = 0; d < 3; d++)
            spread.at[d] += fabs(items[i].centroid.at[d] - mean.at[d]);
    const int axis = spread.y > spread.x ? 1 : 0;
    return spread.z > spread.at[axis] ? 2 : axis;
}

static void sort_items(Item *items, LenzIndex count)
{
    if (count <= LEAF_CELLS)
        return;
    const LenzIndex half = count / 2;
    Item spare;
    lenz_select_rank(items, count, sizeof *items, half, position, widest_axis(items, count),
                     &spare);
    sort_items(items, half);
    sort_items(items + half, count - half);
}

LenzIndex *lenz_mesh_sort_cells(const LenzMesh *mesh)
{
    g_autofree Item *items = g_new(Item, mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        items[c] = (Item){lenz_mesh_cell_centroid(mesh, c), c};
    sort_items(items, mesh->n_cells);
    LenzIndex *order = g_new(LenzIndex, mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        order[c] = items[c].cell;
    return order;
}
