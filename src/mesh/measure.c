/* The geometry of single cells and faces. */
#include "mesh/mesh.h"

double lenz_mesh_cell_volume(const LenzMesh *mesh, LenzIndex cell)
{
    return lenz_mesh_cell_map(mesh, cell).volume;
}

LenzVec3 lenz_mesh_cell_centroid(const LenzMesh *mesh, LenzIndex cell)
{
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    LenzVec3 sum = {0};
    for (int k = 0; k < mesh->shape->n_vertices; k++)
        sum = lenz_vec3_add(sum, mesh->points[v[k]]);
    return lenz_vec3_scale(1.0 / mesh->shape->n_vertices, sum);
}

static inline double squared_edge_length(const LenzMesh *mesh, const LenzIndex *vertices, int edge)
{
    const uint8_t *ends = mesh->shape->edges[edge];
    return lenz_vec3_norm2(
        lenz_vec3_sub(mesh->points[vertices[ends[1]]], mesh->points[vertices[ends[0]]]));
}

double lenz_mesh_cell_longest_edge(const LenzMesh *mesh, LenzIndex cell)
{
    double longest = 0;
    for (int e = 0; e < mesh->shape->n_edges; e++) {
        const double length2 = squared_edge_length(mesh, lenz_mesh_cell(mesh, cell), e);
        longest = MAX(longest, length2);
    }
    return sqrt(longest);
}

double lenz_mesh_face_longest_edge(const LenzMesh *mesh, LenzIndex cell, int face)
{
    double longest = 0;
    for (int k = 0; k < mesh->shape->face_size; k++) {
        const double length2 =
            squared_edge_length(mesh, lenz_mesh_cell(mesh, cell), mesh->shape->face_edges[face][k]);
        longest = MAX(longest, length2);
    }
    return sqrt(longest);
}

double lenz_mesh_cell_quality(const LenzMesh *mesh, LenzIndex cell)
{
    double mean2 = 0;
    for (int e = 0; e < mesh->shape->n_edges; e++)
        mean2 += squared_edge_length(mesh, lenz_mesh_cell(mesh, cell), e) / mesh->shape->n_edges;
    const double regular_volume = mesh->shape->type == LENZ_CELL_TET ? G_SQRT2 / 12 : 1;
    return mean2 > 0 ? lenz_mesh_cell_volume(mesh, cell) / (regular_volume * mean2 * sqrt(mean2))
                     : 0;
}

LenzVec3 lenz_mesh_face_normal(const LenzMesh *mesh, LenzIndex cell, int face)
{
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const uint8_t *corners = mesh->shape->faces[face];
    const bool is_tet = mesh->shape->type == LENZ_CELL_TET;
    const LenzVec3 origin = mesh->points[v[corners[0]]];
    const LenzVec3 normal =
        lenz_vec3_span(origin, mesh->points[v[corners[1]]], mesh->points[v[corners[2]]]);
    const LenzVec3 opposite = mesh->points[v[is_tet ? face : mesh->shape->faces[face ^ 1][0]]];
    const double side = lenz_vec3_dot(normal, lenz_vec3_sub(origin, opposite));
    return lenz_vec3_scale(copysign(is_tet ? 0.5 : 1, side), normal);
}

LenzBox lenz_mesh_bounds(const LenzMesh *mesh)
{
    LenzBox box = lenz_box_empty();
    for (size_t i = 0; i < (size_t)mesh->n_cells * mesh->shape->n_vertices; i++)
        box = lenz_box_include(box, mesh->points[mesh->cells[i]]);
    return box;
}
