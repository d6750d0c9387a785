/* The functions in which the implicit estimator solves its local problems. */
#pragma once

#include "estimate/local-functions.h"

/* How much higher the order of the bubbles on tetrahedra is than that of the solution. Two orders
 * above the lowest, faces get their first gradient. */
#define LENZ_BUBBLE_EXTRA_ORDER 2

/* A cell has one local problem for each of its groups. A group holds the bubbles of one face, then
 * those of the cell. A hexahedron has one group: the nine bubbles of Izsák, Harutyunyan and van der
 * Vegt (2008) in their order, none of which has a tangential trace. */
typedef struct {
    int n_groups;
    int n_face, n_cell;
    LenzRule *rule;
    LenzLocalFunctions *values[4], *curls[4];
} LenzBubbles;

/* For a solution of `order`, whose residual will be sampled with a rule of `degree`. */
LenzBubbles *lenz_bubbles_new(const LenzShape *shape, int order, int degree);
void lenz_bubbles_free(LenzBubbles *bubbles);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzBubbles, lenz_bubbles_free)

static inline int lenz_bubbles_per_cell(const LenzBubbles *bubbles)
{
    return bubbles->n_groups * bubbles->n_face + bubbles->n_cell;
}
