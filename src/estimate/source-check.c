#include "estimate/source-check.h"

#include "physics/formulas.h"

#include <glib/gi18n-lib.h>

#define N_POINTS 64
#define STEP 2e-4      /* of the differences, as a share of the domain */
#define TOLERANCE 2e-3 /* of the size of the terms */
/* Differences fail at kinks and singularities, so a few points may disagree. */
#define TOLERATED_POINTS 5

typedef struct {
    LenzFormulas *formulas;
    double step;
    double length; /* of the domain */
} Check;

typedef LenzVec3 Field(const Check *check, LenzVec3 point);

/* What a formula gives, what the others imply, and the size of the terms that made them. */
typedef struct {
    LenzVec3 given, implied;
    double size;
} Pair;

typedef Pair Comparison(const Check *check, LenzVec3 point);

static double scalar(const Check *check, LenzFormulaTerm term, LenzVec3 point)
{
    double value;
    lenz_formulas_scalar(check->formulas, term, 1, &point, &value);
    return value;
}

static LenzVec3 vector(const Check *check, LenzFormulaTerm term, LenzVec3 point)
{
    LenzVec3 value;
    lenz_formulas_vector(check->formulas, term, 1, &point, &value);
    return value;
}

static LenzVec3 derivative(const Check *check, Field *field, LenzVec3 point, int axis)
{
    LenzVec3 before = point, after = point;
    before.at[axis] -= check->step;
    after.at[axis] += check->step;
    return lenz_vec3_scale(0.5 / check->step,
                           lenz_vec3_sub(field(check, after), field(check, before)));
}

static LenzVec3 curl(const Check *check, Field *field, LenzVec3 point)
{
    const LenzVec3 x = derivative(check, field, point, 0), y = derivative(check, field, point, 1),
                   z = derivative(check, field, point, 2);
    return lenz_vec3(y.z - z.y, z.x - x.z, x.y - y.x);
}

static LenzVec3 potential(const Check *check, LenzVec3 point)
{
    return lenz_vec3(scalar(check, LENZ_TERM_EXACT_POTENTIAL, point), 0, 0);
}

static LenzVec3 potential_gradient(const Check *check, LenzVec3 point)
{
    LenzVec3 gradient;
    for (int axis = 0; axis < 3; axis++)
        gradient.at[axis] = derivative(check, potential, point, axis).x;
    return gradient;
}

static LenzVec3 solution(const Check *check, LenzVec3 point)
{
    return lenz_formulas_has(check->formulas, LENZ_TERM_EXACT)
               ? vector(check, LENZ_TERM_EXACT, point)
               : potential_gradient(check, point);
}

static LenzVec3 flux(const Check *check, LenzVec3 point)
{
    if (lenz_formulas_has(check->formulas, LENZ_TERM_EXACT_POTENTIAL))
        return lenz_vec3(0, 0, 0);
    return lenz_vec3_scale(scalar(check, LENZ_TERM_CHI, point),
                           lenz_formulas_has(check->formulas, LENZ_TERM_EXACT_CURL)
                               ? vector(check, LENZ_TERM_EXACT_CURL, point)
                               : curl(check, solution, point));
}

static LenzVec3 source(const Check *check, LenzVec3 point)
{
    return vector(check, LENZ_TERM_SOURCE, point);
}

static Pair compare_potential(const Check *check, LenzVec3 point)
{
    return (Pair){solution(check, point), potential_gradient(check, point), 0};
}

static Pair compare_curl(const Check *check, LenzVec3 point)
{
    return (Pair){vector(check, LENZ_TERM_EXACT_CURL, point), curl(check, solution, point),
                  lenz_vec3_norm(solution(check, point)) / check->length};
}

static Pair compare_source(const Check *check, LenzVec3 point)
{
    const LenzVec3 u = solution(check, point);
    const LenzVec3 mass = lenz_vec3_scale(scalar(check, LENZ_TERM_BETA, point), u);
    const double stiffness = scalar(check, LENZ_TERM_CHI, point) / (check->length * check->length);
    return (Pair){source(check, point), lenz_vec3_add(curl(check, flux, point), mass),
                  lenz_vec3_norm(mass) + TOLERANCE * stiffness * lenz_vec3_norm(u)};
}

static Pair compare_divergence(const Check *check, LenzVec3 point)
{
    Pair pair = {.size = lenz_vec3_norm(source(check, point)) / check->length};
    for (int axis = 0; axis < 3 && scalar(check, LENZ_TERM_BETA, point) == 0; axis++) {
        const double slope = derivative(check, source, point, axis).at[axis];
        pair.given.x += slope;
        pair.size += fabs(slope);
    }
    return pair;
}

