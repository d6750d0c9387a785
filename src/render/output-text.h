/* Outputs in words, for the window, the plots and the report. The caller frees each text that is
 * not const. */
#pragma once

#include "model/project.h"
#include "physics/outputs.h"

#include <stdbool.h>

/* What a number of an output means. All zeros suits SI values that are real or peak. */
typedef struct {
    bool is_rms;
    bool is_pure; /* a model problem has no units */
} LenzOutputStyle;

/* `project` may be NULL. */
LenzOutputStyle lenz_output_style(const LenzProject *project, bool is_rms);

/* "W", or "" for a pure number. */
const char *lenz_output_shown_unit(const char *quantity, LenzOutputStyle style);

/* "Loss"; the key itself if it is not known. */
const char *lenz_output_quantity_label(const char *quantity);

/* "Loss, plate" */
char *lenz_output_label(const LenzOutput *output);

/* "4.628 W", "1.5 V peak at 87.1°" or "x 0 N; y 0 N; z 1.2 mN". */
char *lenz_output_value_text(const LenzOutput *output, LenzOutputStyle style);

/* "4.60 W to 4.66 W", rounded outwards so that it still holds; NULL unless it is guaranteed. */
char *lenz_output_range_text(const LenzOutput *output, LenzOutputStyle style);

/* The value of a scalar, and the norm of a phasor or a vector. */
double lenz_output_size(const LenzOutput *output);
