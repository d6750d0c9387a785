/* The dual estimator for an approximation that jumps between cells, such as that of a
 * discontinuous Galerkin method: Theorem 3.2 of Creusé, Nicaise and Tang. */
#pragma once

#include "estimate/dual/certificate.h"

typedef struct {
    double nonconforming; /* eta_NC: the distance from the averaged, conforming potential */
    double flux;          /* eta_flux: the residual of the material law */
    double estimate;      /* 2 eta_NC + eta_flux + the oscillation */
    double bound;         /* on the error in the broken energy norm; NAN unless guaranteed */
} LenzBrokenEstimate;

/* `coefficients` holds, cell after cell, one for each function of the basis of the certificate's
 * solution. The results leave out mirror images. No stranded coil may be driven by voltage. */
LenzBrokenEstimate lenz_broken_estimate(const LenzCertificate *certificate,
                                        const double complex *coefficients);
