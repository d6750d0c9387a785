#include "mesh/cohomology/sweep.h"

#include "mesh/cohomology/subcomplex.h"

#include <string.h>

/* The coefficients are small rationals, so anything below this is a rounded zero. */
#define NEGLIGIBLE 1e-9

/* An open edge follows from a triangle, or is a parameter if that is LENZ_NONE. */
typedef struct {
    LenzIndex edge, triangle;
} Step;

/* One triangle's demand on the parameters, less multiples of the earlier demands. */
typedef struct {
    LenzIndex triangle;
    int pivot;         /* the parameter that it settles; later rows are zero there */
    double *row;       /* for each parameter */
    double *multiples; /* of each earlier row, that were taken off */
} Constraint;

struct LenzCurlSweep {
    LenzSubcomplex *part;
    LenzIndex n_steps;
    Step *steps;
    int n_parameters, n_constraints;
    Constraint *constraints;
};

/* The order of the steps */

typedef struct {
    LenzCurlSweep *sweep;
    uint8_t *is_open;    /* for each edge */
    uint8_t *open_sides; /* for each triangle */
    LenzIndex *ready;    /* triangles that have come down to one open side */
    LenzIndex head, tail;
} Planner;

static void settle_edge(Planner *planner, LenzIndex edge, LenzIndex triangle)
{
    LenzCurlSweep *sweep = planner->sweep;
    const LenzSubcomplex *part = sweep->part;
    sweep->steps[sweep->n_steps++] = (Step){edge, triangle};
    planner->is_open[edge] = false;
    for (LenzIndex i = part->start[edge]; i < part->start[edge + 1]; i++)
        if (--planner->open_sides[part->around[i]] == 1)
            planner->ready[planner->tail++] = part->around[i];
}

static void settle_ready_triangles(Planner *planner)
{
    while (planner->head < planner->tail) {
        const LenzIndex triangle = planner->ready[planner->head++];
        const LenzIndex *edges = planner->sweep->part->triangles[triangle].edges;
        for (int side = 0; side < 3; side++)
            if (planner->is_open[edges[side]])
                settle_edge(planner, edges[side], triangle);
    }
}

static void plan_steps(LenzCurlSweep *sweep)
{
    const LenzSubcomplex *part = sweep->part;
    g_autofree uint8_t *is_open = g_new(uint8_t, part->n_edges);
    g_autofree uint8_t *open_sides = g_new0(uint8_t, part->n_triangles);
    g_autofree LenzIndex *ready = g_new(LenzIndex, part->n_triangles);
    Planner planner = {sweep, is_open, open_sides, ready, 0, 0};
    sweep->steps = g_new(Step, part->n_edges);

    for (LenzIndex edge = 0; edge < part->n_edges; edge++)
        is_open[edge] = part->roles[edge] == LENZ_EDGE_OPEN;
    for (LenzIndex t = 0; t < part->n_triangles; t++) {
        for (int side = 0; side < 3; side++)
            open_sides[t] += is_open[part->triangles[t].edges[side]];
        if (open_sides[t] == 1)
            ready[planner.tail++] = t;
    }
    settle_ready_triangles(&planner);
    for (LenzIndex edge = 0; edge < part->n_edges; edge++) {
        if (!is_open[edge])
            continue;
        sweep->n_parameters++;
        settle_edge(&planner, edge, LENZ_NONE);
        settle_ready_triangles(&planner);
    }
}

/* The sweep in symbols: each edge as a sparse combination of the parameters */

typedef struct {
    int parameter;
    double factor;
} Term;

typedef struct {
    guint first, count; /* in the pool of terms, by ascending parameter */
} Combination;

