/* The edge element space on a mesh, and the subspace of it in which a solve may move.
 *
 * Every edge has its Whitney degree of freedom (dof). Higher functions exist where the kinds of
 * the adjacent cells call for them. The numbering depends on the arguments alone. */
#pragma once

#include "fem/basis.h"
#include "mesh/topology.h"

typedef enum {
    LENZ_CELL_FULL,
    /* Only the curl matters here (b = 0), so higher gradients are left out. */
    LENZ_CELL_NO_GRADIENTS,
    /* A solve adds only gradients and loop fields here (the air of T-Omega and H-psi). Higher
     * rotational functions are left out, and the Whitney dofs are tied to nodal values. */
    LENZ_CELL_CURL_FREE,
} LenzCellKind;

typedef enum {
    LENZ_DOF_FREE,
    LENZ_DOF_TIED,  /* a Whitney dof of a curl-free cell */
    LENZ_DOF_FIXED, /* on a fixed face */
} LenzDofState;

typedef struct LenzSpacePrivate LenzSpacePrivate;

typedef struct {
    LenzMesh *mesh;
    LenzBasis *basis;
    LenzIndex n_dofs;     /* the length of a field, fixed and tied dofs included */
    LenzIndex n_unknowns; /* free dofs, and the free nodal values of curl-free cells */
    LenzIndex *edge_dofs; /* each edge's Whitney dof */
    uint8_t *states;      /* a LenzDofState for each dof */
    LenzSpacePrivate *priv;
} LenzSpace;

/* `cell_kinds` has a LenzCellKind for each cell, or is NULL for all full. `fixed_faces` is not 0
 * for each face of the topology whose tangential trace is prescribed, or is NULL for none. */
LenzSpace *lenz_space_new(const LenzMesh *mesh, int order, const uint8_t *cell_kinds,
                          const uint8_t *fixed_faces);

/* The `fixed_faces` that fix the whole boundary. Free with g_free(). */
uint8_t *lenz_space_boundary_faces(const LenzMesh *mesh);

LenzSpace *lenz_space_ref(const LenzSpace *space);
void lenz_space_unref(LenzSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSpace, lenz_space_unref)

/* The dof of each function of the basis in a cell; LENZ_NONE for those left out. */
void lenz_space_cell_dofs(const LenzSpace *space, LenzIndex cell, LenzIndex *dofs);

/* Calls `visit` for every cell, in threads, but never at once for two cells that share a dof. The
 * order in which a dof's cells come does not depend on the number of threads. */
void lenz_space_visit_cells(const LenzSpace *space, void (*visit)(LenzIndex cell, void *data),
                            void *data);
