/* Each port has an input, the amplitude of its excitation, and an output. A tableau gives the
 * outputs as an affine function of the inputs. Exchanging the two at a port is one step of
 * Gauss-Jordan elimination; its pivot is an impedance or an admittance, and so never zero. */
#include "physics/circuit.h"

#include "physics/integrate.h"
#include "physics/region.h"
#include "physics/whitney.h"

typedef struct {
    int n;
    double complex *entries; /* n rows of n factors and a constant */
} Tableau;

static double complex *row(const Tableau *tableau, int k)
{
    return tableau->entries + (size_t)k * (size_t)(tableau->n + 1);
}

static void exchange(Tableau *tableau, int port)
{
    double complex *solved = row(tableau, port);
    const double complex pivot = solved[port];
    for (int l = 0; l <= tableau->n; l++)
        solved[l] = (l == port ? 1 : -solved[l]) / pivot;
    for (int k = 0; k < tableau->n; k++) {
        if (k == port)
            continue;
        double complex *other = row(tableau, k);
        const double complex factor = other[port];
        other[port] = 0;
        for (int l = 0; l <= tableau->n; l++)
            other[l] += factor * solved[l];
    }
}

/* V = Z I + V0, without stranded windings. A coil excited by current answers with the voltage
 * j omega linkage; one excited by voltage with the current V / R - j omega linkage. */
static void fill_impedances(Tableau *tableau, const LenzProblem *problem,
                            const double complex *linkages)
{
    const int n = tableau->n;
    for (int k = 0; k < n; k++) {
        const LenzCoilSource *coil = problem->coils[k];
        const double complex rate =
            (lenz_problem_excites_by_voltage(problem, k) ? -I : I) * problem->omega;
        for (int l = 0; l < problem->n_excitations; l++)
            row(tableau, k)[MIN(l, n)] += rate * linkages[k * problem->n_excitations + l];
        if (lenz_problem_excites_by_voltage(problem, k))
            row(tableau, k)[k] += 1 / coil->least_resistance;
        else if (coil->solid)
            row(tableau, k)[k] += coil->resistance;
    }
    for (int k = 0; k < n; k++)
        if (lenz_problem_excites_by_voltage(problem, k))
            exchange(tableau, k);
}

static void store_matrices(LenzSolution *solution, const Tableau *impedances,
                           const double complex *linkages)
{
    const LenzProblem *problem = solution->problem;
    const int n = problem->n_coils;
    for (int k = 0; k < n; k++)
        for (int l = 0; l < n; l++) {
            const double complex z = row(impedances, k)[l];
            solution->resistances[k * n + l] = creal(z);
            solution->inductances[k * n + l] =
                problem->omega > 0 ? cimag(z) / problem->omega
                                   : creal(linkages[k * problem->n_excitations + l]);
        }
}

static double complex prescribed(const LenzProblem *problem, int k)
{
    const LenzCoil *coil = &lenz_problem_coil_body(problem, k)->coil;
    const double size = lenz_coil_is_voltage_driven(coil) ? coil->voltage : coil->current;
    return problem->omega > 0 ? size * cexp(I * coil->phase) : size;
}

static void drive_terminals(LenzSolution *solution, Tableau *tableau)
{
    const LenzProblem *problem = solution->problem;
    const int n = tableau->n;
    for (int k = 0; k < n; k++)
        if (!problem->coils[k]->solid)
            row(tableau, k)[k] += problem->coils[k]->resistance;
    for (int k = 0; k < n; k++)
        if (lenz_coil_is_voltage_driven(&lenz_problem_coil_body(problem, k)->coil))
            exchange(tableau, k);
    for (int k = 0; k < n; k++) {
        const double complex input = prescribed(problem, k);
        double complex output = row(tableau, k)[n];
        for (int l = 0; l < n; l++)
            output += row(tableau, k)[l] * prescribed(problem, l);
        const bool by_voltage =
            lenz_coil_is_voltage_driven(&lenz_problem_coil_body(problem, k)->coil);
        solution->terminals[k].current = by_voltage ? output : input;
        solution->terminals[k].voltage = by_voltage ? input : output;
    }
}

static double complex amplitude_of(const LenzSolution *solution, int k)
{
    if (k >= solution->problem->n_coils)
        return 1;
    const LenzTerminal *terminal = &solution->terminals[k];
    return lenz_problem_excites_by_voltage(solution->problem, k) ? terminal->voltage
                                                                 : terminal->current;
}

static void superpose(LenzSolution *solution)
{
    solution->field = lenz_field_new(solution->space, solution->problem->width);
    for (int k = 0; k < solution->problem->n_excitations; k++) {
        LenzResponse *response = &solution->responses[k];
        response->amplitude = amplitude_of(solution, k);
        lenz_field_add_scaled(solution->field, response->amplitude, response->field);
    }
}

static void add_linkage(const LenzCellSamples *at, double *sums, const void *data)
{
    const LenzSolution *solution = data;
    const LenzProblem *problem = solution->problem;
    const LenzCoilSource *coil = problem->coils[lenz_problem_medium(problem, at->cell).coil];
    const LenzVec3 density =
        lenz_whitney_in_cell(problem->mesh, coil->source_field, at->cell, &at->map).curl;
    for (int q = 0; q < at->rule->n_points; q++) {
        const double weight = at->rule->weights[q] * at->map.volume;
        sums[0] += weight * lenz_vec3_dot(density, at->samples[q].u.re);
        sums[1] += weight * lenz_vec3_dot(density, at->samples[q].u.im);
    }
}

/* In a solid coil A holds the gradient that corrects the driving field, which grows as 1 / omega.
 * The coil's load would see it; the curl of the source field has no divergence and does not. */
static double complex integrate_linkage(const LenzSolution *solution, int k)
{
    const LenzProblem *problem = solution->problem;
    g_autofree uint8_t *cells = lenz_region_new_mask(problem->mesh, problem->coils[k]->body + 1);
    double sums[2] = {0, 0};
    lenz_solution_integrate(solution, cells, solution->space->basis->order, add_linkage, solution,
                            2, sums);
    return problem->walls->copies * (sums[0] + I * sums[1]);
}

static void set_linkages(LenzSolution *solution, const double complex *linkages)
{
    const LenzProblem *problem = solution->problem;
    for (int k = 0; k < problem->n_coils; k++) {
        double complex sum = 0;
        for (int l = 0; l < problem->n_excitations; l++)
            sum += linkages[k * problem->n_excitations + l] * solution->responses[l].amplitude;
        solution->terminals[k].linkage =
            lenz_problem_excites_by_voltage(problem, k) ? integrate_linkage(solution, k) : sum;
    }
}

void lenz_circuit_solve(LenzSolution *solution, const double complex *linkages)
{
    const int n = solution->problem->n_coils;
    g_autofree double complex *entries = g_new0(double complex, n *(n + 1));
    Tableau tableau = {n, entries};
    fill_impedances(&tableau, solution->problem, linkages);
    store_matrices(solution, &tableau, linkages);
    drive_terminals(solution, &tableau);
    superpose(solution);
    set_linkages(solution, linkages);
}