static Combination add_multiple(GArray *pool, Combination a, double factor, Combination b)
{
    if (b.count == 0)
        return a;
    const guint first = pool->len;
    while (a.count > 0 || b.count > 0) {
        const Term none = {G_MAXINT, 0};
        const Term from_a = a.count > 0 ? g_array_index(pool, Term, a.first) : none;
        const Term from_b = b.count > 0 ? g_array_index(pool, Term, b.first) : none;
        Term sum = {MIN(from_a.parameter, from_b.parameter), 0};
        if (from_a.parameter == sum.parameter) {
            sum.factor += from_a.factor;
            a = (Combination){a.first + 1, a.count - 1};
        }
        if (from_b.parameter == sum.parameter) {
            sum.factor += factor * from_b.factor;
            b = (Combination){b.first + 1, b.count - 1};
        }
        if (sum.factor != 0)
            g_array_append_val(pool, sum);
    }
    return (Combination){first, pool->len - first};
}

static Combination symbolic_circulation(GArray *pool, const LenzFaceRim *triangle, double factor,
                                        const Combination *edges)
{
    Combination sum = {0, 0};
    for (int side = 0; side < 3; side++)
        sum = add_multiple(pool, sum, factor * lenz_face_rim_sign(side),
                           edges[triangle->edges[side]]);
    return sum;
}

static double sign_of_edge(const LenzFaceRim *triangle, LenzIndex edge)
{
    return lenz_face_rim_sign(triangle->edges[1] == edge ? 1 : 0);
}

/* Gaussian elimination, one row at a time. A row that depends on the earlier ones is dropped. */
static void add_constraint(LenzCurlSweep *sweep, LenzIndex triangle, const Term *terms,
                           guint n_terms)
{
    g_autofree double *row = g_new0(double, sweep->n_parameters);
    g_autofree double *multiples = g_new0(double, sweep->n_constraints);
    for (guint i = 0; i < n_terms; i++)
        row[terms[i].parameter] = terms[i].factor;
    for (int c = 0; c < sweep->n_constraints; c++) {
        const Constraint *earlier = &sweep->constraints[c];
        if (fabs(row[earlier->pivot]) < NEGLIGIBLE)
            continue;
        multiples[c] = row[earlier->pivot] / earlier->row[earlier->pivot];
        for (int p = 0; p < sweep->n_parameters; p++)
            row[p] -= multiples[c] * earlier->row[p];
    }
    int pivot = 0;
    for (int p = 1; p < sweep->n_parameters; p++)
        if (fabs(row[p]) >= fabs(row[pivot]))
            pivot = p;
    if (fabs(row[pivot]) >= NEGLIGIBLE)
        sweep->constraints[sweep->n_constraints++] =
            (Constraint){triangle, pivot, g_steal_pointer(&row), g_steal_pointer(&multiples)};
}

static void find_constraints(LenzCurlSweep *sweep)
{
    const LenzSubcomplex *part = sweep->part;
    g_autoptr(GArray) pool = g_array_new(FALSE, FALSE, sizeof(Term));
    g_autofree Combination *edges = g_new0(Combination, part->n_edges);
    sweep->constraints = g_new(Constraint, sweep->n_parameters);

    Term parameter = {0, 1};
    for (LenzIndex i = 0; i < sweep->n_steps; i++) {
        const Step step = sweep->steps[i];
        if (step.triangle == LENZ_NONE) {
            edges[step.edge] = (Combination){pool->len, 1};
            g_array_append_val(pool, parameter);
            parameter.parameter++;
        } else {
            const LenzFaceRim *triangle = &part->triangles[step.triangle];
            edges[step.edge] =
                symbolic_circulation(pool, triangle, -sign_of_edge(triangle, step.edge), edges);
        }
    }

    const guint n_terms = pool->len;
    for (LenzIndex t = 0; t < part->n_triangles; t++) {
        const Combination excess = symbolic_circulation(pool, &part->triangles[t], 1, edges);
        if (excess.count > 0)
            add_constraint(sweep, t, &g_array_index(pool, Term, excess.first), excess.count);
        if (pool->len > n_terms)
            g_array_set_size(pool, n_terms);
    }
}

LenzCurlSweep *lenz_curl_sweep_new(const LenzMesh *mesh, const uint8_t *cells,
                                   const uint8_t *zero_faces)
{
    LenzCurlSweep *sweep = g_new0(LenzCurlSweep, 1);
    sweep->part = lenz_subcomplex_new(mesh, cells, zero_faces);
    plan_steps(sweep);
    if (sweep->n_parameters > 0)
        find_constraints(sweep);
    return sweep;
}

