/* Field values at the points of the project's probes, as plain data in SI units. */
#pragma once

#include "physics/solution.h"

typedef struct {
    char *name;
    char *field; /* "B", "H", "J" or "E" */
    int n_points;
    LenzVec3 *points;
    LenzPhasor3 *values; /* NAN at a point outside the mesh */
} LenzProbeValues;

void lenz_probe_values_free(LenzProbeValues *probe);

/* Gives the fields at a reference point of a cell. */
typedef LenzSample (*LenzSampleFunc)(LenzIndex cell, LenzVec3 reference, const void *data);

/* A GPtrArray that owns a LenzProbeValues for each probe. A point beyond a mirror plane takes the
 * mirrored value. A sentence on each probe that leaves the mesh goes into `warnings`, if given. */
GPtrArray *lenz_probes_sample(const LenzProblem *problem, LenzSampleFunc sample, const void *data,
                              GPtrArray *warnings);

/* The same for a primal solution. */
GPtrArray *lenz_probes_new(const LenzSolution *solution, GPtrArray *warnings);
