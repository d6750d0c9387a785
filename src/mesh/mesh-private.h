/* What the files of this folder share about a mesh's history. */
#pragma once

#include "mesh/topology.h"

struct LenzMeshPrivate {
    /* Refinement rules need each tetrahedron's vertices in an order of their own. Two bits for
     * each place in that order give the vertex's place in the stored, ascending order. */
    uint8_t *orders;
    uint8_t *depths;
    /* NULL until the mesh is first bisected: the marks of mesh/bisect.c, and the mesh on which
     * they were first set, to which coarsening can return. */
    uint8_t *marks;
    LenzMesh *base;

    GMutex topology_lock;
    LenzTopology *topology;
};

/* The cells, their regions and orders are left unset, and so are the points and parents. */
LenzMesh *lenz_mesh_allocate(const LenzShape *shape, LenzIndex n_vertices, LenzIndex n_cells);

/* Copies the points and parents of `from` to the start of those of `mesh`. */
void lenz_mesh_copy_vertices(LenzMesh *mesh, const LenzMesh *from);

/* Puts `vertex` halfway between two others. */
void lenz_mesh_set_midpoint(LenzMesh *mesh, LenzIndex vertex, LenzIndex a, LenzIndex b);

/* Store and recall a cell's vertices in the order of its refinement rule. */
void lenz_mesh_set_cell(LenzMesh *mesh, LenzIndex cell, const LenzIndex *ordered);
void lenz_mesh_get_ordered_cell(const LenzMesh *mesh, LenzIndex cell, LenzIndex *ordered);

void lenz_topology_free(LenzTopology *topology);
