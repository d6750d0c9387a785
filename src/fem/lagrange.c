#include "fem/lagrange.h"

#include <glib.h>
#include <stdbool.h>

#define MAX_DEGREE 24

int lenz_lagrange_size(const LenzShape *shape, int degree)
{
    const int n = degree + 1;
    return shape->type == LENZ_CELL_TET ? n * (n + 1) * (n + 2) / 6 : n * n * n;
}

/* Steps to the next site of the lattice; false after the last. */
static bool next_site(const LenzShape *shape, int degree, int site[3])
{
    for (int d = 0; d < 3; d++) {
        site[d]++;
        if ((shape->type == LENZ_CELL_TET ? site[0] + site[1] + site[2] : site[d]) <= degree)
            return true;
        site[d] = 0;
    }
    return false;
}

void lenz_lagrange_points(const LenzShape *shape, int degree, LenzVec3 *points)
{
    int site[3] = {0};
    do {
        *points++ = degree ? lenz_vec3((double)site[0] / degree, (double)site[1] / degree,
                                       (double)site[2] / degree)
                           : lenz_shape_centroid(shape);
    } while (next_site(shape, degree, site));
}

typedef struct {
    double value, slope;
} Factor;

/* Silvester's polynomials: factor i is 1 at t = i / degree and 0 at the lattice points below. */
static void silvester(int degree, double t, Factor *factors)
{
    factors[0] = (Factor){1, 0};
    for (int i = 0; i < degree; i++) {
        const double term = (degree * t - i) / (i + 1);
        factors[i + 1] = (Factor){factors[i].value * term,
                                  factors[i].slope * term + factors[i].value * degree / (i + 1)};
    }
}

void lenz_lagrange_evaluate(const LenzShape *shape, int degree, LenzVec3 reference, double *values,
                            LenzVec3 *gradients)
{
    g_return_if_fail(degree >= 0 && degree <= MAX_DEGREE);
    const bool is_tet = shape->type == LENZ_CELL_TET;
    Factor along[3][MAX_DEGREE + 1], rest[MAX_DEGREE + 1];
    for (int d = 0; d < 3; d++) {
        silvester(degree, reference.at[d], along[d]);
        if (is_tet)
            continue;
        silvester(degree, 1 - reference.at[d], rest);
        for (int i = 0; i <= degree; i++) {
            const Factor a = along[d][i], b = rest[degree - i];
            along[d][i] = (Factor){a.value * b.value, a.slope * b.value - a.value * b.slope};
        }
    }
    silvester(degree, 1 - reference.x - reference.y - reference.z, rest);
    int site[3] = {0};
    do {
        const Factor x = along[0][site[0]], y = along[1][site[1]], z = along[2][site[2]];
        const Factor r = rest[is_tet ? degree - site[0] - site[1] - site[2] : 0];
        const double product = x.value * y.value * z.value, shared = -product * r.slope;
        if (values)
            *values++ = product * r.value;
        if (gradients)
            *gradients++ = lenz_vec3(x.slope * y.value * z.value * r.value + shared,
                                     x.value * y.slope * z.value * r.value + shared,
                                     x.value * y.value * z.slope * r.value + shared);
    } while (next_site(shape, degree, site));
}
