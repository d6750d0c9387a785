/* Solves an example step by step, as a run would. Any failure fails the test. */
#pragma once

#include "estimate/estimator.h"
#include "estimate/quality.h"

typedef struct {
    LenzProject *project;
    LenzMesh *mesh;
    LenzEstimatorState state;
    /* Of the last solve. The error and the quality need an exact solution. */
    LenzSolution *solution;
    LenzEstimate *estimate;
    double *error_squares;
    double error;
    LenzQuality quality;
} Case;

/* `settings` are assignments as --set takes them, separated by semicolons. */
LenzProject *case_load(const char *example, const char *settings);
Case *case_new(const char *example, const char *settings);
void case_free(Case *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Case, case_free)

/* Solves and estimates on the current mesh. */
void case_solve(Case *run);

void case_refine_uniformly(Case *run, int times);

/* By the last estimate, as the project's marking says. */
void case_refine_adaptively(Case *run);

bool case_warns(const Case *run, const char *part);
