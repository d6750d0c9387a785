#include "fem/polynomial.h"

#define CENTRE 0.25

static int monomial_index(const int powers[3])
{
    const int tail = powers[1] + powers[2];
    return lenz_monomial_count(powers[0] + tail - 1) + tail * (tail + 1) / 2 + powers[2];
}

static void next_monomial(int powers[3])
{
    if (powers[1] > 0) {
        powers[1]--;
        powers[2]++;
        return;
    }
    const int tail = powers[2];
    powers[2] = 0;
    powers[1] = powers[0] > 0 ? tail + 1 : 0;
    powers[0] = powers[0] > 0 ? powers[0] - 1 : tail + 1;
}

/* `axis` is the one to differentiate along, or -1. */
static void evaluate(int degree, LenzVec3 point, int axis, double *out)
{
    double factors[3][LENZ_MAX_ORDER + 1];
    for (int d = 0; d < 3; d++) {
        double power = 1;
        factors[d][0] = d == axis ? 0 : 1;
        for (int i = 1; i <= degree; i++) {
            factors[d][i] = power * (d == axis ? i : point.at[d] - CENTRE);
            power *= point.at[d] - CENTRE;
        }
    }
    for (int total = 0; total <= degree; total++)
        for (int tail = 0; tail <= total; tail++)
            for (int k = 0; k <= tail; k++)
                *out++ = factors[0][total - tail] * factors[1][tail - k] * factors[2][k];
}

void lenz_monomials_evaluate(int degree, LenzVec3 point, double *values)
{
    evaluate(degree, point, -1, values);
}

void lenz_monomials_differentiate(int degree, LenzVec3 point, int axis, double *derivatives)
{
    evaluate(degree, point, axis, derivatives);
}

void lenz_polynomial_multiply(LenzPolynomial *p, LenzLinear factor, int power)
{
    g_assert(p->degree + power <= LENZ_MAX_ORDER);
    const double at_centre =
        factor.constant + CENTRE * (factor.slope.x + factor.slope.y + factor.slope.z);
    for (; power > 0; power--) {
        LenzPolynomial product = {.degree = p->degree + 1};
        int powers[3] = {0};
        for (int m = 0; m < lenz_monomial_count(p->degree); m++, next_monomial(powers)) {
            product.coefficients[m] += at_centre * p->coefficients[m];
            for (int d = 0; d < 3; d++) {
                powers[d]++;
                product.coefficients[monomial_index(powers)] +=
                    factor.slope.at[d] * p->coefficients[m];
                powers[d]--;
            }
        }
        *p = product;
    }
}

void lenz_polynomial_gradient(const LenzPolynomial *p, LenzVec3 *gradient)
{
    int powers[3] = {0};
    for (int m = 0; m < lenz_monomial_count(p->degree - 1); m++, next_monomial(powers))
        for (int d = 0; d < 3; d++) {
            powers[d]++;
            gradient[m].at[d] = powers[d] * p->coefficients[monomial_index(powers)];
            powers[d]--;
        }
}
