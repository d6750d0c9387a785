/* The coils as ports of a circuit: their impedance matrix, and the amplitudes that give each the
 * current or the voltage that the project asks for. */
#pragma once

#include "physics/solution.h"

/* Sets the amplitudes of the responses, their sum `field`, the terminals and the two matrices.
 * linkages[k * n_excitations + l] is the load of coil k applied to response l, for the whole. */
void lenz_circuit_solve(LenzSolution *solution, const double complex *linkages);
