/* The numbering of a space, for assembly and multigrid. */
#pragma once

#include "fem/space.h"
#include "linalg/parts.h"

#define LENZ_MAX_CELL_ENTITIES 12

struct LenzSpacePrivate {
    LenzParts parts;
    int n_kinds; /* how many kinds of entity have dofs at this order */
    LenzIndex *first_dofs[LENZ_N_ENTITY_KINDS];
    uint8_t *flags[LENZ_N_ENTITY_KINDS];
    uint8_t *border_cells; /* not 0 for a cell with a dof in the separator */
    bool has_tied_dofs;
};

/* The dofs of an edge, a face or a cell's interior follow each other, as do their functions. */
typedef struct {
    LenzIndex first_dof;
    int16_t first_function, count;
} LenzDofBlock;

/* The blocks of a cell's edges, then from order 2 its faces, then from order 3 its interior.
 * Returns how many they are. */
int lenz_space_cell_blocks(const LenzSpace *space, LenzIndex cell,
                           LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES]);
