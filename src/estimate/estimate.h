/* What an estimator says about one solution. It refers to the model as meshed, without mirror
 * images, except for the intervals and the goal, which like all outputs belong to the whole. */
#pragma once

#include "physics/outputs.h"

#define LENZ_ESTIMATE_MAX_PARTS 6

typedef enum {
    LENZ_NORM_ENERGY,     /* the root of the integral of a |curl e|^2 + |b| |e|^2 */
    LENZ_NORM_UNWEIGHTED, /* the same with a = b = 1 */
} LenzNorm;

/* One term of an estimator, to be looked at on its own. */
typedef struct {
    const char *name; /* static, and a key in files, such as "oscillation" */
    double *squares;  /* for each cell */
    double total;     /* the root of their sum */
} LenzEstimatePart;

typedef struct {
    bool present;
    double complex value;      /* of the goal, from the solution */
    double complex correction; /* eta_QOI: the estimate of the true value minus `value` */
    double remainder_bound;    /* on |true value - value - correction|; NAN unless guaranteed */
    double complex error;      /* the true value minus `value`; NAN without an exact solution */
} LenzGoalEstimate;

typedef struct {
    LenzIndex n_cells;
    double *squares; /* each cell's indicator, squared: what marking goes by */
    int n_parts;
    LenzEstimatePart parts[LENZ_ESTIMATE_MAX_PARTS];
    LenzNorm norm_kind; /* that of the next three, and the one to measure the true error in */

    /* These start as NAN. Where an estimator leaves it so, lenz_estimator_run() sets `total` to
     * the root of the sum of `squares`, `norm` to the solution's, and `accuracy` to their ratio. */
    double total;
    double norm;
    double bound;    /* on the error; stays NAN unless it is guaranteed */
    double accuracy; /* what solve.tolerance is held against */

    LenzGoalEstimate goal;
    GArray *intervals;   /* of LenzOutput: they replace the outputs of the same names */
    GArray *details;     /* of LenzOutput: further figures for the summary */
    GPtrArray *warnings; /* of translated sentences */
} LenzEstimate;

/* All squares are zero, the lists are empty, and the norm is the energy norm. */
LenzEstimate *lenz_estimate_new(LenzIndex n_cells);
void lenz_estimate_free(LenzEstimate *estimate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzEstimate, lenz_estimate_free)

/* Returns the new part's squares, all zero, for the estimator to fill. */
double *lenz_estimate_add_part(LenzEstimate *estimate, const char *name);

/* Sets `squares` to the sum of the parts that have been added so far. */
void lenz_estimate_sum_parts(LenzEstimate *estimate);

void lenz_estimate_warn(LenzEstimate *estimate, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The root of the sum. */
double lenz_squares_total(const double *squares, LenzIndex n_cells);
