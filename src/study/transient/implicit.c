#include "study/transient/implicit.h"

#include "base/error.h"
#include "physics/dual/system.h"

#include <glib/gi18n-lib.h>
#include <lapacke.h>

/*
 * A stranded coil driven by voltage has an unknown current, and a solid one driven by current an
 * unknown voltage. Each adds a multiple of its response to a unit of that unknown, such that every
 * such coil meets its condition.
 */
typedef struct {
    int coil;
    LenzTransientState *response;
} Circuit;

struct LenzImplicit {
    const LenzDiscrete *discrete;
    double rate;
    LenzDualSystem *system;
    int n_circuits;
    Circuit *circuits;
    double *matrix; /* the LU factors of [response][condition] */
    lapack_int *pivots;
};

static bool is_voltage_driven(const LenzDiscrete *discrete, int coil)
{
    const LenzProblem *problem = discrete->problem;
    return lenz_coil_is_voltage_driven(&problem->project->bodies[problem->coils[coil]->body].coil);
}

static bool is_solid(const LenzDiscrete *discrete, int coil)
{
    return discrete->problem->coils[coil]->solid;
}

/* The side of a coil's condition that is linear in the state: I, or R I + rate times linkage. */
static double condition(const LenzImplicit *implicit, const LenzTransientState *state, int coil)
{
    const LenzDiscrete *discrete = implicit->discrete;
    const double current = lenz_discrete_current(discrete, state, coil);
    if (is_solid(discrete, coil))
        return current;
    return discrete->problem->coils[coil]->resistance * current +
           implicit->rate * lenz_discrete_linkage(discrete, state, coil);
}

static bool add_circuit(LenzImplicit *implicit, int coil, GError **error)
{
    const LenzDiscreteSource *source = &implicit->discrete->sources[coil];
    LenzTransientState *response = lenz_transient_state_new(implicit->discrete);
    implicit->circuits[implicit->n_circuits++] = (Circuit){coil, response};
    g_autoptr(LenzField) load = lenz_field_new(implicit->discrete->space, 1);
    if (source->current) {
        lenz_field_add_scaled(load, 1, source->current);
    } else {
        lenz_field_add_scaled(response->h, 1, source->field);
        response->amplitudes[coil] = 1;
    }
    LenzSolveReport report;
    return lenz_solver_solve(implicit->system->solver, load, (LenzTolerance){.relative = 1e-7},
                             response->h, &report, error);
}

static bool factor_circuits(LenzImplicit *implicit, GError **error)
{
    const int n = implicit->n_circuits;
    implicit->matrix = g_new(double, (size_t)n *n);
    implicit->pivots = g_new(lapack_int, n);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            implicit->matrix[j * n + i] =
                condition(implicit, implicit->circuits[j].response, implicit->circuits[i].coil);
    if (n == 0 ||
        LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, implicit->matrix, n, implicit->pivots) == 0)
        return true;
    g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                        _("The currents and voltages of the coils cannot all be met. Check that "
                          "each coil has a path of its own."));
    return false;
}

LenzImplicit *lenz_implicit_new(const LenzDiscrete *discrete, double rate, GError **error)
{
    g_autoptr(LenzImplicit) implicit = g_new0(LenzImplicit, 1);
    implicit->discrete = discrete;
    implicit->rate = rate;
    implicit->circuits = g_new(Circuit, discrete->n_sources);
    implicit->system = lenz_dual_system_new(discrete->problem, discrete->space, rate, FALSE, error);
    if (!implicit->system)
        return NULL;
    for (int coil = 0; coil < discrete->problem->n_coils; coil++)
        if (is_solid(discrete, coil) != is_voltage_driven(discrete, coil) &&
            !add_circuit(implicit, coil, error))
            return NULL;
    return factor_circuits(implicit, error) ? g_steal_pointer(&implicit) : NULL;
}

void lenz_implicit_free(LenzImplicit *implicit)
{
    for (int i = 0; i < implicit->n_circuits; i++)
        lenz_transient_state_free(implicit->circuits[i].response);
    g_clear_pointer(&implicit->system, lenz_dual_system_free);
    g_free(implicit->circuits);
    g_free(implicit->matrix);
    g_free(implicit->pivots);
    g_free(implicit);
}

double lenz_implicit_get_rate(const LenzImplicit *implicit)
{
    return implicit->rate;
}

/* Gives the state the amplitudes that are prescribed, and the load the voltages that are. */
static void impose_sources(const LenzDiscrete *discrete, const double *values,
                           LenzTransientState *state, LenzField *load)
{
    for (int k = 0; k < discrete->n_sources; k++) {
        const bool is_coil = k < discrete->problem->n_coils;
        const bool solid = is_coil && is_solid(discrete, k);
        const bool by_voltage = is_coil && is_voltage_driven(discrete, k);
        if (solid && by_voltage)
            lenz_field_add_scaled(load, values[k], discrete->sources[k].current);
        if (solid || by_voltage)
            continue;
        lenz_field_add_scaled(state->h, values[k] - state->amplitudes[k],
                              discrete->sources[k].field);
        state->amplitudes[k] = values[k];
    }
}

static void close_circuits(const LenzImplicit *implicit, const LenzTransientState *history,
                           const double *values, LenzTransientState *state)
{
    const int n = implicit->n_circuits;
    if (n == 0)
        return;
    g_autofree double *shares = g_new(double, n);
    for (int i = 0; i < n; i++) {
        const int coil = implicit->circuits[i].coil;
        shares[i] = values[coil] - condition(implicit, state, coil);
        if (!is_solid(implicit->discrete, coil))
            shares[i] += implicit->rate * lenz_discrete_linkage(implicit->discrete, history, coil);
    }
    LAPACKE_dgetrs(LAPACK_COL_MAJOR, 'N', n, 1, implicit->matrix, n, implicit->pivots, shares, n);
    for (int i = 0; i < n; i++)
        lenz_transient_state_add(state, shares[i], implicit->circuits[i].response);
}

int lenz_implicit_solve(LenzImplicit *implicit, const LenzTransientState *history,
                        const double *values, LenzTolerance tolerance, LenzTransientState *state,
                        GError **error)
{
    const LenzDiscrete *discrete = implicit->discrete;
    const double background = values[discrete->n_sources - 1];
    g_autoptr(LenzField) load = lenz_field_new(discrete->space, 1);
    lenz_operator_apply(discrete->mass, history->h, load);
    lenz_field_add_scaled(load, background - lenz_transient_state_background(history),
                          discrete->background);
    lenz_field_scale(load, implicit->rate);
    impose_sources(discrete, values, state, load);

    LenzSolveReport report;
    if (!lenz_solver_solve(implicit->system->solver, load, tolerance, state->h, &report, error))
        return -1;
    close_circuits(implicit, history, values, state);
    return report.iterations;
}

LenzFieldSize lenz_implicit_measure(const LenzImplicit *implicit, const LenzField *h)
{
    const double magnetic = pow(lenz_operator_norm(implicit->discrete->mass, h), 2);
    const double whole = pow(lenz_operator_norm(implicit->system->op, h), 2);
    return (LenzFieldSize){magnetic, fmax(0, whole - implicit->rate * magnetic)};
}
