#include "estimate/dual/nonconforming.h"

#include "estimate/dual/circuit.h"

/* The mean of the coefficients that the cells give each free dof. The boundary data stay. */
static LenzField *new_average(const LenzField *conforming, const double complex *coefficients)
{
    const LenzSpace *space = conforming->space;
    const int n = space->basis->n_functions;
    g_autofree double complex *sums = g_new0(double complex, space->n_dofs);
    g_autofree int *counts = g_new0(int, space->n_dofs);
    for (LenzIndex cell = 0; cell < space->mesh->n_cells; cell++) {
        LenzIndex dofs[LENZ_MAX_CELL_DOFS];
        lenz_space_cell_dofs(space, cell, dofs);
        for (int i = 0; i < n; i++) {
            if (dofs[i] == LENZ_NONE)
                continue;
            sums[dofs[i]] += coefficients[(size_t)cell * n + i];
            counts[dofs[i]]++;
        }
    }
    LenzField *average = lenz_field_copy(conforming);
    for (LenzIndex dof = 0; dof < space->n_dofs; dof++)
        if (space->states[dof] == LENZ_DOF_FREE)
            lenz_field_set(average, dof, sums[dof] / counts[dof]);
    return average;
}

typedef struct {
    const LenzCertificate *certificate;
    const double complex *weights, *coefficients;
    const LenzField *average;
    const LenzTabulation *tabulation;
} Comparison;

typedef struct {
    LenzPhasor3 a, b;
} Potential;

static Potential broken_potential(const Comparison *comparison, const LenzCellPoints *at, int point)
{
    const LenzTabulation *table = comparison->tabulation;
    Potential sum = {0};
    for (int i = 0; i < table->n_functions; i++) {
        const double complex c =
            comparison->coefficients[(size_t)at->cell * table->n_functions + i];
        const int entry = i * table->n_points + point;
        const LenzVec3 value = lenz_cell_map_covariant(at->map, table->values[entry]);
        const LenzVec3 curl = lenz_cell_map_piola(at->map, table->curls[entry]);
        sum.a = lenz_phasor3_add(sum.a, lenz_phasor3_scale(c, lenz_phasor3_real(value)));
        sum.b = lenz_phasor3_add(sum.b, lenz_phasor3_scale(c, lenz_phasor3_real(curl)));
    }
    return sum;
}

/* Adds the cell's squares of eta_NC and eta_flux. */
static void compare_cell(const Comparison *comparison, const LenzCellPoints *at,
                         LenzBrokenEstimate *squares)
{
    const LenzCertificate *certificate = comparison->certificate;
    const int n = at->n_points, n_pairs = certificate->problem->n_excitations;
    g_autofree LenzPairSample *samples = g_new(LenzPairSample, n_pairs * n);
    for (int k = 0; k < n_pairs; k++)
        lenz_pair_sample(g_ptr_array_index(certificate->pairs, k), at, samples + k * n);
    g_autofree LenzPhasor3 *a = g_new(LenzPhasor3, n);
    g_autofree LenzPhasor3 *b = g_new(LenzPhasor3, n);
    lenz_field_evaluate(comparison->average, comparison->tabulation, at->cell, at->map, a, b);

    const LenzMedium medium = lenz_dual_medium(certificate->problem, at->cell);
    const double mass = lenz_dual_rate(certificate->problem) * medium.sigma;
    const double complex to_electric = lenz_problem_phase(certificate->problem) * sqrt(mass);
    for (int i = 0; i < n; i++) {
        const Potential broken = broken_potential(comparison, at, i);
        LenzPhasor3 magnetic = lenz_phasor3_scale(-1 / sqrt(medium.mu), broken.b);
        LenzPhasor3 electric = lenz_phasor3_scale(-to_electric, broken.a);
        for (int k = 0; k < n_pairs; k++) {
            const LenzPairSample *s = &samples[k * n + i];
            const LenzPhasor3 unshifted = lenz_phasor3_sub(
                s->y[LENZ_ELECTRIC], lenz_phasor3_scale(to_electric, s->drive.shift));
            magnetic = lenz_phasor3_add(
                magnetic, lenz_phasor3_scale(comparison->weights[k], s->y[LENZ_MAGNETIC]));
            electric =
                lenz_phasor3_add(electric, lenz_phasor3_scale(comparison->weights[k], unshifted));
        }
        const double volume = certificate->rule->weights[i] * at->map->volume;
        squares->flux += volume * (lenz_phasor3_norm2(magnetic) + lenz_phasor3_norm2(electric));
        squares->nonconforming +=
            volume * (lenz_phasor3_norm2(lenz_phasor3_sub(broken.b, b[i])) / medium.mu +
                      mass * lenz_phasor3_norm2(lenz_phasor3_sub(broken.a, a[i])));
    }
}

LenzBrokenEstimate lenz_broken_estimate(const LenzCertificate *certificate,
                                        const double complex *coefficients)
{
    const LenzMesh *mesh = certificate->problem->mesh;
    const LenzRule *rule = certificate->rule;
    const LenzPair *first = g_ptr_array_index(certificate->pairs, 0);
    g_autofree double complex *weights = lenz_circuit_solution(certificate);
    g_autoptr(LenzField) average = new_average(certificate->solution->field, coefficients);
    const Comparison comparison = {certificate, weights, coefficients, average, first->tabulation};

    LenzBrokenEstimate squares = {0};
    g_autofree LenzVec3 *points = g_new(LenzVec3, rule->n_points);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
        const LenzCellPoints at =
            lenz_cell_points(cell, &map, rule->n_points, rule->points, points);
        compare_cell(&comparison, &at, &squares);
    }

    /* The average is within eta_NC of the approximation, and its residual within as much of
     * eta_flux. */
    const double jump = sqrt(squares.nonconforming), flux = sqrt(squares.flux);
    LenzResidual residual = lenz_certificate_residual(certificate, weights);
    residual.magnetic = (flux + jump) * (flux + jump);
    residual.electric = 0;
    residual.oscillation /= sqrt(certificate->problem->walls->copies);
    return (LenzBrokenEstimate){jump, flux, jump + lenz_residual_estimate(residual),
                                certificate->caveat ? NAN : jump + lenz_residual_bound(residual)};
}
