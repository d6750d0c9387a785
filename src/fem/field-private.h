/* A field within one cell. */
#pragma once

#include "fem/load.h"

/* For each function of the basis: the real part, and the imaginary part if the field has one. */
typedef struct {
    double parts[2][LENZ_MAX_CELL_DOFS];
} LenzLocalField;

/* Functions that the space leaves out get 0. */
void lenz_field_gather(const LenzField *field, LenzIndex cell, LenzLocalField *coefficients);

static inline LenzVec3 *lenz_phasor3_part(LenzPhasor3 *phasor, int part)
{
    return part ? &phasor->im : &phasor->re;
}
