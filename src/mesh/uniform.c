/* Uniform refinement: Bey's rule (Computing 55, 1995) for tetrahedra, halving for hexahedra. */
#include "mesh/mesh-private.h"
#include "mesh/pair-table.h"
#include "mesh/refine.h"

/* Each corner of a child is the midpoint of two corners of its parent, or one named twice. */
static const uint8_t bey_children[8][4][2] = {
    {{0, 0}, {0, 1}, {0, 2}, {0, 3}}, {{0, 1}, {1, 1}, {1, 2}, {1, 3}},
    {{0, 2}, {1, 2}, {2, 2}, {2, 3}}, {{0, 3}, {1, 3}, {2, 3}, {3, 3}},
    {{0, 1}, {0, 2}, {0, 3}, {1, 3}}, {{0, 1}, {0, 2}, {1, 2}, {1, 3}},
    {{0, 2}, {0, 3}, {1, 3}, {2, 3}}, {{0, 2}, {1, 2}, {1, 3}, {2, 3}},
};

static void split_tetrahedra(const LenzMesh *coarse, LenzMesh *fine)
{
    const LenzTopology *topology = lenz_mesh_topology(coarse);
#pragma omp parallel for if (coarse->n_cells > 5000)
    for (LenzIndex c = 0; c < coarse->n_cells; c++) {
        LenzIndex v[4], between[4][4];
        lenz_mesh_get_ordered_cell(coarse, c, v);
        for (int i = 0; i < 4; i++) {
            between[i][i] = v[i];
            for (int j = i + 1; j < 4; j++)
                between[i][j] = coarse->n_vertices + lenz_topology_find_edge(topology, v[i], v[j]);
        }
        for (int child = 0; child < 8; child++) {
            LenzIndex corners[4];
            for (int k = 0; k < 4; k++)
                corners[k] = between[bey_children[child][k][0]][bey_children[child][k][1]];
            lenz_mesh_set_cell(fine, 8 * c + child, corners);
        }
    }
}

/* Corner k of child i lies between the parent's corners i & k and i | k: the ends of an edge, or of
 * the rising diagonal of a face or of the cell. */
static void split_hexahedra(const LenzMesh *coarse, LenzMesh *fine)
{
    const LenzTopology *topology = lenz_mesh_topology(coarse);
    g_auto(LenzPairTable) diagonals = {0};
    const LenzIndex first_centre = coarse->n_vertices + topology->n_edges;
    for (LenzIndex c = 0; c < coarse->n_cells; c++)
        for (int child = 0; child < 8; child++) {
            LenzIndex corners[8];
            for (int k = 0; k < 8; k++) {
                const LenzIndex a = lenz_mesh_cell(coarse, c)[child & k];
                const LenzIndex b = lenz_mesh_cell(coarse, c)[child | k];
                const int axes = child ^ k;
                if (axes == 0) {
                    corners[k] = a;
                } else if (axes == 1 || axes == 2 || axes == 4) {
                    corners[k] = coarse->n_vertices + lenz_topology_find_edge(topology, a, b);
                } else {
                    corners[k] = lenz_pair_table_add(&diagonals, a, b,
                                                     first_centre + (LenzIndex)diagonals.count);
                    lenz_mesh_set_midpoint(fine, corners[k], a, b);
                }
            }
            lenz_mesh_set_cell(fine, 8 * c + child, corners);
        }
}

LenzMesh *lenz_mesh_refine_uniformly(const LenzMesh *mesh)
{
    g_return_val_if_fail(mesh->n_cells <= LENZ_MAX_CELLS / 8, NULL);
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const bool is_tet = mesh->shape->type == LENZ_CELL_TET;
    const LenzIndex n_new = topology->n_edges + (is_tet ? 0 : topology->n_faces + mesh->n_cells);
    LenzMesh *fine = lenz_mesh_allocate(mesh->shape, mesh->n_vertices + n_new, 8 * mesh->n_cells);
    lenz_mesh_copy_vertices(fine, mesh);
    for (LenzIndex e = 0; e < topology->n_edges; e++)
        lenz_mesh_set_midpoint(fine, mesh->n_vertices + e, topology->edges[e][0],
                               topology->edges[e][1]);
    if (is_tet)
        split_tetrahedra(mesh, fine);
    else
        split_hexahedra(mesh, fine);
    for (LenzIndex c = 0; c < fine->n_cells; c++) {
        fine->regions[c] = mesh->regions[c / 8];
        fine->priv->depths[c] = mesh->priv->depths[c / 8] + 3;
    }
    return fine;
}
