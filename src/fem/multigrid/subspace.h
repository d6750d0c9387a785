/* Subspaces of the coarsest multigrid level on which a library solver can work. Their sum is the
 * level's free subspace, up to the kernel of the operator. */
#pragma once

#include "fem/multigrid/nodal.h"
#include "linalg/ams.h"

typedef struct {
    LenzEmbedding *basis; /* into the level's dofs */
    LenzMatrix *matrix;   /* of K + M in that basis */
} LenzSubspace;

void lenz_subspace_clear(LenzSubspace *subspace);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzSubspace, lenz_subspace_clear)

/* Joins the vertices into sets (mesh/disjoint-sets.h) between which a gradient has no energy, or so
 * little that a factorisation of the edges would lose it to rounding. `positive` is K + M, and
 * `nodal` may be NULL. Free with g_free(). */
LenzIndex *lenz_subspace_rigid_sets(const LenzMatrix *positive, const LenzSkeleton *skeleton,
                                    const LenzNodalLevel *nodal);

/* The free edges but for a spanning tree of the sets, and a potential at each vertex that has a
 * tied edge. This gauge removes the kernel, along which a merely shifted factor would blow rounding
 * errors up until they stall the iteration. */
LenzSubspace lenz_subspace_gauged(const LenzMatrix *positive, const LenzSkeleton *skeleton,
                                  const LenzIndex *sets);

/* The gradients of potentials that are constant on each set, as far as they have energy. */
LenzSubspace lenz_subspace_potentials(const LenzSkeleton *skeleton, const LenzNodalLevel *nodal,
                                      const LenzIndex *sets);

/* The free edges. */
LenzSubspace lenz_subspace_edges(const LenzMatrix *positive, const LenzSkeleton *skeleton);

/* AMS for those edges, not yet set up. `shift` is the share of the diagonal to add. */
LenzAms *lenz_subspace_new_ams(const LenzSubspace *edges, const LenzSkeleton *skeleton,
                               double shift, GError **error);
