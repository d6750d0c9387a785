/* All that a transient needs to go on after a step. */
#pragma once

#include "study/folder.h"
#include "study/transient/discrete.h"

/* Saved as it stands, so a change to it needs a new version of the file. */
typedef struct {
    int64_t n_steps, total_cells;
    double time;
    double last_step, next_step; /* their lengths; the next may still be cut to fit a corner */
    double last_jump;            /* of the sources, or the start */
    double energy;               /* the largest lenz_discrete_own_energy(), known or foreseen */
    /* Integrals over time of the loss and of squares. */
    double heat, time_estimate2, space_estimate2, error2, norm2;
} LenzProgress;

typedef struct {
    LenzProgress progress;
    LenzMesh *mesh;
    GBytes *h, *amplitudes; /* of the state */
    GBytes *linkage_slopes; /* for each source, over the last step */
} LenzCheckpoint;

bool lenz_checkpoint_save(const LenzFolder *folder, const LenzProgress *progress,
                          const LenzTransientState *state, const double *linkage_slopes,
                          GError **error);

/* NULL if the folder has none that can be read. */
LenzCheckpoint *lenz_checkpoint_load(const LenzFolder *folder);
void lenz_checkpoint_free(LenzCheckpoint *checkpoint);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCheckpoint, lenz_checkpoint_free)

/* Fills a state on the checkpoint's mesh, and the slopes. False if the sizes do not match. */
bool lenz_checkpoint_restore(const LenzCheckpoint *checkpoint, LenzTransientState *state,
                             double *linkage_slopes);
