/* Outputs in words, for the window, the plots and the report. */
#pragma once

#include "physics/outputs.h"

#include <stdbool.h>

/* "Loss"; the key itself if it is not known. */
const char *lenz_output_quantity_label(const char *quantity);

/* "Loss, plate" */
char *lenz_output_label(const LenzOutput *output);

/* "4.628 W", "1.5 V peak at 87.1°" or "x 0 N; y 0 N; z 1.2 mN". */
char *lenz_output_value_text(const LenzOutput *output, bool is_rms);

/* "4.60 W to 4.66 W", rounded outwards so that it still holds; NULL unless it is guaranteed. */
char *lenz_output_range_text(const LenzOutput *output);

/* The value of a scalar, and the norm of a phasor or a vector. */
double lenz_output_size(const LenzOutput *output);
