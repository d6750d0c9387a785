/* How well an estimator finds the cells with a large error: the measures of Beck, Hiptmair, Hoppe
 * and Wohlmuth (2000). The effectivity is simply the estimate over the error. */
#pragma once

#include "mesh/mesh.h"

/* Both the estimate and the error are marked by the average strategy with this theta. */
#define LENZ_QUALITY_THETA 0.95

typedef struct {
    double mu1; /* the share of cells that are marked wrongly */
    double mu2; /* the relative change that this makes to the squared error after refinement */
    double mu3; /* the distance between the two distributions over the cells */
} LenzQuality;

typedef enum {
    LENZ_DECISION_RIGHT,
    LENZ_DECISION_NEEDLESS, /* marked, though its error is small */
    LENZ_DECISION_MISSED,   /* not marked, though its error is large */
} LenzDecision;

/* Takes the squares for each cell. `decisions`, unless NULL, receives a LenzDecision for each. The
 * measures are NAN where the estimate or the error is zero throughout. */
LenzQuality lenz_quality_measure(const LenzMesh *mesh, const double *estimate_squares,
                                 const double *error_squares, uint8_t *decisions);
