#include "study/transient/estimators.h"

/* The integrals of |mu (u + impressed)|^2 over all cells and of |curl u|^2. */
typedef struct {
    double flux, curl;
} PlainSize;

static PlainSize measure_plainly(const LenzDiscrete *discrete, const LenzField *u,
                                 const LenzImpressed *impressed)
{
    const LenzMesh *mesh = discrete->problem->mesh;
    const LenzBasis *basis = discrete->space->basis;
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(mesh->shape, 2 * basis->order);
    g_autoptr(LenzTabulation) table = lenz_tabulation_new(basis, rule->n_points, rule->points);
    double flux = 0, curl = 0;
#pragma omp parallel reduction(+ : flux, curl)
    {
        g_autofree LenzPhasor3 *values = g_new(LenzPhasor3, rule->n_points);
        g_autofree LenzPhasor3 *curls = g_new(LenzPhasor3, rule->n_points);
#pragma omp for schedule(static, 256)
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
            const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
            const LenzMedium medium = lenz_problem_medium(discrete->problem, cell);
            lenz_field_evaluate(u, table, cell, &map, values, curls);
            for (int point = 0; point < rule->n_points; point++) {
                const double weight = map.volume * rule->weights[point];
                const LenzVec3 source =
                    lenz_impressed_sample(impressed, cell, &map, rule->points[point]).value;
                flux += weight * medium.mu * medium.mu *
                        lenz_vec3_norm2(lenz_vec3_add(values[point].re, source));
                curl += medium.sigma > 0 ? weight * lenz_vec3_norm2(curls[point].re) : 0;
            }
        }
    }
    return (PlainSize){flux, curl};
}

/* |curl (H_n - H_n-1)|^2 in the conductors, and the mean square of f minus its mean, where
 * f = -mu dHs/dt. Several sources add up by the triangle inequality. */
static double published_square(const LenzDiscrete *discrete, const LenzTrial *trial,
                               const LenzSchedule *schedule)
{
    double data = 0;
    for (int k = 0; k < discrete->n_sources; k++) {
        const double slope = lenz_schedule_deviation(schedule, k, trial->time, trial->step).slope;
        const LenzImpressed *impressed = k == discrete->n_sources - 1 ? discrete->impressed : NULL;
        if (slope > 0)
            data +=
                slope * sqrt(measure_plainly(discrete, discrete->sources[k].field, impressed).flux);
    }
    return measure_plainly(discrete, trial->defect, NULL).curl + data * data;
}

double lenz_transient_time_estimate(const LenzStepper *stepper, const LenzTrial *trial,
                                    const LenzSchedule *schedule,
                                    const LenzTransientWeights *weights)
{
    if (weights->published)
        return sqrt(published_square(stepper->discrete, trial, schedule));
    /* Outside the conductors the field follows the sources and the eddy currents without delay, so
     * those two make up the error in time. */
    double data = 0;
    for (int k = 0; k < schedule->n_sources; k++)
        data = fmax(data, lenz_schedule_deviation(schedule, k, trial->time, trial->step).value);
    const double ohmic = lenz_implicit_measure(stepper->implicit, trial->defect).ohmic;
    return sqrt(ohmic + data * data * weights->power);
}
