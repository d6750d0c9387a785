/* The guaranteed intervals of a solution's outputs. */
#pragma once

#include "estimate/dual/quantity.h"
#include "estimate/estimate.h"

/* Adds to the certificate the adjoints that tighten the loss in one body, or in every body if that
 * is -1. Returns the pair of each body, -1 where there is none, to be freed with g_free(). A lone
 * conductor needs no adjoint. */
int *lenz_intervals_add_loss_adjoints(LenzCertificate *certificate, int body, GError **error);

/* Appends to `outputs` the energy, the losses, and the coils' inductances and resistances. Each has
 * the primal solution's value. `loss_pairs` comes from the function above, or is NULL. */
void lenz_intervals_append(const LenzCertificate *certificate, const int *loss_pairs,
                           GArray *outputs);

/* For any estimator with a `bound` on the error of a static solution: appends the interval of the
 * energy, and that of the inductance if one coil is the only source. */
void lenz_intervals_append_from_bound(const LenzSolution *solution, double bound, GArray *outputs);

/* The output that solve.goal names, or NULL if there is none among these. */
LenzOutput *lenz_intervals_find_goal(const LenzProject *project, const GArray *outputs);

/* If the goal is among the estimate's intervals, its `accuracy` becomes the furthest that the true
 * value can be from the goal's, relative to it. */
void lenz_intervals_set_accuracy(const LenzProject *project, LenzEstimate *estimate);
