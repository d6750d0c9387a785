/* The gradients of one multigrid level. The curl does not see them, so relaxing edges leaves their
 * error untouched; Hiptmair's remedy is to relax them as nodal potentials. */
#pragma once

#include "fem/multigrid/skeleton.h"
#include "fem/operator-private.h"

typedef struct {
    LenzIndex *numbers;      /* for each vertex; LENZ_NONE where pinned, or where b = 0 all round */
    LenzEmbedding *gradient; /* into the level's dofs */
    LenzMatrix *matrix;      /* the integral of |b| grad p . grad q */
} LenzNodalLevel;

/* For the first level whose dofs are all Whitney's. NULL when b is 0 everywhere. */
LenzNodalLevel *lenz_nodal_level_new(const LenzOperator *op, const LenzSkeleton *skeleton);

/* Gives the nodal prolongation from the new level too. */
LenzNodalLevel *lenz_nodal_level_coarsen(const LenzNodalLevel *level, const LenzSkeleton *fine,
                                         const LenzSkeleton *coarse, LenzEmbedding **prolongation);

void lenz_nodal_level_free(LenzNodalLevel *level);
