/* What drives a problem, in the form that the primal and the dual equation share.
 *
 * The primal load on v is the integral of q . curl v + (s + winding + defect) . v. The dual field
 * is H = q + Hs + T, where Hs is the `source_field` and T lies in the subspace of dual/system.h. */
#pragma once

#include "physics/problem.h"

typedef struct {
    LenzPhasor3 q;
    LenzPhasor3 s;       /* in conductors only */
    LenzPhasor3 winding; /* the curl of `source_field`, outside conductors */
    LenzPhasor3 defect;  /* the part of a source current that the dual field cannot carry */
    LenzPhasor3 shift;   /* in a solid coil: E = -j omega (A + shift) */
} LenzDriveValue;

/* Writes a value for each point of the drive's rule; they start at zero. Threads call it. */
typedef void (*LenzDriveFunc)(const LenzCellPoints *at, LenzDriveValue *values, void *data);

typedef struct {
    LenzDriveFunc evaluate;
    void *data;
    GDestroyNotify free_data;   /* may be NULL */
    const double *source_field; /* by edges; if it is set, `winding` is the only value */
    bool lifted;                /* the potential has boundary data or a shift */
    /* For each cell, or NULL: the integral of mu |q|^2 over a part of q that `evaluate` leaves out
     * because it is orthogonal to all discrete fields. It lives as long as `data`. */
    const double *unresolved;

    /* The defect's load on any v is at most `oscillation` times the energy norm of v. */
    double oscillation;
    double *oscillation_squares; /* for each cell, or NULL; owned */
    /* NULL, or a translated sentence on why no bound can be guaranteed with this drive. */
    const char *caveat;
} LenzDrive;

LenzDrive *lenz_drive_new(LenzDriveFunc evaluate, void *data, GDestroyNotify free_data);

/* An excitation at unit amplitude, for fields of up to `order` that are integrated with `rule`.
 * The problem must outlive the drive. A source current given by formulas takes a solve. */
LenzDrive *lenz_drive_new_excitation(const LenzProblem *problem, int excitation, int order,
                                     const LenzRule *rule, GError **error);

void lenz_drive_free(LenzDrive *drive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzDrive, lenz_drive_free)

/* Free the values with g_free(). */
LenzDriveValue *lenz_drive_evaluate(const LenzDrive *drive, const LenzCellPoints *at);
