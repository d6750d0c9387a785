/* Formulas in x, y, z (metres) and t (seconds), as users type them.
 *
 * They know + - * / ^, comparisons, && and ||, `a ? b : c`, the constants pi and mu0, and the
 * usual functions; log is the natural logarithm. A formula may give NaN or infinity (1/0,
 * sqrt(-1)) without an error, so whoever integrates one must check the result. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "base/vec3.h"

/* Named formulas. Each may use those before it. */
typedef struct {
    int count;
    char **names;
    char **texts;
} LenzDefinitions;

/* One or more formulas compiled together, so that shared definitions are computed once a point.
 * The threads of one OpenMP team may evaluate it at the same time; unrelated threads may not. */
typedef struct LenzFormula LenzFormula;

/* `definitions` may be NULL. Nothing is borrowed. */
LenzFormula *lenz_formula_new(const char *text, const LenzDefinitions *definitions, GError **error);
LenzFormula *lenz_formula_new_many(const char *const *texts, int count,
                                   const LenzDefinitions *definitions, GError **error);
void lenz_formula_free(LenzFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzFormula, lenz_formula_free)

/* Three formulas, as the project keeps them. */
static inline LenzFormula *
lenz_formula_new_vector(char *const texts[3], const LenzDefinitions *definitions, GError **error)
{
    return lenz_formula_new_many((const char *const *)texts, 3, definitions, error);
}

/* For an editor. On failure `position` (optional) is the byte offset of the fault in `text`, or
 * -1 if the fault lies in a definition. */
bool lenz_formula_check(const char *text, const LenzDefinitions *definitions, int *position,
                        GError **error);

/* These look through the definitions, and speak of all components together. */
bool lenz_formula_varies_in_space(const LenzFormula *formula);
bool lenz_formula_varies_in_time(const LenzFormula *formula);

/* The first component. */
double lenz_formula_scalar(const LenzFormula *formula, LenzVec3 point, double time);

/* All components at many points: values[point * components + component]. */
void lenz_formula_evaluate(const LenzFormula *formula, const LenzVec3 *points, int point_count,
                           double time, double *values);
