/* Measured values that go with a probe. */
#pragma once

#include "model/project.h"

typedef struct {
    int count;
    double *position; /* metres from the start of a line probe; seconds for a point probe */
    double *re;       /* SI */
    double *im;       /* or NULL */
} LenzMeasured;

/* For a probe whose `measured` is present. */
LenzMeasured *lenz_measured_load(const LenzProject *project, const LenzProbe *probe,
                                 GError **error);
void lenz_measured_free(LenzMeasured *measured);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzMeasured, lenz_measured_free)
