/* A solution and the data of its equation at the points of one cell. Each thread has its own. */
#pragma once

#include "physics/solution.h"

typedef enum {
    LENZ_SAMPLE_FLUX = 1 << 0,    /* curl_u, g and flux */
    LENZ_SAMPLE_CURRENT = 1 << 1, /* u, f and current */
} LenzSampleFlags;

typedef struct {
    LenzCellMap map;
    LenzCellPoints at;
    LenzVec3 *points;
    double *a, *b;
    LenzPhasor3 *f, *g;
    LenzPhasor3 *u, *curl_u; /* u is zero in a cell where b is */
    LenzPhasor3 *flux;       /* a curl u - g */
    LenzPhasor3 *current;    /* f - b u, which for the exact solution is the curl of the flux */
} LenzSamples;

LenzSamples *lenz_samples_new(int max_points);
void lenz_samples_free(LenzSamples *samples);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSamples, lenz_samples_free)

/* Sets the map and the points from reference points, and nothing else. */
void lenz_samples_place(LenzSamples *samples, const LenzMesh *mesh, LenzIndex cell, int n_points,
                        const LenzVec3 *references);

/* Places the samples at a tabulation of the solution's basis, and sets a, b and what is asked. */
void lenz_samples_take(LenzSamples *samples, const LenzSolution *solution,
                       const LenzTabulation *tabulation, LenzIndex cell, LenzSampleFlags flags);

typedef struct {
    double a, b;
} LenzCellCoefficients;

/* At the centroid. */
LenzCellCoefficients lenz_cell_coefficients(const LenzProblem *problem, LenzIndex cell,
                                            const LenzCellMap *map);

/* The degree of a rule for products of `degree` that also involve the problem's data. */
int lenz_data_degree(const LenzSolution *solution, int degree);

/* Moves a point of a face a hair's breadth into the cell, so that data which jump on the face
 * are taken from this side. */
LenzVec3 lenz_point_inside(LenzVec3 point, LenzVec3 centroid);

/* The rule of a face, with its points moved so. */
LenzRule *lenz_rule_new_inner_face(const LenzShape *shape, int face, int degree);
