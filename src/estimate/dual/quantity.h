/* Outputs of a solution with what a certificate knows of their true values. All are in SI units
 * and belong to the whole model. */
#pragma once

#include "estimate/dual/certificate.h"

/* The true value is base + Re(factor error) + rest, where `error` is that of the enclosure. */
typedef struct {
    double value; /* of the primal solution */
    double base;
    double complex factor;
    LenzEnclosure enclosure;
    LenzInterval rest;
    double complex *adjoint, *primal; /* the weights behind the enclosure; owned */
} LenzQuantity;

void lenz_quantity_clear(LenzQuantity *quantity);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzQuantity, lenz_quantity_clear)

LenzInterval lenz_quantity_interval(const LenzQuantity *quantity);

/* The value after Creusé's correction, and a bound on its distance from the true one. */
double lenz_quantity_corrected(const LenzQuantity *quantity);
double lenz_quantity_remainder_bound(const LenzQuantity *quantity);

LenzQuantity lenz_quantity_energy(const LenzCertificate *certificate);
LenzQuantity lenz_quantity_total_loss(const LenzCertificate *certificate);

/* The voltage at coil `row` for one ampere in coil `column`. `row_pair` is `row`, or an added pair
 * with that coil's drive. */
LenzQuantity lenz_quantity_inductance(const LenzCertificate *certificate, int row, int row_pair,
                                      int column);
LenzQuantity lenz_quantity_resistance(const LenzCertificate *certificate, int row, int row_pair,
                                      int column);

/* The real part of `factor` times what the drive of an added pair measures. */
LenzQuantity lenz_quantity_reading(const LenzCertificate *certificate, int pair,
                                   double complex factor);

/* The loss in a body, by the pair that was added for lenz_drive_new_body_loss(). */
LenzQuantity lenz_quantity_body_loss(const LenzCertificate *certificate, int body, int pair);

/* The primal solution's loss in a body, and a wider interval that needs no adjoint. */
double lenz_body_loss_value(const LenzCertificate *certificate, int body);
LenzInterval lenz_body_loss_rough_interval(const LenzCertificate *certificate, int body);
