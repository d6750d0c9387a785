/* Evaluates a basis at points. */
#include "fem/polynomial.h"

/* Writes function i to out[i stride]. */
static void combine_all(const LenzBasis *basis, const double *monomials,
                        const LenzVec3 *coefficients, LenzVec3 *out, size_t stride)
{
    const int n = basis->n_monomials;
    for (int i = 0; out && i < basis->n_functions; i++)
        out[i * stride] = lenz_monomials_combine(n, monomials, coefficients + i * n);
}

void lenz_basis_evaluate(const LenzBasis *basis, LenzVec3 reference, LenzVec3 *values,
                         LenzVec3 *curls)
{
    double monomials[LENZ_MAX_MONOMIALS];
    lenz_monomials_evaluate(basis->degree, reference, monomials);
    combine_all(basis, monomials, basis->values, values, 1);
    combine_all(basis, monomials, basis->curls, curls, 1);
}

LenzTabulation *lenz_tabulation_new(const LenzBasis *basis, int n_points, const LenzVec3 *points)
{
    const size_t n = n_points, size = n * basis->n_functions;
    LenzTabulation *table = g_new(LenzTabulation, 1);
    *table = (LenzTabulation){
        .n_points = n_points,
        .n_functions = basis->n_functions,
        .points = g_memdup2(points, n * sizeof *points),
        .values = g_new(LenzVec3, size),
        .curls = g_new(LenzVec3, size),
        .value_derivatives = g_new(LenzVec3, 3 * size),
        .curl_derivatives = g_new(LenzVec3, 3 * size),
    };
    for (size_t q = 0; q < n; q++) {
        double monomials[LENZ_MAX_MONOMIALS];
        lenz_monomials_evaluate(basis->degree, points[q], monomials);
        combine_all(basis, monomials, basis->values, table->values + q, n);
        combine_all(basis, monomials, basis->curls, table->curls + q, n);
        for (int d = 0; d < 3; d++) {
            lenz_monomials_differentiate(basis->degree, points[q], d, monomials);
            combine_all(basis, monomials, basis->values, table->value_derivatives + 3 * q + d,
                        3 * n);
            combine_all(basis, monomials, basis->curls, table->curl_derivatives + 3 * q + d, 3 * n);
        }
    }
    return table;
}

void lenz_tabulation_free(LenzTabulation *tabulation)
{
    if (!tabulation)
        return;
    g_free(tabulation->points);
    g_free(tabulation->values);
    g_free(tabulation->curls);
    g_free(tabulation->value_derivatives);
    g_free(tabulation->curl_derivatives);
    g_free(tabulation);
}
