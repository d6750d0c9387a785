#include "estimate/marking.h"

/* Squares that differ by less than this share count as equal. Rounding, single precision in stored
 * steps and the linear solver all tell apart cells that symmetry makes alike. */
#define TIE 1e-6

double lenz_marking_default_theta(LenzMarkingChoice marking)
{
    return marking == LENZ_MARKING_AVERAGE ? 0.95 : 0.5;
}

/* Reorders `values` into those above, equal to and below `pivot`; returns the sum of the first. */
static double partition(double *values, LenzIndex count, double pivot, LenzIndex *n_above,
                        LenzIndex *n_equal)
{
    LenzIndex above = 0, next = 0, end = count;
    double sum = 0;
    while (next < end) {
        const double value = values[next];
        if (value > pivot) {
            sum += value;
            values[next++] = values[above];
            values[above++] = value;
        } else if (value < pivot) {
            values[next] = values[--end];
            values[end] = value;
        } else {
            next++;
        }
    }
    *n_above = above;
    *n_equal = end - above;
    return sum;
}

/* The least of the largest squares that together reach `target`, by quickselect. */
static double bulk_threshold(const double *squares, LenzIndex count, double target)
{
    g_autofree double *copy = g_memdup2(squares, sizeof(double) * (size_t)count);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double *values = copy;
    double pivot = 0;
    while (count > 0) {
        LenzIndex n_above, n_equal;
        pivot = values[g_rand_int_range(random, 0, count)];
        const double above = partition(values, count, pivot, &n_above, &n_equal);
        if (n_above > 0 && above >= target) {
            count = n_above;
            continue;
        }
        target -= above + pivot * n_equal;
        if (target <= 0)
            break;
        values += n_above + n_equal;
        count -= n_above + n_equal;
    }
    return pivot;
}

double lenz_marking_threshold(LenzMarkingChoice marking, double theta, const double *squares,
                              LenzIndex n_cells)
{
    double sum = 0, largest = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        sum += squares[cell];
        largest = MAX(largest, squares[cell]);
    }
    if (!(sum > 0))
        return INFINITY;
    if (theta <= 0)
        theta = lenz_marking_default_theta(marking);

    double threshold = theta * theta * largest;
    if (marking == LENZ_MARKING_BULK)
        threshold = bulk_threshold(squares, n_cells, theta * sum);
    else if (marking == LENZ_MARKING_AVERAGE)
        threshold = theta * sum / n_cells;
    return MAX((1 - TIE) * MIN(threshold, largest), DBL_TRUE_MIN);
}

LenzIndex lenz_mark(LenzMarkingChoice marking, double theta, const double *squares,
                    LenzIndex n_cells, uint8_t *marks)
{
    const double threshold = lenz_marking_threshold(marking, theta, squares, n_cells);
    LenzIndex count = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        marks[cell] = squares[cell] >= threshold;
        count += marks[cell];
    }
    return count;
}
