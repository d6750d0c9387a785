/* The drives of adjoint problems: what each measures of a solution is a goal. They hold for the
 * rule of the certificate, which must outlive them. */
#pragma once

#include "estimate/dual/certificate.h"

/* The integral of q . B over the model as meshed, with q from solve.goal_weight. */
LenzDrive *lenz_drive_new_weight(const LenzCertificate *certificate, GError **error);

/* What that drive measures of physics.exact_curl; NAN if the project gives none. */
double lenz_drive_read_exact(const LenzCertificate *certificate, const LenzDrive *drive);

/* conj(x_h[1]) . x[1] over a body: half the change of its loss, to first order. */
LenzDrive *lenz_drive_new_body_loss(const LenzCertificate *certificate, int body);
