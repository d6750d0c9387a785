/* What an excitation puts into the primal equation: a load, and data on the walls. */
#pragma once

#include "physics/problem.h"

/* Adds `amplitude` times the excitation's f and g at the points; either array may be NULL. */
void lenz_excitation_add_source(const LenzProblem *problem, int excitation,
                                double complex amplitude, const LenzCellPoints *at, LenzPhasor3 *f,
                                LenzPhasor3 *g);

/* The load of an excitation at unit amplitude, with the problem's width. */
LenzField *lenz_excitation_new_load(const LenzProblem *problem, int excitation,
                                    const LenzSpace *space);

/* Sets the fixed dofs of `field` to the excitation's boundary data. */
void lenz_excitation_set_boundary(const LenzProblem *problem, int excitation, LenzField *field);

/* The potential of the applied field in all of the domain, which every space holds exactly. */
LenzField *lenz_applied_field_new(const LenzProblem *problem, const LenzSpace *space);
