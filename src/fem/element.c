/* On an affine cell, the integral of u . v is the sum over the six pairs (d, e) of a metric
 * coefficient times the reference integral of u_d v_e + u_e v_d. So a constant coefficient needs
 * no quadrature, only six reference tensors. */
#include "fem/element.h"

#include "fem/scratch.h"
#include "linalg/kernel.h"

#include <string.h>

enum {
    N_PAIRS = 6
};
static const int pairs[N_PAIRS][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

struct LenzElements {
    const LenzSpace *space;
    const LenzCoefficients *coefficients;
    int size;                                 /* entries of a matrix */
    double *stiffness_tensors, *mass_tensors; /* [pair][entry] */
    LenzTabulation *tabulation;               /* for varying coefficients */
    LenzScratch matrices, points, samples;
};

static double *reference_tensors(const LenzRule *rule, int n, const LenzVec3 *table)
{
    double *tensors = g_new(double, N_PAIRS *n *n);
    for (int pair = 0; pair < N_PAIRS; pair++) {
        const int d = pairs[pair][0], e = pairs[pair][1];
        double *tensor = tensors + pair * n * n;
        for (int i = 0; i < n; i++)
            for (int j = 0; j <= i; j++) {
                const LenzVec3 *u = table + i * rule->n_points, *v = table + j * rule->n_points;
                double sum = 0;
                for (int q = 0; q < rule->n_points; q++)
                    sum += rule->weights[q] * (u[q].at[d] * v[q].at[e] + u[q].at[e] * v[q].at[d]);
                tensor[i * n + j] = tensor[j * n + i] = d == e ? sum / 2 : sum;
            }
    }
    return tensors;
}

LenzElements *lenz_elements_new(const LenzSpace *space, const LenzCoefficients *coefficients)
{
    const LenzBasis *basis = space->basis;
    LenzElements *elements = g_new0(LenzElements, 1);
    elements->space = space;
    elements->coefficients = coefficients;
    elements->size = basis->n_functions * basis->n_functions;
    elements->matrices = lenz_scratch_new(3 * elements->size, sizeof(double));
    if (coefficients->function) {
        const LenzRule *rule = coefficients->rule;
        elements->tabulation = lenz_tabulation_new(basis, rule->n_points, rule->points);
        elements->points = lenz_scratch_new(rule->n_points, sizeof(LenzVec3));
        elements->samples = lenz_scratch_new(3 * rule->n_points, sizeof(double));
        return elements;
    }
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(basis->shape, 2 * basis->order);
    g_autoptr(LenzTabulation) table = lenz_tabulation_new(basis, rule->n_points, rule->points);
    elements->stiffness_tensors = reference_tensors(rule, basis->n_functions, table->curls);
    elements->mass_tensors = reference_tensors(rule, basis->n_functions, table->values);
    return elements;
}

void lenz_elements_free(LenzElements *elements)
{
    if (!elements)
        return;
    g_free(elements->stiffness_tensors);
    g_free(elements->mass_tensors);
    lenz_tabulation_free(elements->tabulation);
    lenz_scratch_clear(&elements->matrices);
    lenz_scratch_clear(&elements->points);
    lenz_scratch_clear(&elements->samples);
    g_free(elements);
}

/* Returns the matrix, or NULL when `scale` is 0. */
LENZ_VECTORISED static const double *contract(int size, const double *restrict tensors,
                                              double scale, const LenzVec3 frame[3],
                                              double *restrict matrix)
{
    if (scale == 0)
        return NULL;
    double metric[N_PAIRS];
    for (int pair = 0; pair < N_PAIRS; pair++)
        metric[pair] = scale * lenz_vec3_dot(frame[pairs[pair][0]], frame[pairs[pair][1]]);
#pragma omp simd
    for (int k = 0; k < size; k++)
        matrix[k] = metric[0] * tensors[k] + metric[1] * tensors[size + k] +
                    metric[2] * tensors[2 * size + k] + metric[3] * tensors[3 * size + k] +
                    metric[4] * tensors[4 * size + k] + metric[5] * tensors[5 * size + k];
    return matrix;
}

/* Returns the matrix, or NULL when the coefficient is 0 at every point. */
LENZ_VECTORISED static const double *integrate(const LenzElements *elements, const LenzCellMap *map,
                                               bool of_curls, const double *coefficient,
                                               double *matrix)
{
    const LenzTabulation *table = elements->tabulation;
    const int n = table->n_functions;
    const double *result = NULL;
    memset(matrix, 0, elements->size * sizeof *matrix);
    for (int q = 0; q < table->n_points; q++) {
        const double weight =
            coefficient[q] * elements->coefficients->rule->weights[q] * map->volume;
        if (weight == 0)
            continue;
        result = matrix;
        LenzVec3 u[LENZ_MAX_CELL_DOFS];
        for (int i = 0; i < n; i++) {
            const int at = i * table->n_points + q;
            u[i] = of_curls ? lenz_cell_map_piola(map, table->curls[at])
                            : lenz_cell_map_covariant(map, table->values[at]);
        }
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                matrix[i * n + j] += weight * lenz_vec3_dot(u[i], u[j]);
    }
    return result;
}

static LenzElementMatrices compute_by_quadrature(const LenzElements *elements, LenzIndex cell,
                                                 const LenzCellMap *map, double *room)
{
    const LenzRule *rule = elements->coefficients->rule;
    const LenzCellPoints at = lenz_cell_points(cell, map, rule->n_points, rule->points,
                                               lenz_scratch_get(&elements->points));
    double *a = lenz_scratch_get(&elements->samples);
    double *b = a + rule->n_points, *negative = b + rule->n_points, mean = 0;
    elements->coefficients->function(&at, a, b, elements->coefficients->data);
    for (int q = 0; q < rule->n_points; q++) {
        negative[q] = MAX(-b[q], 0);
        b[q] = fabs(b[q]);
        mean += rule->weights[q] * b[q];
    }
    return (LenzElementMatrices){
        .stiffness = integrate(elements, map, true, a, room),
        .mass = integrate(elements, map, false, b, room + elements->size),
        .negative = integrate(elements, map, false, negative, room + 2 * elements->size),
        .mean_mass = mean,
    };
}

LenzElementMatrices lenz_elements_compute(const LenzElements *elements, LenzIndex cell,
                                          const LenzCellMap *map)
{
    double *room = lenz_scratch_get(&elements->matrices);
    if (elements->tabulation)
        return compute_by_quadrature(elements, cell, map, room);
    const int size = elements->size;
    const double a = elements->coefficients->a[cell], b = elements->coefficients->b[cell];
    const double *mass =
        contract(size, elements->mass_tensors, fabs(b) * map->volume, map->gradients, room + size);
    return (LenzElementMatrices){
        .stiffness =
            contract(size, elements->stiffness_tensors,
                     a * map->volume / (map->determinant * map->determinant), map->axes, room),
        .mass = mass,
        .negative = b < 0 ? mass : NULL,
        .mean_mass = fabs(b),
    };
}

LENZ_VECTORISED const double *lenz_elements_sum(const LenzElements *elements,
                                                const LenzElementMatrices *matrices)
{
    if (!matrices->stiffness || !matrices->mass)
        return matrices->stiffness ? matrices->stiffness : matrices->mass;
    double *sum = (double *)matrices->stiffness;
    const double *mass = matrices->mass;
#pragma omp simd
    for (int k = 0; k < elements->size; k++)
        sum[k] += mass[k];
    return sum;
}
