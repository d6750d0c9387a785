/* A field within one cell. */
#pragma once

#include "fem/load.h"

/* For each function of the basis: the real part, and the imaginary part if the field has one. */
typedef struct {
    double parts[2][LENZ_MAX_CELL_DOFS];
} LenzCellCoefficients;

/* Functions that the space leaves out get 0. */
void lenz_field_gather(const LenzField *field, LenzIndex cell, LenzCellCoefficients *coefficients);

static inline LenzVec3 *lenz_phasor3_part(LenzPhasor3 *phasor, int part)
{
    return part ? &phasor->im : &phasor->re;
}

/* Carries reference points into the cell, writing them to `points`. */
static inline LenzCellPoints lenz_cell_points(LenzIndex cell, const LenzCellMap *map, int n_points,
                                              const LenzVec3 *reference, LenzVec3 *points)
{
    for (int q = 0; q < n_points; q++)
        points[q] = lenz_cell_map_point(map, reference[q]);
    return (LenzCellPoints){cell, map, n_points, points};
}
