#include "geometry/surface/interfaces.h"

#include "geometry/surface/edges.h"
#include "mesh/topology.h"

static void bend_facet(const LenzSurface *surface, LenzFacet *facet, const LenzImport *source,
                       LenzIndex cell)
{
    const LenzIndex *corners = source->tetrahedra[cell];
    for (int e = 0; e < 6; e++) {
        const uint8_t *ends = lenz_shape_get(LENZ_CELL_TET)->edges[e];
        const int k = lenz_facet_find_edge(facet, corners[ends[0]], corners[ends[1]]);
        if (k >= 0)
            lenz_surface_bend_edge(surface, facet, k, source->midpoints[cell][e]);
    }
}

static LenzFacet *add_face(LenzSurface *surface, const LenzMesh *mesh, LenzIndex cell, int face)
{
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const uint8_t *local = mesh->shape->faces[face];
    LenzFacet *facet = lenz_surface_add_facet(surface, v[local[0]], v[local[1]], v[local[2]]);
    const LenzTriangle t = lenz_surface_triangle(surface, lenz_surface_n_facets(surface) - 1);
    if (lenz_vec3_dot(lenz_triangle_normal(&t), lenz_mesh_face_normal(mesh, cell, face)) < 0)
        lenz_facet_flip(facet);
    return facet;
}

LenzSurface *lenz_mesh_interfaces(const LenzMesh *mesh, const LenzImport *source)
{
    LenzSurface *surface = lenz_surface_new();
    g_array_append_vals(surface->points, mesh->points, (guint)mesh->n_vertices);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        for (int f = 0; f < 4; f++) {
            const LenzIndex other = lenz_mesh_neighbour(mesh, c, f);
            const int32_t beyond = other == LENZ_NONE ? LENZ_OUTSIDE : mesh->regions[other];
            if (beyond >= mesh->regions[c])
                continue;
            LenzFacet *facet = add_face(surface, mesh, c, f);
            facet->regions[0] = mesh->regions[c];
            facet->regions[1] = beyond;
            if (source && source->midpoints)
                bend_facet(surface, facet, source, c);
        }
    lenz_surface_drop_unused_points(surface);
    return surface;
}
