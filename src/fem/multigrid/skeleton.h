/* The edges behind the Whitney dofs of one multigrid level, and how they coarsen.
 *
 * No cells are needed. A level drops every vertex that halves an edge and is no longer a parent
 * itself, so the mesh size at most doubles anywhere, and the dropped vertices are interpolated from
 * their parents. That fixes the prolongation of the edges too, such that it commutes with the
 * gradient. */
#pragma once

#include "fem/operator-private.h"
#include "linalg/embedding.h"

typedef struct {
    const LenzMesh *mesh;
    LenzParts parts;
    LenzIndex (*ends)[2]; /* for each dof: from and to; LENZ_NONE twice for a higher function */
    uint8_t *states;      /* for each dof: a LenzDofState */
    uint8_t *has_mass;    /* for each Whitney dof: b is not 0 somewhere in its support */
    /* For each vertex: LENZ_NONE, or if a gradient there would change a fixed dof, a vertex that
     * stands for that connected piece of wall. */
    LenzIndex *walls;
    uint8_t *leaves; /* for each vertex: the next level drops it; NULL until that is made */
    bool has_higher_dofs;
} LenzSkeleton;

/* The finest level. The operator must outlive it and all that is made from it. */
LenzSkeleton *lenz_skeleton_new(const LenzOperator *op);
void lenz_skeleton_free(LenzSkeleton *skeleton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSkeleton, lenz_skeleton_free)

/* The next level, which has no fixed dofs: the Whitney dofs alone if there are higher ones, or else
 * coarser edges. Gives the prolongation from it, and that map's rows. NULL on the first mesh. */
LenzSkeleton *lenz_skeleton_coarsen(LenzSkeleton *fine, LenzEmbedding **prolongation,
                                    LenzTermRows *rows);

/* The dofs whose `keep` is not 0, as a level on which all others are fixed. Gives its embedding and
 * that map's rows. */
LenzSkeleton *lenz_skeleton_select(const LenzSkeleton *whole, const uint8_t *keep,
                                   LenzEmbedding **embedding, LenzTermRows *rows);

static inline bool lenz_skeleton_is_pinned(const LenzSkeleton *skeleton, LenzIndex vertex)
{
    return skeleton->walls[vertex] != LENZ_NONE;
}

/* A vertex as a combination of vertices of the next level. Returns the number of terms. */
static inline int lenz_skeleton_interpolate(const LenzSkeleton *fine, LenzIndex vertex,
                                            LenzTerm terms[2])
{
    if (!fine->leaves[vertex]) {
        terms[0] = (LenzTerm){vertex, 1};
        return 1;
    }
    for (int k = 0; k < 2; k++)
        terms[k] = (LenzTerm){fine->mesh->parents[vertex][k], 0.5F};
    return 2;
}

/* Writes the gradient of the vertices whose `numbers` are not LENZ_NONE into row `dof`, starting at
 * term `at`, and returns the next term. */
static inline LenzIndex lenz_skeleton_add_gradient(const LenzSkeleton *skeleton, LenzIndex dof,
                                                   const LenzIndex *numbers, LenzTermRows *rows,
                                                   LenzIndex at)
{
    for (int k = 0; k < 2 && skeleton->ends[dof][0] != LENZ_NONE; k++)
        if (numbers[skeleton->ends[dof][k]] != LENZ_NONE)
            rows->terms[at++] = (LenzTerm){numbers[skeleton->ends[dof][k]], k ? 1 : -1};
    return at;
}
