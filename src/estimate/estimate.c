#include "estimate/estimate.h"

LenzEstimate *lenz_estimate_new(LenzIndex n_cells)
{
    LenzEstimate *estimate = g_new(LenzEstimate, 1);
    *estimate = (LenzEstimate){
        .n_cells = n_cells,
        .squares = g_new0(double, n_cells),
        .norm_kind = LENZ_NORM_ENERGY,
        .total = NAN,
        .norm = NAN,
        .bound = NAN,
        .accuracy = NAN,
        .goal = {.remainder_bound = NAN, .error = NAN},
        .intervals = g_array_new(FALSE, FALSE, sizeof(LenzOutput)),
        .details = g_array_new(FALSE, FALSE, sizeof(LenzOutput)),
        .warnings = g_ptr_array_new_with_free_func(g_free),
    };
    return estimate;
}

void lenz_estimate_free(LenzEstimate *estimate)
{
    if (!estimate)
        return;
    for (int p = 0; p < estimate->n_parts; p++)
        g_free(estimate->parts[p].squares);
    g_free(estimate->squares);
    g_array_unref(estimate->intervals);
    g_array_unref(estimate->details);
    g_ptr_array_unref(estimate->warnings);
    g_free(estimate);
}

double *lenz_estimate_add_part(LenzEstimate *estimate, const char *name)
{
    g_assert(estimate->n_parts < LENZ_ESTIMATE_MAX_PARTS);
    LenzEstimatePart *part = &estimate->parts[estimate->n_parts++];
    *part = (LenzEstimatePart){.name = name, .squares = g_new0(double, estimate->n_cells)};
    return part->squares;
}

void lenz_estimate_sum_parts(LenzEstimate *estimate)
{
    for (LenzIndex cell = 0; cell < estimate->n_cells; cell++) {
        double sum = 0;
        for (int p = 0; p < estimate->n_parts; p++)
            sum += estimate->parts[p].squares[cell];
        estimate->squares[cell] = sum;
    }
}

void lenz_estimate_warn(LenzEstimate *estimate, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(estimate->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

double lenz_squares_total(const double *squares, LenzIndex n_cells)
{
    double sum = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        sum += squares[cell];
    return sqrt(sum);
}
