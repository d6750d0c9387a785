/* The geometry of the bounds, on errors that are known because they were chosen first. */
#include "estimate/dual/enclosure.h"
#include "support/support.h"

/* One magnetic and one electric component, and two more that the error cannot reach. */
enum {
    N = 4
};

typedef struct {
    double complex e[N], r[N];
} Error;

static double complex random_complex(GRand *random)
{
    return exp(g_rand_double_range(random, -3, 3)) * cexp(I * g_rand_double_range(random, 0, 7));
}

/* The potentials' errors lie along (cos t, sin t, 0, 0), and those of the dual fields are normal to
 * that. Even entries are magnetic. */
static Error random_error(GRand *random, double angle, double complex phase)
{
    const double complex primal = random_complex(random), dual = random_complex(random);
    const double complex f[N] = {-sin(angle) * dual, cos(angle) * dual,
                                 0.1 * random_complex(random), 0.1 * random_complex(random)};
    Error error = {{cos(angle) * primal, sin(angle) * primal, 0, 0}, {0}};
    for (int i = 0; i < N; i++)
        error.r[i] = (i % 2 ? phase : 1) * error.e[i] - f[i];
    return error;
}

static LenzResidual residual_of(const Error *error, bool harmonic)
{
    const double complex *r = error->r;
    return (LenzResidual){harmonic, pow(cabs(r[0]), 2) + pow(cabs(r[2]), 2),
                          pow(cabs(r[1]), 2) + pow(cabs(r[3]), 2), 0};
}

static void test_random_errors(const void *data)
{
    const bool harmonic = GPOINTER_TO_INT(data);
    const double complex phase = harmonic ? I : 1;
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    double worst_index = 0, closest = 1;
    for (int trial = 0; trial < 5000; trial++) {
        const double angle = g_rand_double_range(random, 0, G_PI);
        const Error primal = random_error(random, angle, phase);
        const Error adjoint = random_error(random, angle, phase);
        const LenzEnclosure enclosure = {residual_of(&primal, harmonic),
                                         residual_of(&adjoint, harmonic), 0,
                                         adjoint.r[0] * primal.r[0] + adjoint.r[2] * primal.r[2],
                                         adjoint.r[1] * primal.r[1] + adjoint.r[3] * primal.r[3]};

        const double norm = hypot(cabs(primal.e[0]), cabs(primal.e[1]));
        g_assert_cmpfloat(norm, <=, lenz_residual_bound(enclosure.primal));
        g_assert_cmpfloat(cabs(primal.e[1]), <=, lenz_residual_electric_bound(enclosure.primal));
        worst_index = fmax(worst_index, norm / lenz_residual_estimate(enclosure.primal));

        const double complex truth = adjoint.r[0] * primal.e[0] + adjoint.r[1] * primal.e[1];
        g_assert_cmpfloat(cabs(truth - lenz_enclosure_estimate(&enclosure)), <=,
                          lenz_enclosure_remainder_bound(&enclosure));
        const double complex factor = random_complex(random);
        const LenzInterval interval = lenz_enclosure_interval(&enclosure, factor);
        const double place =
            (creal(factor * truth) - interval.lower) / (interval.upper - interval.lower);
        g_assert_cmpfloat(place, >=, 0);
        g_assert_cmpfloat(place, <=, 1);
        closest = fmin(closest, fmin(place, 1 - place));
    }
    /* The intervals have no room to spare, and the root of 2 is needed. */
    g_assert_cmpfloat(closest, <, 1e-3);
    g_assert_cmpfloat(worst_index, >, harmonic ? 1.3 : 0.99);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/enclosure/static", GINT_TO_POINTER(false), test_random_errors);
    g_test_add_data_func("/enclosure/harmonic", GINT_TO_POINTER(true), test_random_errors);
    return g_test_run();
}
