#include "linalg/matrix.h"

#include "linalg/rows.h"
#include "linalg/vector.h"

LenzMatrix *lenz_matrix_new(const LenzParts *parts, const LenzIndex *row_lengths)
{
    LenzMatrix *matrix = g_new0(LenzMatrix, 1);
    const LenzIndex size = lenz_parts_size(parts);
    matrix->size = size;
    matrix->parts = *parts;
    matrix->diagonal = lenz_vector_new(size, 1);
    matrix->start = g_new(LenzOffset, size + 1);
    matrix->start[0] = 0;
    for (LenzIndex i = 0; i < size; i++)
        matrix->start[i + 1] = matrix->start[i] + row_lengths[i];
    matrix->columns = g_new(LenzIndex, matrix->start[size] + 1);
    matrix->values = g_new(double, matrix->start[size] + 1);
    lenz_vector_clear(matrix->start[size], matrix->values);
    return matrix;
}

void lenz_matrix_free(LenzMatrix *matrix)
{
    if (!matrix)
        return;
    g_free(matrix->diagonal);
    g_free(matrix->start);
    g_free(matrix->columns);
    g_free(matrix->values);
    lenz_matrix_drop_second_term(matrix);
    g_free(matrix);
}

void lenz_matrix_add_second_term(LenzMatrix *matrix)
{
    matrix->second_diagonal = g_new0(double, matrix->size + 1);
    matrix->second_values = g_new0(double, matrix->start[matrix->size] + 1);
    matrix->second_rows = g_new0(uint8_t, matrix->size + 1);
}

void lenz_matrix_drop_second_term(LenzMatrix *matrix)
{
    g_clear_pointer(&matrix->second_diagonal, g_free);
    g_clear_pointer(&matrix->second_values, g_free);
    g_clear_pointer(&matrix->second_rows, g_free);
}

LenzMatrix lenz_matrix_term(const LenzMatrix *matrix, bool second)
{
    return (LenzMatrix){
        .size = matrix->size,
        .parts = matrix->parts,
        .diagonal = second ? matrix->second_diagonal : matrix->diagonal,
        .start = matrix->start,
        .columns = matrix->columns,
        .values = second ? matrix->second_values : matrix->values,
    };
}

/* Sums the repeated columns of each row and sorts them. */
static void merge_rows(LenzMatrix *matrix)
{
    g_autofree double *sums = g_new(double, matrix->size);
    g_autofree LenzIndex *seen_in = g_new0(LenzIndex, matrix->size); /* row 0 has no entries */
    LenzOffset kept = 0, k = 0;
    for (LenzIndex i = 0; i < matrix->size; i++) {
        const LenzOffset first = kept;
        for (; k < matrix->start[i + 1]; k++) {
            const LenzIndex j = matrix->columns[k];
            if (seen_in[j] != i) {
                seen_in[j] = i;
                sums[j] = 0;
                matrix->columns[kept++] = j;
            }
            sums[j] += matrix->values[k];
        }
        lenz_sort_indices(matrix->columns + first, (LenzIndex)(kept - first));
        for (LenzOffset m = first; m < kept; m++)
            matrix->values[m] = sums[matrix->columns[m]];
        matrix->start[i + 1] = kept;
    }
    matrix->columns = g_renew(LenzIndex, matrix->columns, kept + 1);
    matrix->values = g_renew(double, matrix->values, kept + 1);
}

LenzMatrix *lenz_matrix_new_from_triplets(const LenzParts *parts, int n_lists, GArray *const *lists)
{
    g_autofree LenzIndex *lengths = g_new0(LenzIndex, lenz_parts_size(parts));
    for (int list = 0; list < n_lists; list++)
        for (guint k = 0; k < lists[list]->len; k++) {
            const LenzTriplet t = g_array_index(lists[list], LenzTriplet, k);
            lengths[MAX(t.row, t.column)] += t.row != t.column;
        }
    LenzMatrix *matrix = lenz_matrix_new(parts, lengths);
    for (int list = 0; list < n_lists; list++)
        for (guint k = 0; k < lists[list]->len; k++) {
            const LenzTriplet t = g_array_index(lists[list], LenzTriplet, k);
            const LenzIndex row = MAX(t.row, t.column);
            if (t.row == t.column) {
                matrix->diagonal[row] += t.value;
                continue;
            }
            const LenzOffset at = matrix->start[row + 1] - lengths[row]--;
            matrix->columns[at] = MIN(t.row, t.column);
            matrix->values[at] = t.value;
        }
    merge_rows(matrix);
    return matrix;
}

typedef struct {
    const LenzMatrix *matrix;
    double complex factor;
    int width;
    const double *x;
    double *y;
} Product;

/* Real rows are mostly short, so one loop for both halves pays. */
LENZ_KERNEL void multiply_real_row(const LenzMatrix *matrix, LenzIndex i, const double *restrict x,
                                   double *restrict y)
{
    const double own = x[i];
    double sum = matrix->diagonal[i] * own;
    for (LenzOffset k = matrix->start[i], end = matrix->start[i + 1]; k < end; k++) {
        const LenzIndex j = matrix->columns[k];
        const double value = matrix->values[k];
        sum += value * x[j];
        y[j] += value * own;
    }
    y[i] = sum;
}

/* Row i gathers from the entries before it and scatters to them, as column i of the upper half. */
LENZ_KERNEL void multiply_rows(const Product *product, int width, LenzIndex begin, LenzIndex end)
{
    const LenzRows rows = lenz_rows(product->matrix, product->factor);
    for (LenzIndex i = begin; i < end; i++) {
        lenz_rows_prefetch(&rows, i, 1);
        if (width == 1 && !rows.has_second) {
            multiply_real_row(&rows.matrix, i, product->x, product->y);
            continue;
        }
        const LenzLanes own = lenz_lanes_load(width, product->x, i);
        const LenzLanes sum = lenz_rows_gather(&rows, width, i, product->x) +
                              lenz_lanes_multiply(width, lenz_rows_diagonal(&rows, i), own);
        lenz_lanes_store(width, product->y, i, sum);
        lenz_rows_scatter(&rows, width, i, own, product->y);
    }
}

LENZ_VECTORISED static void multiply_range(LenzIndex begin, LenzIndex end, void *data)
{
    const Product product = *(const Product *)data;
    if (product.width == 1)
        multiply_rows(&product, 1, begin, end);
    else
        multiply_rows(&product, 2, begin, end);
}

void lenz_matrix_multiply(const LenzMatrix *matrix, double complex factor, int width,
                          const double *x, double *y)
{
    lenz_parts_run(&matrix->parts, multiply_range, &(Product){matrix, factor, width, x, y});
}