void lenz_curl_sweep_free(LenzCurlSweep *sweep)
{
    if (!sweep)
        return;
    for (int c = 0; c < sweep->n_constraints; c++) {
        g_free(sweep->constraints[c].row);
        g_free(sweep->constraints[c].multiples);
    }
    g_free(sweep->constraints);
    g_free(sweep->steps);
    lenz_subcomplex_free(sweep->part);
    g_free(sweep);
}

/* The sweep in numbers */

static double missing_flux(const LenzFaceRim *triangle, const double *fluxes, const double *values)
{
    double missing = fluxes ? fluxes[triangle->face] : 0;
    for (int side = 0; side < 3; side++)
        missing -= lenz_face_rim_sign(side) * values[triangle->edges[side]];
    return missing;
}

static void run_steps(const LenzCurlSweep *sweep, const double *parameters, const double *fluxes,
                      double *values)
{
    memset(values, 0, sizeof(double) * (size_t)sweep->part->n_edges);
    for (LenzIndex i = 0; i < sweep->n_steps; i++) {
        const Step step = sweep->steps[i];
        if (step.triangle == LENZ_NONE) {
            values[step.edge] = *parameters++;
        } else {
            const LenzFaceRim *triangle = &sweep->part->triangles[step.triangle];
            values[step.edge] =
                sign_of_edge(triangle, step.edge) * missing_flux(triangle, fluxes, values);
        }
    }
}

/* Sets the pivots, which start at zero, so that each row meets its demand (NULL for zeros). */
static void back_substitute(const LenzCurlSweep *sweep, const double *demands, double *parameters)
{
    for (int c = sweep->n_constraints - 1; c >= 0; c--) {
        const Constraint *constraint = &sweep->constraints[c];
        double rest = demands ? demands[c] : 0;
        for (int p = 0; p < sweep->n_parameters; p++)
            rest -= constraint->row[p] * parameters[p];
        parameters[constraint->pivot] = rest / constraint->row[constraint->pivot];
    }
}

LenzLoops *lenz_curl_sweep_new_loops(const LenzCurlSweep *sweep)
{
    g_autofree uint8_t *is_pivot = g_new0(uint8_t, sweep->n_parameters);
    for (int c = 0; c < sweep->n_constraints; c++)
        is_pivot[sweep->constraints[c].pivot] = true;

    LenzLoops *loops =
        lenz_loops_new(sweep->n_parameters - sweep->n_constraints, sweep->part->n_edges);
    for (int p = 0, k = 0; p < sweep->n_parameters; p++) {
        if (is_pivot[p])
            continue;
        g_autofree double *parameters = g_new0(double, sweep->n_parameters);
        parameters[p] = 1;
        back_substitute(sweep, NULL, parameters);
        run_steps(sweep, parameters, NULL, loops->fields[k++]);
    }
    return loops;
}

double lenz_curl_sweep_integrate(const LenzCurlSweep *sweep, const double *fluxes,
                                 double *edge_values)
{
    const LenzSubcomplex *part = sweep->part;
    g_autofree double *parameters = g_new0(double, sweep->n_parameters);
    run_steps(sweep, parameters, fluxes, edge_values);

    if (sweep->n_constraints > 0) {
        g_autofree double *demands = g_new(double, sweep->n_constraints);
        for (int c = 0; c < sweep->n_constraints; c++) {
            const Constraint *constraint = &sweep->constraints[c];
            demands[c] = missing_flux(&part->triangles[constraint->triangle], fluxes, edge_values);
            for (int earlier = 0; earlier < c; earlier++)
                demands[c] -= constraint->multiples[earlier] * demands[earlier];
        }
        back_substitute(sweep, demands, parameters);
        run_steps(sweep, parameters, fluxes, edge_values);
    }

    double worst = 0;
    for (LenzIndex t = 0; t < part->n_triangles; t++)
        worst = fmax(worst, fabs(missing_flux(&part->triangles[t], fluxes, edge_values)));
    return worst;
}
