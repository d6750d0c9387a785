#include "estimate/dual/enclosure.h"

#include <math.h>

/* Every angle gives a true bound, so a scan of log(tan t) is search enough. */
#define SCAN_LIMIT 12
#define SCAN_STEPS_PER_UNIT 16

typedef struct {
    double cos, sin;
} Angle;

static double least_over_angles(double (*bound)(Angle angle, const void *data), const void *data)
{
    double least = INFINITY;
    for (int i = -SCAN_LIMIT * SCAN_STEPS_PER_UNIT; i <= SCAN_LIMIT * SCAN_STEPS_PER_UNIT; i++) {
        const double tangent = exp((double)i / SCAN_STEPS_PER_UNIT);
        const double cosine = 1 / hypot(1, tangent);
        least = fmin(least, bound((Angle){cosine, tangent * cosine}, data));
    }
    return least;
}

static double flux_estimate(LenzResidual residual)
{
    return sqrt(residual.magnetic + residual.electric);
}

/* The modulus of m + j e is at least (m + e) / sqrt(2). */
static double coercivity(LenzResidual residual)
{
    return residual.harmonic ? G_SQRT2 : 1;
}

/* The weighted square of the ellipsoid's diameter. */
static double spread(LenzResidual residual, Angle angle)
{
    return residual.magnetic / angle.cos + residual.electric / angle.sin;
}

double lenz_residual_estimate(LenzResidual residual)
{
    return flux_estimate(residual) + residual.oscillation;
}

double lenz_residual_bound(LenzResidual residual)
{
    return coercivity(residual) * lenz_residual_estimate(residual);
}

static double electric_extent(Angle angle, const void *data)
{
    const LenzResidual *residual = data;
    return (sqrt(residual->electric) / angle.sin + sqrt(spread(*residual, angle) / angle.sin)) / 2;
}

double lenz_residual_electric_bound(LenzResidual residual)
{
    const double extent = residual.harmonic
                              ? least_over_angles(electric_extent, &residual)
                              : (sqrt(residual.electric) + flux_estimate(residual)) / 2;
    return extent + coercivity(residual) * residual.oscillation;
}

/* What the two defects add: the primal one moves e, and the adjoint's loads it. */
static double oscillation_margin(const LenzEnclosure *enclosure)
{
    const LenzResidual primal = enclosure->primal, adjoint = enclosure->adjoint;
    return flux_estimate(adjoint) * coercivity(primal) * primal.oscillation +
           adjoint.oscillation * lenz_residual_bound(primal);
}

typedef struct {
    const LenzEnclosure *enclosure;
    double complex factor;
} Direction;

/* The greatest Re(factor r* . e) on one ellipsoid: that of its centre, plus a radius. */
static double support(Angle angle, const void *data)
{
    const Direction *direction = data;
    const LenzEnclosure *enclosure = direction->enclosure;
    const double complex turn = enclosure->primal.harmonic ? angle.cos - I * angle.sin : 1;
    const double complex centre =
        turn * (enclosure->magnetic / angle.cos + enclosure->electric / angle.sin) / 2;
    const double radius =
        sqrt(spread(enclosure->primal, angle) * spread(enclosure->adjoint, angle)) / 2;
    return creal(direction->factor * centre) + cabs(direction->factor) * radius;
}

static double greatest_error(const LenzEnclosure *enclosure, double complex factor)
{
    const Direction direction = {enclosure, factor};
    const double reach = enclosure->primal.harmonic ? least_over_angles(support, &direction)
                                                    : support((Angle){1, 1}, &direction);
    return creal(factor * enclosure->correction) + reach +
           cabs(factor) * oscillation_margin(enclosure);
}

LenzInterval lenz_enclosure_interval(const LenzEnclosure *enclosure, double complex factor)
{
    return (LenzInterval){-greatest_error(enclosure, -factor), greatest_error(enclosure, factor)};
}

double complex lenz_enclosure_estimate(const LenzEnclosure *enclosure)
{
    const double complex phase = enclosure->primal.harmonic ? I : 1;
    return enclosure->correction + enclosure->magnetic + enclosure->electric / phase;
}

double lenz_enclosure_remainder_bound(const LenzEnclosure *enclosure)
{
    return coercivity(enclosure->primal) * flux_estimate(enclosure->primal) *
               flux_estimate(enclosure->adjoint) +
           oscillation_margin(enclosure);
}
