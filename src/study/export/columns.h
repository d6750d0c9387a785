/* A step's data as the flat, real columns that other programs' mesh formats hold. */
#pragma once

#include "study/step.h"

typedef enum {
    LENZ_COLUMN_ARRAY,
    LENZ_COLUMN_REAL,
    LENZ_COLUMN_IMAGINARY,
    LENZ_COLUMN_LOSS_DENSITY,
} LenzColumnKind;

typedef struct {
    char *name; /* a phasor B gives "B_re" and "B_im" */
    LenzColumnKind kind;
    int n_components;
    const float *array;
    const LenzStepField *field;
} LenzColumn;

/* An array of LenzColumn, which borrows from the step. */
GArray *lenz_columns_new(const LenzStep *step);

/* A scalar is in the first component. */
LenzVec3 lenz_column_value(const LenzStep *step, const LenzColumn *column, LenzIndex cell,
                           LenzVec3 reference);

/* The cell's local vertices in the order that VTK and Gmsh both want, which is right-handed. */
const uint8_t *lenz_export_corner_order(const LenzMesh *mesh, LenzIndex cell);
