/* Where the error of a pair can lie, given the residual r of its material law. This is plain
 * geometry; docs/bounds.md derives it.
 *
 * The error e = (e0, e1) obeys |e0|^2 + phase |e1|^2 = conj(e) . r. For phase 1 that is the
 * hypercircle of Prager and Synge. For phase j every angle t between 0 and 90 degrees gives an
 * ellipsoid, cos t |e0|^2 + sin t |e1|^2 = Re(exp(-j t) conj(e) . r), and e lies on them all. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
    double lower, upper;
} LenzInterval;

typedef struct {
    bool harmonic;             /* the phase is j */
    double magnetic, electric; /* |r0|^2 and |r1|^2 */
    double oscillation;        /* bounds the load of the source's defect on a field of norm 1 */
} LenzResidual;

/* eta: |r| plus the oscillation. */
double lenz_residual_estimate(LenzResidual residual);

/* On |e|: eta, times the root of 2 if the phase is j. */
double lenz_residual_bound(LenzResidual residual);

/* On |e1| alone. */
double lenz_residual_electric_bound(LenzResidual residual);

/* The error in a linear quantity is `correction` plus r* . e, where r* is the adjoint's residual.
 */
typedef struct {
    LenzResidual primal, adjoint;
    double complex correction;
    double complex magnetic, electric; /* r*0 . r0 and r*1 . r1 */
} LenzEnclosure;

/* Holds the real part of `factor` times that error. */
LenzInterval lenz_enclosure_interval(const LenzEnclosure *enclosure, double complex factor);

/* Creusé's estimate eta_QOI of the error, and a bound on the modulus of what it misses. */
double complex lenz_enclosure_estimate(const LenzEnclosure *enclosure);
double lenz_enclosure_remainder_bound(const LenzEnclosure *enclosure);

static inline LenzInterval lenz_interval_shift(LenzInterval interval, double shift)
{
    return (LenzInterval){interval.lower + shift, interval.upper + shift};
}

static inline LenzInterval lenz_interval_intersect(LenzInterval a, LenzInterval b)
{
    return (LenzInterval){MAX(a.lower, b.lower), MIN(a.upper, b.upper)};
}

/* Holds factor x^2 for every x >= 0 within `radius` of `centre`. */
static inline LenzInterval lenz_interval_of_square(double factor, double centre, double radius)
{
    const double least = MAX(0, centre - radius), most = centre + radius;
    return (LenzInterval){factor * least * least, factor * most * most};
}
