/* The steps of equilibration on faces and at nodes. */
#pragma once

#include "estimate/equilibrated/reconstruction.h"

/* Changes the potentials of the cells so that the field has no tangential jump between them, and
 * no tangential part on flux-normal walls. */
void lenz_reconstruction_remove_jumps(LenzReconstruction *reconstruction);

/* The size, in the energy norm, of the tangential jumps that are left. They vanish if f is a
 * divergence-free polynomial below the order in each cell and u_h solves its equation exactly. */
double lenz_reconstruction_defect(const LenzReconstruction *reconstruction);
