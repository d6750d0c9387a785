#include "physics/formulas.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const char *const term_keys[LENZ_N_TERMS] = {
    "chi", "beta", "exact_potential", "source", "source_field", "exact", "exact_curl",
};

struct LenzFormulas {
    LenzFormula *terms[LENZ_N_TERMS]; /* NULL where absent */
    /* The first bad value. The thread that sets `failed` writes the rest. */
    int failed;
    LenzFormulaTerm failed_term;
    LenzVec3 failed_point;
};

static int count_components(LenzFormulaTerm term)
{
    return term >= LENZ_TERM_SOURCE ? 3 : 1;
}

LenzFormulas *lenz_formulas_new(const LenzProject *project, GError **error)
{
    const LenzPhysics *physics = &project->physics;
    char *const *const texts[LENZ_N_TERMS] = {
        &physics->chi,         &physics->beta, &physics->exact_potential, physics->source,
        physics->source_field, physics->exact, physics->exact_curl,
    };
    g_autoptr(LenzFormulas) formulas = g_new0(LenzFormulas, 1);
    for (LenzFormulaTerm term = 0; term < LENZ_N_TERMS; term++) {
        if (!texts[term][0])
            continue;
        formulas->terms[term] = lenz_formula_new_many(
            (const char *const *)texts[term], count_components(term), &physics->define, error);
        if (!formulas->terms[term]) {
            g_prefix_error(error, "physics.%s: ", term_keys[term]);
            return NULL;
        }
    }
    return g_steal_pointer(&formulas);
}

void lenz_formulas_free(LenzFormulas *formulas)
{
    if (!formulas)
        return;
    for (LenzFormulaTerm term = 0; term < LENZ_N_TERMS; term++)
        g_clear_pointer(&formulas->terms[term], lenz_formula_free);
    g_free(formulas);
}

bool lenz_formulas_has(const LenzFormulas *formulas, LenzFormulaTerm term)
{
    return formulas->terms[term] != NULL;
}

bool lenz_formulas_vary(const LenzFormulas *formulas, LenzFormulaTerm term)
{
    return formulas->terms[term] && lenz_formula_varies_in_space(formulas->terms[term]);
}

static void evaluate(LenzFormulas *formulas, LenzFormulaTerm term, int n_points,
                     const LenzVec3 *points, double *values)
{
    const int components = count_components(term);
    if (!formulas->terms[term]) {
        memset(values, 0, sizeof(double) * (size_t)(n_points * components));
        return;
    }
    lenz_formula_evaluate(formulas->terms[term], points, n_points, 0, values);
    for (int i = 0; i < n_points * components; i++) {
        if (isfinite(values[i]) && (term != LENZ_TERM_CHI || values[i] > 0))
            continue;
        values[i] = 0;
        if (g_atomic_int_compare_and_exchange(&formulas->failed, FALSE, TRUE)) {
            formulas->failed_term = term;
            formulas->failed_point = points[i / components];
        }
    }
}

void lenz_formulas_scalar(LenzFormulas *formulas, LenzFormulaTerm term, int n_points,
                          const LenzVec3 *points, double *values)
{
    g_assert(count_components(term) == 1);
    evaluate(formulas, term, n_points, points, values);
}

void lenz_formulas_vector(LenzFormulas *formulas, LenzFormulaTerm term, int n_points,
                          const LenzVec3 *points, LenzVec3 *values)
{
    g_assert(count_components(term) == 3);
    evaluate(formulas, term, n_points, points, (double *)values);
}

bool lenz_formulas_check(const LenzFormulas *formulas, GError **error)
{
    if (!formulas->failed)
        return true;
    const LenzVec3 at = formulas->failed_point;
    if (formulas->failed_term == LENZ_TERM_CHI)
        lenz_refuse(error,
                    _("The formula physics.chi is not a positive number at (%g, %g, %g) m. It "
                      "must be positive in the whole domain."),
                    at.x, at.y, at.z);
    else
        lenz_refuse(error,
                    _("The formula physics.%s has no finite value at (%g, %g, %g) m. Look for a "
                      "division by zero, or a root or logarithm of a negative number."),
                    term_keys[formulas->failed_term], at.x, at.y, at.z);
    return false;
}
