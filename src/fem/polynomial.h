/* Polynomials in the reference coordinates. Monomials are listed by degree, so the first
 * lenz_monomial_count(d) of them span degree d. They are powers of the offset from the
 * tetrahedron's centroid, where they cancel least. */
#pragma once

#include "fem/basis.h"

#define LENZ_MAX_MONOMIALS ((LENZ_MAX_ORDER + 1) * (LENZ_MAX_ORDER + 2) * (LENZ_MAX_ORDER + 3) / 6)

typedef struct {
    int degree;
    double coefficients[LENZ_MAX_MONOMIALS];
} LenzPolynomial;

/* The function constant + slope . x */
typedef struct {
    double constant;
    LenzVec3 slope;
} LenzLinear;

static inline int lenz_monomial_count(int degree)
{
    return (degree + 1) * (degree + 2) * (degree + 3) / 6;
}

void lenz_monomials_evaluate(int degree, LenzVec3 point, double *values);
void lenz_monomials_differentiate(int degree, LenzVec3 point, int axis, double *derivatives);

/* The sum of monomials[m] coefficients[m]. */
static inline LenzVec3 lenz_monomials_combine(int count, const double *monomials,
                                              const LenzVec3 *coefficients)
{
    LenzVec3 sum = {0};
    for (int m = 0; m < count; m++)
        sum = lenz_vec3_add_scaled(sum, monomials[m], coefficients[m]);
    return sum;
}

static inline LenzPolynomial lenz_polynomial_one(void)
{
    return (LenzPolynomial){.coefficients = {1}};
}

/* p *= factor^power */
void lenz_polynomial_multiply(LenzPolynomial *p, LenzLinear factor, int power);

/* Writes the gradient as a vector for each monomial of lower degree. */
void lenz_polynomial_gradient(const LenzPolynomial *p, LenzVec3 *gradient);
