/* The energies and losses of a static or harmonic solution, and the check of its power balance. */
#pragma once

#include "physics/solution.h"

/* Sets the solution's `totals` and `norm` by quadrature of its fields. */
void lenz_balance_integrate(LenzSolution *solution);

/* Fails with LENZ_ERROR_SOLVER unless the power that the terminals and the other sources supply
 * equals the loss and the stored energy, as nearly as the linear solver allows. `loads` and
 * `residuals` hold a field for each excitation. */
bool lenz_balance_check(const LenzSolution *solution, const GPtrArray *loads,
                        const GPtrArray *residuals, GError **error);
