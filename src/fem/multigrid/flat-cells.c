#include "fem/multigrid/flat-cells.h"

#include "fem/space-private.h"

/* Cells of lower quality are flat. */
#define FLAT_QUALITY 0.05

/* If there would be more dofs to factor than this, only the flattest cells are taken. */
#define MOST_DOFS 600000

uint8_t *lenz_flat_cells_find_vertices(const LenzSpace *space)
{
    const LenzMesh *mesh = space->mesh;
    g_autofree float *qualities = g_new(float, mesh->n_cells);
#pragma omp parallel for if (mesh->n_cells > 20000)
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        qualities[c] = (float)lenz_mesh_cell_quality(mesh, c);

    /* A vertex of a sheet brings in about twice the average share of the dofs. */
    const double most_vertices = 0.5 * MOST_DOFS * mesh->n_vertices / space->n_dofs;
    for (int halvings = 0; halvings < 20; halvings++) {
        g_autofree uint8_t *flat = g_malloc0(mesh->n_vertices);
        const double threshold = ldexp(FLAT_QUALITY, -halvings);
        LenzIndex count = 0;
        for (LenzIndex c = 0; c < mesh->n_cells; c++)
            for (int k = 0; k < mesh->shape->n_vertices && qualities[c] < threshold; k++) {
                count += !flat[lenz_mesh_cell(mesh, c)[k]];
                flat[lenz_mesh_cell(mesh, c)[k]] = true;
            }
        if (count <= most_vertices)
            return count ? g_steal_pointer(&flat) : NULL;
    }
    return NULL;
}

static void find_in_cell(const LenzSpace *space, LenzIndex cell, const uint8_t *vertices,
                         uint8_t *dofs)
{
    const LenzShape *shape = space->mesh->shape;
    unsigned flat = 0;
    for (int k = 0; k < 4; k++)
        flat |= (unsigned)vertices[lenz_mesh_cell(space->mesh, cell)[k]] << k;
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES];
    const int n_blocks = flat ? lenz_space_cell_blocks(space, cell, blocks) : 0;
    for (int b = 0; b < n_blocks; b++) {
        /* A face has all vertices but the one with its number, and the interior has all. */
        const unsigned corners = b < shape->n_edges
                                     ? 1U << shape->edges[b][0] | 1U << shape->edges[b][1]
                                     : ~(1U << (b - shape->n_edges));
        if (flat & corners)
            memset(dofs + blocks[b].first_dof, true, blocks[b].count);
    }
}

uint8_t *lenz_flat_cells_find_dofs(const LenzSpace *space, const LenzSkeleton *skeleton,
                                   const uint8_t *vertices)
{
    const LenzIndex n_dofs = lenz_parts_size(&skeleton->parts);
    uint8_t *dofs = g_malloc0(n_dofs + 1);
    if (skeleton->has_higher_dofs)
        for (LenzIndex c = 0; c < space->mesh->n_cells; c++)
            find_in_cell(space, c, vertices, dofs);
    else
        for (LenzIndex dof = 0; dof < n_dofs; dof++)
            dofs[dof] = vertices[skeleton->ends[dof][0]] || vertices[skeleton->ends[dof][1]];
    return dofs;
}
