#include "estimate/quality.h"

#include "estimate/marking.h"

/* Refining a cell of first order leaves this share of its squared error. */
#define REFINED_SHARE 0.25

static double distribution_distance(const LenzMesh *mesh, const double *first, const double *second)
{
    g_autofree double *volumes = g_new(double, mesh->n_cells);
    double first_mass = 0, second_mass = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        volumes[cell] = lenz_mesh_cell_volume(mesh, cell);
        first_mass += volumes[cell] * first[cell];
        second_mass += volumes[cell] * second[cell];
    }
    double sum = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const double gap = volumes[cell] * (first[cell] / first_mass - second[cell] / second_mass);
        sum += gap * gap;
    }
    return sqrt(sum);
}

LenzQuality lenz_quality_measure(const LenzMesh *mesh, const double *estimate_squares,
                                 const double *error_squares, uint8_t *decisions)
{
    const LenzIndex n_cells = mesh->n_cells;
    const double estimate_limit =
        lenz_marking_threshold(LENZ_MARKING_AVERAGE, LENZ_QUALITY_THETA, estimate_squares, n_cells);
    const double error_limit =
        lenz_marking_threshold(LENZ_MARKING_AVERAGE, LENZ_QUALITY_THETA, error_squares, n_cells);

    LenzIndex n_wrong = 0;
    double refined = 0, optimal = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        const bool marked = estimate_squares[cell] >= estimate_limit;
        const bool deserved = error_squares[cell] >= error_limit;
        const LenzDecision wrong = marked ? LENZ_DECISION_NEEDLESS : LENZ_DECISION_MISSED;
        if (decisions)
            decisions[cell] = marked == deserved ? LENZ_DECISION_RIGHT : wrong;
        n_wrong += marked != deserved;
        refined += (marked ? REFINED_SHARE : 1) * error_squares[cell];
        optimal += (deserved ? REFINED_SHARE : 1) * error_squares[cell];
    }
    if (isinf(estimate_limit) || isinf(error_limit))
        return (LenzQuality){NAN, NAN, NAN};
    return (LenzQuality){
        .mu1 = (double)n_wrong / n_cells,
        .mu2 = fabs(refined - optimal) / optimal,
        .mu3 = distribution_distance(mesh, estimate_squares, error_squares),
    };
}
