/* The goal "field": a weighted mean of one component of B over a ball around a point.
 *
 * The weight depends on the distance from the point alone. Where the ball holds one material and
 * no current, B is harmonic, and the mean equals the value at the point. */
#pragma once

#include "estimate/dual/certificate.h"

/* solve.goal_radius, or else the radius that suits the point. Fails if the point is outside the
 * model and its mirror images. */
bool lenz_point_goal_radius(const LenzProblem *problem, double *radius, GError **error);

/* For fields of up to `order`, on the rule of the certificate. */
LenzDrive *lenz_drive_new_point(const LenzCertificate *certificate, double radius, int order);
