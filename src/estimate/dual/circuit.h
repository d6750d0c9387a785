/* Sums of pairs that meet the conditions at the coils' terminals exactly.
 *
 * The bounds need the dual field to carry a solid coil's given current, and the primal field to
 * induce a stranded coil's given voltage. Each function solves for the weights of the coils that
 * make it so, and returns the weights of all pairs, to be freed with g_free(). */
#pragma once

#include "estimate/dual/certificate.h"

/* Whether the circuit fixes the coil's voltage and leaves its current to the field. */
bool lenz_circuit_fixes_voltage(const LenzProblem *problem, int coil);

/* The problem itself. */
double complex *lenz_circuit_solution(const LenzCertificate *certificate);

/* The adjoints of the loss and of the energy. The equations are complex symmetric, so these are the
 * problem with conjugate data, and for the energy with the sign of the potential's data turned. */
double complex *lenz_circuit_loss_adjoint(const LenzCertificate *certificate);
double complex *lenz_circuit_energy_adjoint(const LenzCertificate *certificate);

/* No sources but one: an added pair, or one volt or ampere (whichever is fixed) at a coil. */
double complex *lenz_circuit_pair_response(const LenzCertificate *certificate, int pair);
double complex *lenz_circuit_coil_response(const LenzCertificate *certificate, int coil);

/* One ampere in a coil, with all others open. `pair` stands for that coil: its own index, or that
 * of an added pair with the same drive. */
double complex *lenz_circuit_unit_current(const LenzCertificate *certificate, int coil, int pair);

/* What the drive of `pair` measures of a sum of pairs. */
double complex lenz_circuit_reading(const LenzCertificate *certificate, int pair,
                                    const double complex *weights);
