/* For the tests of estimators. */
#pragma once

#include "estimate/estimate.h"

/* NULL if there is none. */
static inline const LenzEstimatePart *lenz_test_find_part(const LenzEstimate *estimate,
                                                          const char *name)
{
    for (int p = 0; p < estimate->n_parts; p++)
        if (g_str_equal(estimate->parts[p].name, name))
            return &estimate->parts[p];
    return NULL;
}
