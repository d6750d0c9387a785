#include "linalg/krylov.h"

#include "linalg/vector.h"

#include <math.h>

LenzKrylovOutcome lenz_krylov_cg(const LenzKrylovSystem *system, double *residual, double *x)
{
    const LenzIndex n = system->size;
    const int width = system->width;
    g_autofree double *direction = lenz_vector_new(n, width);
    g_autofree double *work = lenz_vector_new_scratch(n, width);
    double complex previous_rho = 0;
    for (int iteration = 0;; iteration++) {
        system->precondition(width, residual, work, system->data); /* z = B r */
        const LenzDots dots = lenz_vector_dots(n, width, residual, work);
        const double error = sqrt(cabs(dots.conjugate));
        if (!isfinite(error))
            return LENZ_KRYLOV_NOT_FINITE;
        if (system->monitor(&(LenzKrylovProgress){iteration, error, x}, system->data))
            return LENZ_KRYLOV_STOPPED;

        const double complex rho = dots.bilinear;
        /* p = z + (rho / previous rho) p */
        lenz_vector_combine(n, width, 1, work, iteration ? rho / previous_rho : 0, direction);
        system->apply(width, direction, work, system->data); /* q = A p */
        const double complex curvature = lenz_vector_dots(n, width, direction, work).bilinear;
        if (rho == 0 || curvature == 0)
            return LENZ_KRYLOV_BREAKDOWN;
        lenz_vector_combine(n, width, rho / curvature, direction, 1, x);
        lenz_vector_combine(n, width, -rho / curvature, work, 1, residual);
        previous_rho = rho;
    }
}

static double real_dot(const LenzKrylovSystem *system, const double *x, const double *y)
{
    return creal(lenz_vector_dots(system->size, system->width, x, y).conjugate);
}

static void swap(double **a, double **b)
{
    double *held = *a;
    *a = *b;
    *b = held;
}

typedef struct {
    double cosine, sine;
} Rotation;

/* Lanczos' recurrence gives vectors v with z = B v and v . z = beta^2, and a tridiagonal matrix,
 * which Givens rotations reduce to a triangle one column at a time. */
LenzKrylovOutcome lenz_krylov_minres(const LenzKrylovSystem *system, double *residual, double *x)
{
    const LenzIndex n = system->size;
    const int width = system->width;
    const size_t length = (size_t)n * width;
    g_autofree double *storage = lenz_vector_new(n, 5 * width);
    double *v = residual, *older_v = storage, *z = storage + length, *work = storage + 2 * length;
    double *step = storage + 3 * length, *older_step = storage + 4 * length;

    system->precondition(width, v, z, system->data);
    double beta = sqrt(fabs(real_dot(system, v, z))), older_beta = 1, error = beta;
    Rotation last = {1, 0}, before_last = {1, 0};
    for (int iteration = 0;; iteration++) {
        if (!isfinite(error))
            return LENZ_KRYLOV_NOT_FINITE;
        if (system->monitor(&(LenzKrylovProgress){iteration, fabs(error), x}, system->data))
            return LENZ_KRYLOV_STOPPED;
        if (beta == 0)
            return LENZ_KRYLOV_BREAKDOWN;

        /* next v = A z / beta - alpha v / beta - beta (older v) / (older beta) */
        system->apply(width, z, work, system->data);
        const double alpha = real_dot(system, z, work) / (beta * beta);
        lenz_vector_combine(n, width, 1 / beta, work, -beta / older_beta, older_v);
        lenz_vector_combine(n, width, -alpha / beta, v, 1, older_v);
        swap(&v, &older_v);
        system->precondition(width, v, work, system->data);
        const double next_beta = sqrt(fabs(real_dot(system, v, work)));

        /* The new column (beta, alpha, next beta) after the earlier rotations. */
        const double second_above = before_last.sine * beta;
        const double above = last.sine * alpha + last.cosine * before_last.cosine * beta;
        const double pivot = last.cosine * alpha - last.sine * before_last.cosine * beta;
        const double diagonal = hypot(pivot, next_beta);
        if (diagonal == 0)
            return LENZ_KRYLOV_BREAKDOWN;
        before_last = last;
        last = (Rotation){pivot / diagonal, next_beta / diagonal};

        lenz_vector_combine(n, width, -above / diagonal, step, -second_above / diagonal,
                            older_step);
        lenz_vector_combine(n, width, 1 / (beta * diagonal), z, 1, older_step);
        swap(&step, &older_step);
        lenz_vector_combine(n, width, last.cosine * error, step, 1, x);
        error *= -last.sine;
        swap(&z, &work);
        older_beta = beta;
        beta = next_beta;
    }
}
