/* Solves for one excitation at unit amplitude, and checks the result. */
#pragma once

#include "physics/solution.h"

/* Fills solution->responses[excitation] and adds to the solution's iterations and warnings. */
bool lenz_response_solve(LenzSolution *solution, int excitation, const LenzField *load,
                         const LenzSolution *previous, double tolerance, GError **error);
