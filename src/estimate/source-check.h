/* Tests by finite differences whether the formulas of a model problem fit each other. */
#pragma once

#include "model/project.h"

typedef enum {
    LENZ_MISFIT_NONE,
    LENZ_MISFIT_POTENTIAL,  /* `exact` is not the gradient of `exact_potential` */
    LENZ_MISFIT_CURL,       /* `exact_curl` is not the curl of `exact` */
    LENZ_MISFIT_SOURCE,     /* `source` is not curl chi curl u + beta u */
    LENZ_MISFIT_DIVERGENCE, /* `source` has a divergence where beta is zero */
} LenzMisfit;

/* Takes milliseconds and needs no mesh. Returns the first misfit, and in `message` a translated
 * sentence with a point and both values there. Formulas that do not compile, and projects other
 * than model problems on a grid, have no misfit. */
LenzMisfit lenz_source_check(const LenzProject *project, char **message);
