/* Chooses the cells to refine from their squared indicators, in linear time. */
#pragma once

#include "base/index.h"
#include "model/project.h"

/* bulk:    the fewest cells whose squares sum to theta times the sum of all (Dörfler)
 * average: the cells whose square exceeds theta times the mean square (Beck et al.)
 * maximum: the cells whose indicator is at least theta times the largest
 *
 * A theta of 0 stands for this default. */
double lenz_marking_default_theta(LenzMarkingChoice marking);

/* Sets marks[cell] to 1 or 0 and returns the number of ones. Cells whose squares agree to rounding
 * are marked alike, so symmetric meshes stay so. At least one is marked unless all are zero. */
LenzIndex lenz_mark(LenzMarkingChoice marking, double theta, const double *squares,
                    LenzIndex n_cells, uint8_t *marks);

/* The square from which lenz_mark() marks a cell; infinite if all are zero. */
double lenz_marking_threshold(LenzMarkingChoice marking, double theta, const double *squares,
                              LenzIndex n_cells);
