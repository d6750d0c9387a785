/* The field H~ of Gedicke, Geevers and Perugia (2020): close to a curl u_h - g, with no tangential
 * jump, and with curl H~ = f. It comes from local problems on cells, on faces and at nodes. */
#pragma once

#include "estimate/equilibrated/element.h"
#include "physics/solution.h"

typedef struct {
    const LenzSolution *solution;
    LenzSplitElement *element;
    int stride;           /* coefficients of a cell */
    double *coefficients; /* [cell][stride] */
    double *corrections;  /* [cell][node]: the part of the potential that removed the jumps */
    double *compliances;  /* for each cell: the mean of 1 / a */
    double *scales;       /* for each cell: its size over a, which turns amperes^2 into energy */
    bool a_varies;        /* within some cell */
} LenzReconstruction;

/* For a real solution with b = 0 on tetrahedra, and an order that is at least its own. For each
 * cell it writes the integral of |H~ - a curl u_h + g|^2 / a into `squares`, and (h / pi)^2 / a
 * times that of |f - curl H~|^2 into `oscillation`. */
LenzReconstruction *lenz_reconstruction_new(const LenzSolution *solution, int order,
                                            double *squares, double *oscillation);
void lenz_reconstruction_free(LenzReconstruction *reconstruction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzReconstruction, lenz_reconstruction_free)

static inline double *lenz_reconstruction_cell(const LenzReconstruction *reconstruction,
                                               LenzIndex cell)
{
    return reconstruction->coefficients + (size_t)cell * reconstruction->stride;
}
