#include "mesh/cell-order.h"

typedef struct {
    LenzVec3 centroid;
    LenzIndex cell;
} Item;

/* Hoare's selection: afterwards nothing before `rank` is larger on `axis` than anything from it. */
static void select_rank(Item *items, LenzIndex count, LenzIndex rank, int axis)
{
    LenzIndex low = 0, high = count - 1;
    while (low < high) {
        const double pivot = items[rank].centroid.at[axis];
        LenzIndex i = low, j = high;
        while (i <= j) {
            while (items[i].centroid.at[axis] < pivot)
                i++;
            while (items[j].centroid.at[axis] > pivot)
                j--;
            if (i <= j) {
                const Item held = items[i];
                items[i++] = items[j];
                items[j--] = held;
            }
        }
        if (j < rank)
            low = i;
        if (rank < i)
            high = j;
    }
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
    if (count <= 6)
        return;
    const LenzIndex half = count / 2;
    select_rank(items, count, half, widest_axis(items, count));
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
