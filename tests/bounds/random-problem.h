/* Small polyhedral problems, drawn from a seed. */
#pragma once

#include "physics/run.h"

/* A distorted grid of 750 tetrahedra with up to three conducting or magnetic bodies, which may have
 * holes and cavities and touch the walls; up to two coils of any kind; perhaps an applied field;
 * walls of both kinds; and a goal. Skin depths run from ten cells down to a thirtieth of one. */
Run *random_problem_new(GRand *random);
