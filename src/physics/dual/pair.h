/* The primal and the dual solution of one drive, and their fields in common units.
 *
 * With b = rate sigma, the potential gives x = (B / sqrt(mu), sqrt(b) A) and the dual field gives
 * y = (sqrt(mu) H, -J / sqrt(b)). The first obeys Faraday's law and the second Ampere's, both
 * exactly. What is left of the problem is the material law y = (x[0], phase x[1]). */
#pragma once

#include "physics/dual/drive.h"
#include "physics/dual/system.h"
#include "physics/system.h"

enum {
    LENZ_MAGNETIC,
    LENZ_ELECTRIC,
    LENZ_N_FIELD_PARTS
};

/* omega in a harmonic problem, else 1. The phase is lenz_problem_phase(). */
static inline double lenz_dual_rate(const LenzProblem *problem)
{
    return problem->width == 2 ? problem->omega : 1;
}

/* Both equations at one order. Everything is borrowed. */
typedef struct {
    const LenzProblem *problem;
    const LenzSystem *primal;
    const LenzDualSystem *dual;
    const LenzRule *rule; /* exact for products of two fields */
    double tolerance;     /* of the linear solves, relative to the energy norm */
} LenzPairSolver;

typedef struct {
    const LenzProblem *problem;
    LenzDrive *drive;
    LenzField *potential; /* A */
    LenzField *magnetic;  /* H - q */
    LenzTabulation *tabulation;
    int iterations; /* of the dual solve */
} LenzPair;

/* Takes the drive. `potential` is its primal solution, which is copied; with NULL this solves for
 * it, with no boundary data. The tolerance also refers to `norm`, an energy norm or 0. */
LenzPair *lenz_pair_new(const LenzPairSolver *solver, LenzDrive *drive, const LenzField *potential,
                        double norm, GError **error);
void lenz_pair_free(LenzPair *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzPair, lenz_pair_free)

typedef struct {
    LenzPhasor3 x[LENZ_N_FIELD_PARTS], y[LENZ_N_FIELD_PARTS];
    LenzPhasor3 r[LENZ_N_FIELD_PARTS]; /* y - (x[0], phase x[1]) */
    LenzPhasor3 a, b, j;               /* A + shift, B, and curl (H - q) in conductors */
    LenzDriveValue drive;
} LenzPairSample;

/* At the points of the solver's rule. Any thread may call it. */
void lenz_pair_sample(const LenzPair *pair, const LenzCellPoints *at, LenzPairSample *samples);
