#include "estimate/dual/circuit.h"

#include <lapacke.h>

typedef struct {
    int pair; /* whose weight is the coil's unknown */
    bool is_voltage;
    double complex value;
} Terminal;

bool lenz_circuit_fixes_voltage(const LenzProblem *problem, int coil)
{
    const LenzBody *body = lenz_problem_coil_body(problem, coil);
    return problem->width == 2 && lenz_coil_is_voltage_driven(&body->coil);
}

/* What pair `l` adds to the fixed quantity of a coil. */
static double complex influence(const LenzCertificate *certificate, int coil, Terminal terminal,
                                int l)
{
    const LenzProblem *problem = certificate->problem;
    const double own = l == terminal.pair;
    const double complex reading =
        lenz_products_entry(certificate->products, LENZ_PRODUCT_READING, coil, l);
    if (lenz_problem_excites_by_voltage(problem, coil))
        return terminal.is_voltage ? own : reading;
    return terminal.is_voltage
               ? own * problem->coils[coil]->resistance + I * problem->omega * reading
               : own;
}

/* Completes `weights`, in which those of the coils are zero, and returns them. */
static double complex *solve(const LenzCertificate *certificate, const Terminal *terminals,
                             double complex *weights)
{
    const int n = certificate->problem->n_coils;
    if (n == 0)
        return weights;
    g_autofree double complex *matrix = g_new(double complex, (size_t)n *n);
    g_autofree double complex *values = g_new(double complex, n);
    g_autofree lapack_int *pivots = g_new(lapack_int, n);
    for (int k = 0; k < n; k++) {
        values[k] = terminals[k].value;
        for (int l = 0; l < certificate->products->n_pairs; l++)
            values[k] -= influence(certificate, k, terminals[k], l) * weights[l];
        for (int l = 0; l < n; l++)
            matrix[k + l * n] = influence(certificate, k, terminals[k], terminals[l].pair);
    }
    const bool solved = LAPACKE_zgesv(LAPACK_COL_MAJOR, n, 1, matrix, n, pivots, values, n) == 0;
    for (int k = 0; k < n; k++)
        weights[terminals[k].pair] = solved ? values[k] : NAN;
    return weights;
}

/* The problem's terminals with their sources switched off. */
static Terminal *new_idle_terminals(const LenzProblem *problem)
{
    Terminal *terminals = g_new(Terminal, problem->n_coils);
    for (int k = 0; k < problem->n_coils; k++)
        terminals[k] = (Terminal){k, lenz_circuit_fixes_voltage(problem, k), 0};
    return terminals;
}

/* The potential's data, which are multiplied by `sign`, are the applied field and the flux
 * voltage / (j omega). */
static double complex *solve_variant(const LenzCertificate *certificate, bool conjugate,
                                     double sign)
{
    const LenzProblem *problem = certificate->problem;
    g_autofree Terminal *terminals = new_idle_terminals(problem);
    for (int k = 0; k < problem->n_coils; k++) {
        const LenzTerminal given = certificate->solution->terminals[k];
        if (terminals[k].is_voltage)
            terminals[k].value = sign * (conjugate ? -conj(given.voltage) : given.voltage);
        else
            terminals[k].value = conjugate ? conj(given.current) : given.current;
    }
    double complex *weights = lenz_certificate_new_weights(certificate);
    for (int k = problem->n_coils; k < problem->n_excitations; k++)
        weights[k] = problem->excitations[k].kind == LENZ_EXCITATION_APPLIED_FIELD ? sign : 1;
    return solve(certificate, terminals, weights);
}

double complex *lenz_circuit_solution(const LenzCertificate *certificate)
{
    return solve_variant(certificate, false, 1);
}

double complex *lenz_circuit_loss_adjoint(const LenzCertificate *certificate)
{
    return solve_variant(certificate, true, 1);
}

double complex *lenz_circuit_energy_adjoint(const LenzCertificate *certificate)
{
    return solve_variant(certificate, true, -1);
}

double complex *lenz_circuit_pair_response(const LenzCertificate *certificate, int pair)
{
    g_autofree Terminal *terminals = new_idle_terminals(certificate->problem);
    double complex *weights = lenz_certificate_new_weights(certificate);
    weights[pair] = 1;
    return solve(certificate, terminals, weights);
}

double complex *lenz_circuit_coil_response(const LenzCertificate *certificate, int coil)
{
    g_autofree Terminal *terminals = new_idle_terminals(certificate->problem);
    terminals[coil].value = 1;
    return solve(certificate, terminals, lenz_certificate_new_weights(certificate));
}

double complex *lenz_circuit_unit_current(const LenzCertificate *certificate, int coil, int pair)
{
    g_autofree Terminal *terminals = new_idle_terminals(certificate->problem);
    for (int k = 0; k < certificate->problem->n_coils; k++)
        terminals[k].is_voltage = false;
    terminals[coil] = (Terminal){pair, false, 1};
    return solve(certificate, terminals, lenz_certificate_new_weights(certificate));
}

double complex lenz_circuit_reading(const LenzCertificate *certificate, int pair,
                                    const double complex *weights)
{
    double complex sum = 0;
    for (int l = 0; l < certificate->products->n_pairs; l++)
        sum +=
            lenz_products_entry(certificate->products, LENZ_PRODUCT_READING, pair, l) * weights[l];
    return sum;
}
