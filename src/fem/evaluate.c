/* The values of a field at points. Sums over the basis are taken on the reference cell, where they
 * are plain loops over tables, and only the results are carried into the cell. */
#include "fem/field-private.h"
#include "linalg/kernel.h"

enum {
    BATCH = 32
};

void lenz_field_gather(const LenzField *field, LenzIndex cell, LenzLocalField *coefficients)
{
    LenzIndex dofs[LENZ_MAX_CELL_DOFS];
    lenz_space_cell_dofs(field->space, cell, dofs);
    for (int w = 0; w < field->width; w++)
        for (int i = 0; i < field->space->basis->n_functions; i++)
            coefficients->parts[w][i] =
                dofs[i] == LENZ_NONE ? 0 : field->values[(size_t)dofs[i] * field->width + w];
}

/* sums[k] = the sum over functions i of coefficients[i] table[i stride + k], for k < count */
LENZ_KERNEL void sum_table(int n_functions, const double *coefficients, const LenzVec3 *table,
                           size_t stride, int count, LenzVec3 *sums)
{
    const double *restrict rows = (const double *)table;
    double *restrict out = (double *)sums;
    for (int k = 0; k < 3 * count; k += 3) {
        double x = 0, y = 0, z = 0;
        for (int i = 0; i < n_functions; i++) {
            const double *entry = rows + 3 * i * stride + k;
            x += coefficients[i] * entry[0];
            y += coefficients[i] * entry[1];
            z += coefficients[i] * entry[2];
        }
        out[k] = x;
        out[k + 1] = y;
        out[k + 2] = z;
    }
}

LENZ_KERNEL void evaluate_table(const LenzField *field, const LenzLocalField *coefficients,
                                const LenzVec3 *table, int n_points, const LenzCellMap *map,
                                bool is_curl, LenzPhasor3 *out)
{
    for (int first = 0; first < n_points; first += BATCH) {
        const int count = MIN(BATCH, n_points - first);
        for (int w = 0; w < field->width; w++) {
            LenzVec3 sums[BATCH];
            sum_table(field->space->basis->n_functions, coefficients->parts[w], table + first,
                      n_points, count, sums);
            for (int q = 0; q < count; q++)
                *lenz_phasor3_part(&out[first + q], w) =
                    is_curl ? lenz_cell_map_piola(map, sums[q])
                            : lenz_cell_map_covariant(map, sums[q]);
        }
    }
    for (int q = 0; field->width == 1 && q < n_points; q++)
        out[q].im = (LenzVec3){0};
}

LENZ_VECTORISED void lenz_field_evaluate(const LenzField *field, const LenzTabulation *tabulation,
                                         LenzIndex cell, const LenzCellMap *map,
                                         LenzPhasor3 *values, LenzPhasor3 *curls)
{
    const LenzCellMap own_map = *map;
    const int n_points = tabulation->n_points;
    LenzLocalField coefficients;
    lenz_field_gather(field, cell, &coefficients);
    if (values)
        evaluate_table(field, &coefficients, tabulation->values, n_points, &own_map, false, values);
    if (curls)
        evaluate_table(field, &coefficients, tabulation->curls, n_points, &own_map, true, curls);
}

LENZ_VECTORISED void lenz_field_evaluate_derivatives(const LenzField *field,
                                                     const LenzTabulation *tabulation,
                                                     LenzIndex cell, const LenzCellMap *map,
                                                     double complex *divergences,
                                                     LenzPhasor3 *curl_curls)
{
    const int n = tabulation->n_functions;
    const size_t stride = 3 * (size_t)tabulation->n_points;
    LenzLocalField coefficients;
    lenz_field_gather(field, cell, &coefficients);
    for (int q = 0; q < tabulation->n_points; q++) {
        double divergence[2] = {0, 0};
        LenzVec3 curl_curl[2] = {{{0}}}, by_axis[3];
        for (int w = 0; divergences && w < field->width; w++) {
            sum_table(n, coefficients.parts[w], tabulation->value_derivatives + 3 * q, stride, 3,
                      by_axis);
            for (int d = 0; d < 3; d++)
                divergence[w] +=
                    lenz_vec3_dot(map->gradients[d], lenz_cell_map_covariant(map, by_axis[d]));
        }
        for (int w = 0; curl_curls && w < field->width; w++) {
            sum_table(n, coefficients.parts[w], tabulation->curl_derivatives + 3 * q, stride, 3,
                      by_axis);
            for (int d = 0; d < 3; d++)
                curl_curl[w] = lenz_vec3_add(
                    curl_curl[w],
                    lenz_vec3_cross(map->gradients[d], lenz_cell_map_piola(map, by_axis[d])));
        }
        if (divergences)
            divergences[q] = divergence[0] + I * divergence[1];
        if (curl_curls)
            curl_curls[q] = (LenzPhasor3){curl_curl[0], curl_curl[1]};
    }
}

void lenz_field_evaluate_at(const LenzField *field, LenzIndex cell, LenzVec3 reference,
                            LenzPhasor3 *value, LenzPhasor3 *curl)
{
    const LenzBasis *basis = field->space->basis;
    LenzVec3 values[LENZ_MAX_CELL_DOFS], curls[LENZ_MAX_CELL_DOFS];
    lenz_basis_evaluate(basis, reference, value ? values : NULL, curl ? curls : NULL);
    const LenzTabulation one_point = {
        .n_points = 1, .n_functions = basis->n_functions, .values = values, .curls = curls};
    const LenzCellMap map = lenz_mesh_cell_map(field->space->mesh, cell);
    lenz_field_evaluate(field, &one_point, cell, &map, value, curl);
}
