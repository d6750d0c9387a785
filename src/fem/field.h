/* A vector of a space: a field, or a load, whose entries are integrals against the basis. */
#pragma once

#include "fem/space.h"

typedef struct {
    LenzSpace *space;
    int width;      /* 1 for real values, 2 for complex ones */
    double *values; /* n_dofs x width; real and imaginary parts alternate */
} LenzField;

/* Starts at zero, and keeps a reference to the space. */
LenzField *lenz_field_new(const LenzSpace *space, int width);
LenzField *lenz_field_copy(const LenzField *field);
void lenz_field_free(LenzField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzField, lenz_field_free)

static inline double complex lenz_field_get(const LenzField *field, LenzIndex dof)
{
    const double *value = field->values + (size_t)dof * (size_t)field->width;
    return field->width == 2 ? value[0] + I * value[1] : value[0];
}

/* A real field takes the real part. */
static inline void lenz_field_set(LenzField *field, LenzIndex dof, double complex value)
{
    double *entry = field->values + (size_t)dof * (size_t)field->width;
    entry[0] = creal(value);
    if (field->width == 2)
        entry[1] = cimag(value);
}

/* field += factor other, in one space. The widths may differ. */
void lenz_field_add_scaled(LenzField *field, double complex factor, const LenzField *other);
void lenz_field_scale(LenzField *field, double complex factor);

/* Makes the boundary data zero. */
void lenz_field_clear_fixed(LenzField *field);

/* Adds the Whitney field whose line integral along each edge of the topology is given. */
void lenz_field_add_edge_values(LenzField *field, double complex factor, const double *edge_values);

/* The sum of a_i b_i, and of conj(a_i) b_i. For a load and a field: the load's functional. */
double complex lenz_field_dot(const LenzField *a, const LenzField *b);
double complex lenz_field_dot_conjugate(const LenzField *a, const LenzField *b);

/* The field and its curl at the tabulated points of a cell; either array may be NULL. */
void lenz_field_evaluate(const LenzField *field, const LenzTabulation *tabulation, LenzIndex cell,
                         const LenzCellMap *map, LenzPhasor3 *values, LenzPhasor3 *curls);

/* div u and curl curl u there; either array may be NULL. */
void lenz_field_evaluate_derivatives(const LenzField *field, const LenzTabulation *tabulation,
                                     LenzIndex cell, const LenzCellMap *map,
                                     double complex *divergences, LenzPhasor3 *curl_curls);

/* The field and its curl at one reference point, without a tabulation; either may be NULL. */
void lenz_field_evaluate_at(const LenzField *field, LenzIndex cell, LenzVec3 reference,
                            LenzPhasor3 *value, LenzPhasor3 *curl);
