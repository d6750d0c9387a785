/* The edges and faces of a mesh. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    LenzIndex n_edges, n_faces;
    /* From and to, the same in every cell. On tetrahedra, from < to. */
    LenzIndex (*edges)[2];
    LenzIndex *cell_edges; /* shape->n_edges for each cell */
    LenzIndex *cell_faces; /* shape->n_faces for each cell */
    /* The lower-numbered cell first. The second is LENZ_NONE on the boundary. */
    LenzIndex (*face_cells)[2];
    /* The edges whose lower-numbered end is v are vertex_edges[v] up to vertex_edges[v + 1]. */
    LenzIndex *vertex_edges;
    LenzIndex crowded_cell; /* a third cell on some face, or LENZ_NONE as it should be */
} LenzTopology;

/* Built on first use, from any thread, and owned by the mesh. */
const LenzTopology *lenz_mesh_topology(const LenzMesh *mesh);

/* The edge that joins two vertices in either direction, or LENZ_NONE. */
LenzIndex lenz_topology_find_edge(const LenzTopology *topology, LenzIndex a, LenzIndex b);

/* Which of its local faces `face` is to `cell`, which must have it. */
int lenz_mesh_local_face(const LenzMesh *mesh, LenzIndex cell, LenzIndex face);

/* The cell across a local face, or LENZ_NONE at the boundary. */
LenzIndex lenz_mesh_neighbour(const LenzMesh *mesh, LenzIndex cell, int local_face);

/* Writes the shape->face_size vertices of a face, in the order of shape->faces. */
void lenz_mesh_face_vertices(const LenzMesh *mesh, LenzIndex face, LenzIndex vertices[4]);
LenzVec3 lenz_mesh_face_centre(const LenzMesh *mesh, LenzIndex face);

/* The cells around each of some items: those of item i are cells[start[i]] to cells[start[i+1]],
 * ascending. */
typedef struct {
    LenzIndex *start;
    LenzIndex *cells;
} LenzStars;

LenzStars *lenz_stars_new_for_vertices(const LenzMesh *mesh);
LenzStars *lenz_stars_new_for_edges(const LenzMesh *mesh);
void lenz_stars_free(LenzStars *stars);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzStars, lenz_stars_free)
