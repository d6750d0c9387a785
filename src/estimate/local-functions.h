/* The dense algebra of local problems. A symmetric matrix is packed: the rows of its lower
 * triangle, one after another. */
#pragma once

#include "fem/quadrature.h"
#include "mesh/mesh.h"

static inline int lenz_packed_size(int n)
{
    return n * (n + 1) / 2;
}

static inline int lenz_packed_index(int row, int column)
{
    return row >= column ? lenz_packed_size(row) + column : lenz_packed_size(column) + row;
}

/* Replaces the matrix by its factors L D L^T and returns its number of negative eigenvalues. There
 * is no pivoting, which suits matrices that are definite or have two definite blocks. */
int lenz_packed_factor(double *matrix, int n);

/* Replaces the right-hand side by the solution. */
void lenz_packed_solve(const double *factors, int n, double *vector);

/* The quadratic form of a matrix that is not factored. */
double lenz_packed_form(const double *matrix, int n, const double *vector);

/* The images in a cell of the three reference directions, and the cell's volume. */
typedef struct {
    LenzVec3 axes[3];
    double volume;
} LenzFrame;

/* For edge functions and gradients, and for curls. */
LenzFrame lenz_frame_covariant(const LenzCellMap *map);
LenzFrame lenz_frame_piola(const LenzCellMap *map);

/* Vector polynomials on a reference cell, which a frame carries into any cell. */
typedef struct {
    int n;
    const LenzRule *rule;
    LenzVec3 *values; /* [function][point of the rule] */
    double *tensors;  /* [packed entry][6]: mean products of components xx yy zz xy xz yz */
} LenzLocalFunctions;

/* Writes all the functions at a reference point. */
typedef void LenzLocalEvaluator(const void *data, LenzVec3 reference, LenzVec3 *values);

/* The rule is borrowed. `degree` is that of the functions. */
LenzLocalFunctions *lenz_local_functions_new(const LenzShape *shape, int n, int degree,
                                             const LenzRule *rule, LenzLocalEvaluator *evaluate,
                                             const void *data);
void lenz_local_functions_free(LenzLocalFunctions *functions);

/* Writes the packed matrix of the integrals of their products. */
void lenz_local_gram(const LenzLocalFunctions *functions, const LenzFrame *frame, double *matrix);

/* Adds the integral of each function times a field, which is given at the points of the rule and
 * is overwritten. */
void lenz_local_add_moments(const LenzLocalFunctions *functions, const LenzFrame *frame,
                            LenzVec3 *field, double *moments);

/* Writes a linear combination at the points of the rule. */
void lenz_local_combine(const LenzLocalFunctions *functions, const LenzFrame *frame,
                        const double *coefficients, LenzVec3 *field);
