/* Load vectors: the integral of f . v + g . curl v for each basis function v. */
#pragma once

#include "fem/field.h"
#include "fem/quadrature.h"

/* The points of one cell at which a callback is asked for values. */
typedef struct {
    LenzIndex cell;
    const LenzCellMap *map;
    int n_points;
    const LenzVec3 *points; /* in space, in the order of the rule */
} LenzCellPoints;

/* Carries reference points into the cell, writing them to `points`. */
static inline LenzCellPoints lenz_cell_points(LenzIndex cell, const LenzCellMap *map, int n_points,
                                              const LenzVec3 *reference, LenzVec3 *points)
{
    for (int q = 0; q < n_points; q++)
        points[q] = lenz_cell_map_point(map, reference[q]);
    return (LenzCellPoints){cell, map, n_points, points};
}

/* Writes a vector for each point into `values`, which start at zero. Several threads call it at
 * once; lenz_threads_index() tells them apart. */
typedef void (*LenzVectorFunc)(const LenzCellPoints *at, LenzPhasor3 *values, void *data);

typedef struct {
    const LenzRule *rule;
    const uint8_t *cells; /* not 0 for the cells to integrate over; NULL for all */
    LenzVectorFunc f;     /* may be NULL */
    LenzVectorFunc g;     /* may be NULL */
    void *data;
} LenzSource;

void lenz_load_add(LenzField *load, const LenzSource *source);