static int choose_points(const LenzProjectGrid *grid, LenzVec3 *points)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int count = 0;
    for (int attempt = 0; attempt < 100 * N_POINTS && count < N_POINTS; attempt++) {
        const LenzVec3 size = lenz_box_size(grid->box);
        for (int d = 0; d < 3; d++)
            points[count].at[d] =
                grid->box.min.at[d] + g_rand_double_range(random, 0.01, 0.99) * size.at[d];
        bool removed = false;
        for (int r = 0; r < grid->remove_count; r++)
            removed |= lenz_box_contains(grid->remove[r], points[count]);
        count += !removed;
    }
    return count;
}

/* The place of the point that disagrees most, or -1 if there are too few that disagree. */
static int find_worst(const Check *check, Comparison *compare, const LenzVec3 *points, int count)
{
    int n_bad = 0, worst = -1;
    double worst_gap = 0;
    for (int i = 0; i < count; i++) {
        const Pair pair = compare(check, points[i]);
        const double gap = lenz_vec3_distance(pair.given, pair.implied);
        if (gap <= TOLERANCE * (pair.size + lenz_vec3_norm(pair.given)))
            continue;
        n_bad++;
        if (gap > worst_gap) {
            worst_gap = gap;
            worst = i;
        }
    }
    return n_bad > TOLERATED_POINTS ? worst : -1;
}

static char *format_vector(LenzVec3 v)
{
    /* Differences leave noise where a component should be zero. */
    const double noise = 1e-6 * lenz_vec3_norm(v);
    for (int d = 0; d < 3; d++)
        v.at[d] = fabs(v.at[d]) > noise ? v.at[d] : 0;
    return g_strdup_printf(_("(%.4g, %.4g, %.4g)"), v.x, v.y, v.z);
}

static char *describe(LenzMisfit misfit, LenzVec3 point, Pair pair)
{
    g_autofree char *at = format_vector(point);
    g_autofree char *given = format_vector(pair.given);
    g_autofree char *implied = format_vector(pair.implied);
    switch (misfit) {
    case LENZ_MISFIT_POTENTIAL:
        return g_strdup_printf(_("The exact solution is not the gradient of its potential: at %s "
                                 "it is %s, but the gradient is %s."),
                               at, given, implied);
    case LENZ_MISFIT_CURL:
        return g_strdup_printf(_("The exact curl does not fit the exact solution: at %s it is %s, "
                                 "but should be %s."),
                               at, given, implied);
    case LENZ_MISFIT_SOURCE:
        return g_strdup_printf(_("The source does not fit the exact solution: at %s it is %s, but "
                                 "should be %s."),
                               at, given, implied);
    default:
        return g_strdup_printf(_("Where beta is zero the source must be free of divergence, but at "
                                 "%s its divergence is %.4g."),
                               at, pair.given.x);
    }
}

LenzMisfit lenz_source_check(const LenzProject *project, char **message)
{
    *message = NULL;
    if (project->physics.type != LENZ_PHYSICS_MODEL || !project->grid.present)
        return LENZ_MISFIT_NONE;
    g_autoptr(LenzFormulas) formulas = lenz_formulas_new(project, NULL);
    if (!formulas)
        return LENZ_MISFIT_NONE;

    const double length = lenz_box_diagonal(project->grid.box);
    const Check check = {formulas, STEP * length, length};
    const bool has_potential = lenz_formulas_has(formulas, LENZ_TERM_EXACT_POTENTIAL);
    const bool has_exact = has_potential || lenz_formulas_has(formulas, LENZ_TERM_EXACT);
    const bool has_curl = has_exact && lenz_formulas_has(formulas, LENZ_TERM_EXACT_CURL);
    Comparison *const comparisons[] = {
        [LENZ_MISFIT_POTENTIAL] = has_potential ? compare_potential : NULL,
        [LENZ_MISFIT_CURL] = has_curl ? compare_curl : NULL,
        [LENZ_MISFIT_SOURCE] = has_exact ? compare_source : NULL,
        [LENZ_MISFIT_DIVERGENCE] = compare_divergence,
    };
    LenzVec3 points[N_POINTS];
    const int count = choose_points(&project->grid, points);
    for (LenzMisfit misfit = 0; misfit < G_N_ELEMENTS(comparisons); misfit++) {
        const int worst =
            comparisons[misfit] ? find_worst(&check, comparisons[misfit], points, count) : -1;
        if (worst < 0)
            continue;
        *message = describe(misfit, points[worst], comparisons[misfit](&check, points[worst]));
        return misfit;
    }
    return LENZ_MISFIT_NONE;
}
