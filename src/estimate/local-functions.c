#include "estimate/local-functions.h"

#include "linalg/kernel.h"

LENZ_KERNEL double dot(const double *a, const double *b, int count)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* The diagonal keeps the inverse of D. */
int lenz_packed_factor(double *matrix, int n)
{
    int n_negative = 0;
    for (int i = 0; i < n; i++) {
        double *row = matrix + lenz_packed_size(i);
        for (int j = 1; j < i; j++)
            row[j] -= dot(row, matrix + lenz_packed_size(j), j);
        double pivot = row[i];
        for (int j = 0; j < i; j++) {
            const double entry = row[j] * matrix[lenz_packed_size(j) + j];
            pivot -= entry * row[j];
            row[j] = entry;
        }
        row[i] = 1 / pivot;
        n_negative += pivot < 0;
    }
    return n_negative;
}

void lenz_packed_solve(const double *factors, int n, double *vector)
{
    for (int i = 1; i < n; i++)
        vector[i] -= dot(factors + lenz_packed_size(i), vector, i);
    for (int i = 0; i < n; i++)
        vector[i] *= factors[lenz_packed_size(i) + i];
    for (int i = n - 1; i > 0; i--) {
        const double *row = factors + lenz_packed_size(i);
        const double value = vector[i];
#pragma omp simd
        for (int j = 0; j < i; j++)
            vector[j] -= row[j] * value;
    }
}

double lenz_packed_form(const double *matrix, int n, const double *vector)
{
    double sum = 0;
    for (int i = 0; i < n; i++) {
        const double *row = matrix + lenz_packed_size(i);
        sum += vector[i] * (2 * dot(row, vector, i) + row[i] * vector[i]);
    }
    return sum;
}

LenzFrame lenz_frame_covariant(const LenzCellMap *map)
{
    return (LenzFrame){{map->gradients[0], map->gradients[1], map->gradients[2]}, map->volume};
}

LenzFrame lenz_frame_piola(const LenzCellMap *map)
{
    LenzFrame frame = {.volume = map->volume};
    for (int d = 0; d < 3; d++)
        frame.axes[d] = lenz_vec3_scale(1 / map->determinant, map->axes[d]);
    return frame;
}

static void add_products(LenzLocalFunctions *functions, const LenzVec3 *values, double weight)
{
    double *tensor = functions->tensors;
    for (int i = 0; i < functions->n; i++) {
        const LenzVec3 a = lenz_vec3_scale(weight, values[i]);
        for (int j = 0; j <= i; j++, tensor += 6) {
            const LenzVec3 b = values[j];
            tensor[0] += a.x * b.x;
            tensor[1] += a.y * b.y;
            tensor[2] += a.z * b.z;
            tensor[3] += a.x * b.y + a.y * b.x;
            tensor[4] += a.x * b.z + a.z * b.x;
            tensor[5] += a.y * b.z + a.z * b.y;
        }
    }
}

LenzLocalFunctions *lenz_local_functions_new(const LenzShape *shape, int n, int degree,
                                             const LenzRule *rule, LenzLocalEvaluator *evaluate,
                                             const void *data)
{
    LenzLocalFunctions *functions = g_new(LenzLocalFunctions, 1);
    *functions = (LenzLocalFunctions){n, rule, g_new(LenzVec3, n * rule->n_points),
                                      g_new0(double, 6 * lenz_packed_size(n))};
    g_autofree LenzVec3 *values = g_new(LenzVec3, n);
    for (int q = 0; q < rule->n_points; q++) {
        evaluate(data, rule->points[q], values);
        for (int i = 0; i < n; i++)
            functions->values[i * rule->n_points + q] = values[i];
    }
    g_autoptr(LenzRule) exact = lenz_rule_new_cell(shape, MAX(2 * degree, 1));
    for (int q = 0; q < exact->n_points; q++) {
        evaluate(data, exact->points[q], values);
        add_products(functions, values, exact->weights[q]);
    }
    return functions;
}

void lenz_local_functions_free(LenzLocalFunctions *functions)
{
    if (!functions)
        return;
    g_free(functions->values);
    g_free(functions->tensors);
    g_free(functions);
}

LENZ_VECTORISED void lenz_local_gram(const LenzLocalFunctions *functions, const LenzFrame *frame,
                                     double *matrix)
{
    static const int pairs[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};
    double metric[6];
    for (int k = 0; k < 6; k++)
        metric[k] =
            frame->volume * lenz_vec3_dot(frame->axes[pairs[k][0]], frame->axes[pairs[k][1]]);
    const double *t = functions->tensors;
    for (int i = 0; i < lenz_packed_size(functions->n); i++, t += 6)
        matrix[i] = (metric[0] * t[0] + metric[2] * t[2] + metric[4] * t[4]) +
                    (metric[1] * t[1] + metric[3] * t[3] + metric[5] * t[5]);
}

LENZ_VECTORISED void lenz_local_add_moments(const LenzLocalFunctions *functions,
                                            const LenzFrame *frame, LenzVec3 *field,
                                            double *moments)
{
    const int n_points = functions->rule->n_points;
    for (int q = 0; q < n_points; q++) {
        const LenzVec3 v = lenz_vec3_scale(frame->volume * functions->rule->weights[q], field[q]);
        field[q] = lenz_vec3_dots(frame->axes, v);
    }
    for (int i = 0; i < functions->n; i++)
        moments[i] +=
            dot((const double *)(functions->values + i * n_points), (double *)field, 3 * n_points);
}

LENZ_VECTORISED void lenz_local_combine(const LenzLocalFunctions *functions, const LenzFrame *frame,
                                        const double *coefficients, LenzVec3 *field)
{
    const int n_points = functions->rule->n_points;
    double *sums = memset(field, 0, sizeof *field * n_points);
    for (int i = 0; i < functions->n; i++) {
        const double *values = (const double *)(functions->values + i * n_points);
        const double coefficient = coefficients[i];
#pragma omp simd
        for (int k = 0; k < 3 * n_points; k++)
            sums[k] += coefficient * values[k];
    }
    for (int q = 0; q < n_points; q++)
        field[q] = lenz_vec3_combine(frame->axes, field[q]);
}
