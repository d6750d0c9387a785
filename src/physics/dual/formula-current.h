/* A source current that is given by formulas, as the curl of a discrete source field.
 *
 * The field is a least-squares fit one order above the solution, so that the defect, which is the
 * current less the field's curl, falls faster than the error. */
#pragma once

#include "physics/dual/drive.h"

typedef struct LenzFormulaCurrent LenzFormulaCurrent;

/* The problem and the rule must outlive the result. */
LenzFormulaCurrent *lenz_formula_current_new(const LenzProblem *problem, int order,
                                             const LenzRule *rule, GError **error);
void lenz_formula_current_free(LenzFormulaCurrent *current);

/* Replaces the current in `s` by an addition to `q` and a `defect`. */
void lenz_formula_current_move_to_field(const LenzFormulaCurrent *current, const LenzCellPoints *at,
                                        LenzDriveValue *values);

/* Sets the oscillation of the drive that does so, and its caveat if that is no true bound. */
void lenz_formula_current_bound_defect(const LenzFormulaCurrent *current, LenzDrive *drive);
