/* Each port has an input, the amplitude of its excitation, and an output. A tableau gives the
 * outputs as an affine function of the inputs. Exchanging the two at a port is one step of
 * Gauss-Jordan elimination; its pivot is an impedance or an admittance, and so never zero. */
#include "physics/circuit.h"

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

static gboolean excited_by_voltage(const LenzProblem *problem, int k)
{
    return problem->excitations[k].kind == LENZ_EXCITATION_VOLTAGE;
}

/* V = Z I + V0, without stranded windings. A coil excited by current answers with the voltage
 * j omega linkage; one excited by voltage with the current V / R - j omega linkage. */
static void fill_impedances(Tableau *tableau, const LenzProblem *problem,
                            const double complex *linkages)
{
    const int n = tableau->n;
    for (int k = 0; k < n; k++) {
        const LenzCoilSource *coil = problem->coils[k];
        const double complex rate = (excited_by_voltage(problem, k) ? -I : I) * problem->omega;
        for (int l = 0; l < problem->n_excitations; l++)
            row(tableau, k)[MIN(l, n)] += rate * linkages[k * problem->n_excitations + l];
        if (excited_by_voltage(problem, k))
            row(tableau, k)[k] += 1 / coil->least_resistance;
        else if (coil->solid)
            row(tableau, k)[k] += coil->resistance;
    }
    for (int k = 0; k < n; k++)
        if (excited_by_voltage(problem, k))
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

static const LenzCoil *settings(const LenzProblem *problem, int k)
{
    return &problem->project->bodies[problem->coils[k]->body].coil;
}

static double complex prescribed(const LenzProblem *problem, int k)
{
    const LenzCoil *coil = settings(problem, k);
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
        if (lenz_coil_is_voltage_driven(settings(problem, k)))
            exchange(tableau, k);
    for (int k = 0; k < n; k++) {
        const double complex input = prescribed(problem, k);
        double complex output = row(tableau, k)[n];
        for (int l = 0; l < n; l++)
            output += row(tableau, k)[l] * prescribed(problem, l);
        const gboolean by_voltage = lenz_coil_is_voltage_driven(settings(problem, k));
        solution->terminals[k].current = by_voltage ? output : input;
        solution->terminals[k].voltage = by_voltage ? input : output;
    }
}

static void set_amplitudes(LenzSolution *solution)
{
    const LenzProblem *problem = solution->problem;
    for (int k = 0; k < problem->n_excitations; k++)
        solution->responses[k].amplitude = k >= problem->n_coils ? 1
                                           : excited_by_voltage(problem, k)
                                               ? solution->terminals[k].voltage
                                               : solution->terminals[k].current;
}

static void set_linkages(LenzSolution *solution, const double complex *linkages)
{
    const LenzProblem *problem = solution->problem;
    for (int k = 0; k < problem->n_coils; k++) {
        double complex sum = 0;
        for (int l = 0; l < problem->n_excitations; l++)
            sum += linkages[k * problem->n_excitations + l] * solution->responses[l].amplitude;
        /* The load of 1 V is that of 1 / R amperes. */
        solution->terminals[k].linkage =
            excited_by_voltage(problem, k) ? sum * problem->coils[k]->least_resistance : sum;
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
    set_amplitudes(solution);
    set_linkages(solution, linkages);
}
