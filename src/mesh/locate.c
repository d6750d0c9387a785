/* A binary tree of boxes over ranges of cells. Cells near in number are near in space, so halving
 * the list gives a good tree with no sorting. */
#include "mesh/locate.h"

#define LEAF_CELLS 8

/* How far outside a cell a point may lie, relative to the cell's size. */
#define SLACK 1e-9

struct LenzLocator {
    LenzMesh *mesh;
    LenzBox *boxes; /* the children of node i are 2i and 2i + 1; the root is 1 */
};

static LenzBox build(LenzLocator *locator, size_t node, LenzIndex begin, LenzIndex end)
{
    const LenzMesh *mesh = locator->mesh;
    LenzBox box = lenz_box_empty();
    if (end - begin > LEAF_CELLS) {
        const LenzIndex middle = begin + (end - begin) / 2;
        const LenzBox left = build(locator, 2 * node, begin, middle);
        const LenzBox right = build(locator, 2 * node + 1, middle, end);
        box = lenz_box_join(left, right);
    } else if (end > begin) {
        for (const LenzIndex *v = lenz_mesh_cell(mesh, begin); v < lenz_mesh_cell(mesh, end); v++)
            box = lenz_box_include(box, mesh->points[*v]);
        const LenzVec3 size = lenz_box_size(box);
        box.min = lenz_vec3_add_scaled(box.min, -4 * SLACK, size);
        box.max = lenz_vec3_add_scaled(box.max, 4 * SLACK, size);
    }
    return locator->boxes[node] = box;
}

LenzLocator *lenz_locator_new(const LenzMesh *mesh)
{
    size_t n_leaves = 1;
    while (n_leaves * LEAF_CELLS < (size_t)mesh->n_cells)
        n_leaves *= 2;
    LenzLocator *locator = g_new(LenzLocator, 1);
    locator->mesh = lenz_mesh_ref(mesh);
    locator->boxes = g_new(LenzBox, 2 * n_leaves);
    build(locator, 1, 0, mesh->n_cells);
    return locator;
}

void lenz_locator_free(LenzLocator *locator)
{
    if (!locator)
        return;
    lenz_mesh_unref(locator->mesh);
    g_free(locator->boxes);
    g_free(locator);
}

static int search(const LenzLocator *locator, size_t node, LenzIndex begin, LenzIndex end,
                  LenzVec3 point, LenzIndex *cells, int capacity)
{
    if (!lenz_box_contains(locator->boxes[node], point))
        return 0;
    int found = 0;
    if (end - begin > LEAF_CELLS) {
        const LenzIndex middle = begin + (end - begin) / 2;
        found = search(locator, 2 * node, begin, middle, point, cells, capacity);
        if (found < capacity)
            found +=
                search(locator, 2 * node + 1, middle, end, point, cells + found, capacity - found);
        return found;
    }
    for (LenzIndex c = begin; c < end && found < capacity; c++) {
        const LenzCellMap map = lenz_mesh_cell_map(locator->mesh, c);
        if (lenz_shape_depth(locator->mesh->shape, lenz_cell_map_reference(&map, point)) >= -SLACK)
            cells[found++] = c;
    }
    return found;
}

int lenz_locator_find_all(const LenzLocator *locator, LenzVec3 point, LenzIndex *cells,
                          int capacity)
{
    return search(locator, 1, 0, locator->mesh->n_cells, point, cells, capacity);
}

LenzIndex lenz_locator_find(const LenzLocator *locator, LenzVec3 point, LenzVec3 *reference)
{
    LenzIndex cell = LENZ_NONE;
    if (lenz_locator_find_all(locator, point, &cell, 1) && reference) {
        const LenzCellMap map = lenz_mesh_cell_map(locator->mesh, cell);
        *reference = lenz_cell_map_reference(&map, point);
    }
    return cell;
}
