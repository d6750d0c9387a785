/* The primal solution of a static, harmonic or model problem. It does not change once made. */
#pragma once

#include "physics/system.h"

typedef struct {
    LenzField *field;         /* the response to the excitation at unit amplitude */
    double complex amplitude; /* A or V for a coil, else 1 */
    double solver_error;      /* in `field`, in the energy norm, as the solver estimates it */
} LenzResponse;

/* A coil's terminals. Phasors are peak or rms as the project says. */
typedef struct {
    double complex current; /* A */
    double complex voltage; /* V, including the drop in a stranded winding */
    double complex linkage; /* Wb: the flux linkage of the coil's DC current distribution */
} LenzTerminal;

/* Integrals over a region of the mesh, with no time average and no mirror images. */
typedef struct {
    double volume;
    double magnetic; /* of |B|^2 / mu */
    double reaction; /* the same; in air, of |B - B0|^2 / mu */
    double ohmic;    /* of sigma |E|^2 */
} LenzRegionTotals;

typedef struct {
    LenzProblem *problem;
    LenzSpace *space;
    LenzField *field;        /* u, or A: the sum of amplitude times response */
    LenzResponse *responses; /* for each excitation */
    LenzTerminal *terminals; /* for each coil */
    /* [k * n_coils + l], of the whole model, in H and ohms. The resistance leaves out stranded
     * windings. */
    double *inductances, *resistances;
    LenzRegionTotals *totals; /* for each region; NULL in a model problem */
    /* The energy norm: the root of the integral of a |curl u|^2 + |b| |u|^2, or of
     * |B|^2 / mu + sigma |E|^2 / omega. In air it leaves out the applied field, whose energy would
     * grow with the air box. */
    double norm;
    int iterations; /* the most that an excitation took */
    double assemble_seconds, solve_seconds;
    LenzSystem *system;  /* for further loads, until lenz_solution_drop_system() */
    GPtrArray *warnings; /* of translated sentences */
} LenzSolution;

/* Solves in a space from lenz_problem_new_space(), to a `tolerance` relative to the energy norm.
 * `previous`, which may be NULL, is the first guess: a solution with the same excitations on a
 * related mesh. Fails with LENZ_ERROR_SOLVER if the solve stalls or fails its own checks. */
LenzSolution *lenz_solution_new(const LenzProblem *problem, const LenzSpace *space,
                                const LenzSolution *previous, double tolerance, GError **error);
void lenz_solution_free(LenzSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSolution, lenz_solution_free)

/* Frees the matrix and multigrid, which are most of the memory. Call it before the next solve. */
void lenz_solution_drop_system(LenzSolution *solution);

/* The sum of `totals` over the regions. */
LenzRegionTotals lenz_solution_total(const LenzSolution *solution);

/* Writes f and g of the equation that `field` solves; either may be NULL. */
void lenz_solution_source(const LenzSolution *solution, const LenzCellPoints *at, LenzPhasor3 *f,
                          LenzPhasor3 *g);

/* The fields at a point. In a model problem only the first two have a meaning. */
typedef struct {
    LenzPhasor3 u;      /* u, or A in T m, which has no gauge outside conductors */
    LenzPhasor3 curl_u; /* B in T */
    LenzPhasor3 h;      /* A/m */
    LenzPhasor3 e;      /* V/m, in conductors; 0 elsewhere */
    LenzPhasor3 j;      /* A/m^2, coils included */
    double loss;        /* W/m^3, averaged over time; stranded windings are left out */
} LenzSample;

/* At the points of a tabulation of space->basis. Any thread may call these. */
void lenz_solution_sample(const LenzSolution *solution, const LenzTabulation *tabulation,
                          LenzIndex cell, LenzSample *samples);
LenzSample lenz_solution_sample_at(const LenzSolution *solution, LenzIndex cell,
                                   LenzVec3 reference);
