/* The variants of a project that a comparison solves. */
#pragma once

#include "model/project.h"

typedef struct {
    char *label;
    LenzProject *project;
} LenzVariant;

/* `aspect` is "refinement", "estimator", "marking" or "order". Returns an array that owns its
 * LenzVariant, or fails if fewer than two apply to the project. */
GPtrArray *lenz_comparison_variants(const LenzProject *project, const char *aspect, GError **error);
