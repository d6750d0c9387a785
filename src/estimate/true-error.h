/* The error of a solution, against an exact solution or a finer one.
 *
 * Each function returns its square for every cell, to be freed with g_free(). Pass the norm_kind
 * of the estimate, and use lenz_squares_total() for the whole. */
#pragma once

#include "estimate/estimate.h"

/* Whether the project gives an exact solution. */
bool lenz_true_error_is_known(const LenzProblem *problem);

/* Cells in which the exact solution is singular or has a kink are subdivided. A missing
 * `exact_curl` is found by differences. Fails if a formula gives a value that is not finite. */
double *lenz_true_error_squares(const LenzSolution *solution, LenzNorm norm, GError **error);

/* The distance from `finer` to the `field` of an earlier step of the same project, for each cell
 * of that field's mesh. Only the field need be kept of that step. NULL if the meshes are not
 * related. */
double *lenz_distance_squares(const LenzField *field, const LenzSolution *finer, LenzNorm norm);

/* The size of the solution itself: not a square, and for the whole mesh. */
double lenz_solution_norm(const LenzSolution *solution, LenzNorm norm);
