#include "physics/whitney.h"

LenzWhitney lenz_whitney_in_cell(const LenzMesh *mesh, const double *edge_values, LenzIndex cell,
                                 const LenzCellMap *map)
{
    const LenzIndex *edges = lenz_mesh_topology(mesh)->cell_edges + 6 * (size_t)cell;
    LenzVec3 gradients[4];
    lenz_barycentric_gradients(map, gradients);

    /* The function of the edge ab is lambda_a grad lambda_b - lambda_b grad lambda_a. */
    LenzWhitney field = {0};
    for (int e = 0; e < 6; e++) {
        const LenzVec3 a = gradients[mesh->shape->edges[e][0]];
        const LenzVec3 b = gradients[mesh->shape->edges[e][1]];
        const double value = edge_values[edges[e]];
        field.mean = lenz_vec3_add_scaled(field.mean, value / 4, lenz_vec3_sub(b, a));
        field.curl = lenz_vec3_add_scaled(field.curl, 2 * value, lenz_vec3_cross(a, b));
    }
    return field;
}
