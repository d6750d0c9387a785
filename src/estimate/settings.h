/* What the choice of an estimator depends on, from the project alone. */
#pragma once

#include "model/project.h"

gboolean lenz_project_has_hexahedra(const LenzProject *project);

/* The value of beta in a model problem; NAN if it varies or its formula is wrong. */
double lenz_project_constant_beta(const LenzProject *project);
