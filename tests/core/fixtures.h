/* Meshes and a manufactured problem for the tests and benchmarks of the numerical core. */
#pragma once

#include "fem/solver.h"

/* The unit cube as n^3 cubes. */
LenzMesh *fixture_cube(LenzCellType type, int n);

/* The same with its inner vertices shaken, all vertices shuffled, and no hierarchy. */
LenzMesh *fixture_rough_cube(int n, guint32 seed);

/* Region 1 where a cell's centroid lies in the box. */
void fixture_set_region(LenzMesh *mesh, LenzVec3 min, LenzVec3 max);

/* Bisects a random share of the cells, up to three times each. */
LenzMesh *fixture_bisect_randomly(const LenzMesh *mesh, double share, GRand *random);

/* Bisects the cells that are large for their distance from the line x = y = 1/2. */
LenzMesh *fixture_bisect_towards_line(const LenzMesh *mesh, double share);

/* A field with seeded entries in [-1, 1]. */
LenzField *fixture_random_field(const LenzSpace *space, int width, guint32 seed);

/* curl a curl u + b u = f with u fixed on the boundary. Index 0 is for region 0, 1 for the rest. */
typedef struct {
    int order;
    double a[2], b[2];
    bool imaginary;
} FixtureEquation;

LenzOperator *fixture_operator(const LenzMesh *mesh, const FixtureEquation *equation);

/* A smooth field with a curl and a divergence, and no zero on the boundary. */
LenzVec3 fixture_exact(LenzVec3 point);
LenzVec3 fixture_exact_curl(LenzVec3 point);

/* The load for which that field is the solution, and a start that holds its boundary data. */
LenzField *fixture_load(const LenzSpace *space, const FixtureEquation *equation);
LenzField *fixture_start(const LenzSpace *space, const FixtureEquation *equation);

/* The distance from that field in the energy norm. */
double fixture_error(const LenzField *solution, const FixtureEquation *equation);

/* Sets up and solves to `tolerance`; any failure is fatal. `report` may be NULL. */
LenzField *fixture_solve(const LenzMesh *mesh, const FixtureEquation *equation, double tolerance,
                         LenzSolveReport *report);
