/* Real and complex vectors in space, passed by value. */
#pragma once

#include <complex.h>
#include <math.h>

typedef union {
    struct {
        double x, y, z;
    };
    double at[3];
} LenzVec3;

/* The phasor re + j im. A real field leaves `im` zero. */
typedef struct {
    LenzVec3 re, im;
} LenzPhasor3;

static inline LenzVec3 lenz_vec3(double x, double y, double z)
{
    return (LenzVec3){{x, y, z}};
}

static inline LenzVec3 lenz_vec3_add(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline LenzVec3 lenz_vec3_sub(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline LenzVec3 lenz_vec3_scale(double factor, LenzVec3 a)
{
    return lenz_vec3(factor * a.x, factor * a.y, factor * a.z);
}

/* a + factor b */
static inline LenzVec3 lenz_vec3_add_scaled(LenzVec3 a, double factor, LenzVec3 b)
{
    return lenz_vec3_add(a, lenz_vec3_scale(factor, b));
}

static inline LenzVec3 lenz_vec3_midpoint(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3_scale(0.5, lenz_vec3_add(a, b));
}

/* The point at `share` of the way from a to b. */
static inline LenzVec3 lenz_vec3_between(LenzVec3 a, LenzVec3 b, double share)
{
    return lenz_vec3_add_scaled(a, share, lenz_vec3_sub(b, a));
}

/* The matrix with these columns, times v. */
static inline LenzVec3 lenz_vec3_combine(const LenzVec3 columns[3], LenzVec3 v)
{
    const LenzVec3 x = lenz_vec3_scale(v.x, columns[0]);
    return lenz_vec3_add_scaled(lenz_vec3_add_scaled(x, v.y, columns[1]), v.z, columns[2]);
}

static inline double lenz_vec3_dot(LenzVec3 a, LenzVec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* The matrix with these rows, times v. */
static inline LenzVec3 lenz_vec3_dots(const LenzVec3 rows[3], LenzVec3 v)
{
    return lenz_vec3(lenz_vec3_dot(rows[0], v), lenz_vec3_dot(rows[1], v),
                     lenz_vec3_dot(rows[2], v));
}

static inline LenzVec3 lenz_vec3_cross(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/* The normal of the triangle abc, twice as long as its area. */
static inline LenzVec3 lenz_vec3_span(LenzVec3 a, LenzVec3 b, LenzVec3 c)
{
    return lenz_vec3_cross(lenz_vec3_sub(b, a), lenz_vec3_sub(c, a));
}

static inline double lenz_vec3_norm2(LenzVec3 a)
{
    return lenz_vec3_dot(a, a);
}

static inline double lenz_vec3_norm(LenzVec3 a)
{
    return sqrt(lenz_vec3_norm2(a));
}

static inline double lenz_vec3_distance(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3_norm(lenz_vec3_sub(a, b));
}

/* The zero vector stays zero. */
static inline LenzVec3 lenz_vec3_unit(LenzVec3 a)
{
    const double length = lenz_vec3_norm(a);
    return length > 0 ? lenz_vec3_scale(1 / length, a) : a;
}

static inline LenzVec3 lenz_vec3_min(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3(a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.z < b.z ? a.z : b.z);
}

static inline LenzVec3 lenz_vec3_max(LenzVec3 a, LenzVec3 b)
{
    return lenz_vec3(a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y, a.z > b.z ? a.z : b.z);
}

static inline LenzPhasor3 lenz_phasor3_real(LenzVec3 re)
{
    return (LenzPhasor3){.re = re};
}

static inline LenzPhasor3 lenz_phasor3_add(LenzPhasor3 a, LenzPhasor3 b)
{
    return (LenzPhasor3){lenz_vec3_add(a.re, b.re), lenz_vec3_add(a.im, b.im)};
}

static inline LenzPhasor3 lenz_phasor3_sub(LenzPhasor3 a, LenzPhasor3 b)
{
    return (LenzPhasor3){lenz_vec3_sub(a.re, b.re), lenz_vec3_sub(a.im, b.im)};
}

static inline LenzPhasor3 lenz_phasor3_scale(double complex factor, LenzPhasor3 a)
{
    const double re = creal(factor), im = cimag(factor);
    return (LenzPhasor3){lenz_vec3_add_scaled(lenz_vec3_scale(re, a.re), -im, a.im),
                         lenz_vec3_add_scaled(lenz_vec3_scale(re, a.im), im, a.re)};
}

static inline LenzPhasor3 lenz_phasor3_conj(LenzPhasor3 a)
{
    return (LenzPhasor3){a.re, lenz_vec3_scale(-1, a.im)};
}

/* The bilinear product: nothing is conjugated. */
static inline double complex lenz_phasor3_dot(LenzPhasor3 a, LenzPhasor3 b)
{
    return (lenz_vec3_dot(a.re, b.re) - lenz_vec3_dot(a.im, b.im)) +
           I * (lenz_vec3_dot(a.re, b.im) + lenz_vec3_dot(a.im, b.re));
}

static inline double lenz_phasor3_norm2(LenzPhasor3 a)
{
    return lenz_vec3_norm2(a.re) + lenz_vec3_norm2(a.im);
}
