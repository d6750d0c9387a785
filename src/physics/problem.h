/* A project on one mesh: materials, walls and sources, whichever formulation then solves it.
 *
 * The primal equation is curl a curl u + b u = f + curl g. In a model problem a, b and f are chi,
 * beta and the source. Otherwise u is the vector potential A, a = 1/mu and b = j omega sigma.
 *
 * A problem does not change, so the threads of a parallel loop may all read it. */
#pragma once

#include "fem/operator.h"
#include "model/project.h"
#include "physics/coil/source.h"
#include "physics/formulas.h"
#include "physics/walls.h"

typedef struct {
    double mu;    /* H/m */
    double sigma; /* S/m, for eddy currents: 0 in air and in stranded coils */
    int coil;     /* its place in `coils`, or -1 */
} LenzMedium;

/* The solution is a sum of amplitude times unit response over the excitations. */
typedef enum {
    LENZ_EXCITATION_CURRENT,       /* 1 A in a coil: f = curl of its source_field */
    LENZ_EXCITATION_VOLTAGE,       /* 1 V on a solid coil under AC: f = sigma voltage_field */
    LENZ_EXCITATION_APPLIED_FIELD, /* g = B0 / mu0, and lenz_problem_applied_potential() on walls */
    LENZ_EXCITATION_FORMULAS,      /* f, g and the boundary data are given by formulas */
} LenzExcitationKind;

typedef struct {
    LenzExcitationKind kind;
    const LenzCoilSource *coil; /* for a current or a voltage */
} LenzExcitation;

typedef struct {
    const LenzProject *project; /* must outlive the problem */
    LenzMesh *mesh;
    bool is_model;
    double omega;       /* rad/s; 0 unless harmonic */
    int width;          /* of its fields: 2 if harmonic, else 1 */
    double mean_factor; /* the time average of F^2 over |F|^2: 1/2 for peak phasors, else 1 */
    int n_regions;
    LenzMedium *media; /* for each region; unused in a model problem */
    LenzWalls *walls;
    LenzVec3 applied_field; /* B0 in T */
    LenzFormulas *formulas;
    int n_coils;
    LenzCoilSource **coils; /* in the order of the bodies */
    int n_excitations;
    LenzExcitation *excitations; /* excitation k < n_coils belongs to coil k */
} LenzProblem;

/* Builds the walls and the coil sources. Fails with LENZ_ERROR_INPUT for a coil with no path. */
LenzProblem *lenz_problem_new(const LenzProject *project, const LenzMesh *mesh, GError **error);
LenzProblem *lenz_problem_ref(const LenzProblem *problem);
void lenz_problem_unref(LenzProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzProblem, lenz_problem_unref)

/* The space of the primal equation. It is cheap, and its n_unknowns tells the size of a solve. */
LenzSpace *lenz_problem_new_space(const LenzProblem *problem, int order);

static inline LenzMedium lenz_problem_medium(const LenzProblem *problem, LenzIndex cell)
{
    return problem->media[problem->mesh->regions[cell]];
}

static inline const LenzBody *lenz_problem_coil_body(const LenzProblem *problem, int coil)
{
    return &problem->project->bodies[problem->coils[coil]->body];
}

/* So it is for a solid coil under AC, whatever the project drives that coil by. */
static inline bool lenz_problem_excites_by_voltage(const LenzProblem *problem, int excitation)
{
    return problem->excitations[excitation].kind == LENZ_EXCITATION_VOLTAGE;
}

/* What multiplies b in the equation: j in a harmonic problem, else 1. */
static inline double complex lenz_problem_phase(const LenzProblem *problem)
{
    return problem->omega > 0 ? I : 1;
}

/* Whether a or b may vary within a cell, as only formulas can. */
bool lenz_problem_coefficients_vary(const LenzProblem *problem);

/* Writes a and b at each point. In a harmonic problem the coefficient is j times this b. */
void lenz_problem_coefficients(const LenzProblem *problem, const LenzCellPoints *at, double *a,
                               double *b);

/* Writes the real f and g of an excitation at unit amplitude; either may be NULL. */
void lenz_problem_unit_source(const LenzProblem *problem, int excitation, const LenzCellPoints *at,
                              LenzVec3 *f, LenzVec3 *g);

/* B0 x (point - centre) / 2, whose tangential part is imposed on the flux-parallel walls. */
LenzVec3 lenz_problem_applied_potential(const LenzProblem *problem, LenzVec3 point);
