/* What the choice of an estimator depends on, from the project alone. */
#pragma once

#include "model/project.h"

bool lenz_project_has_hexahedra(const LenzProject *project);

/* The coefficients of a model problem; NAN where one varies or its formula is wrong. */
double lenz_project_constant_chi(const LenzProject *project);
double lenz_project_constant_beta(const LenzProject *project);
