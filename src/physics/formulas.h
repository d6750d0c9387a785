/* The formulas of a project, ready to be evaluated by the threads of a parallel loop. */
#pragma once

#include "fem/load.h"
#include "model/project.h"

typedef enum {
    LENZ_TERM_CHI,
    LENZ_TERM_BETA,
    LENZ_TERM_EXACT_POTENTIAL,
    /* The rest are vectors. */
    LENZ_TERM_SOURCE,
    LENZ_TERM_SOURCE_FIELD,
    LENZ_TERM_EXACT,
    LENZ_TERM_EXACT_CURL,
    LENZ_N_TERMS,
} LenzFormulaTerm;

typedef struct LenzFormulas LenzFormulas;

LenzFormulas *lenz_formulas_new(const LenzProject *project, GError **error);
void lenz_formulas_free(LenzFormulas *formulas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzFormulas, lenz_formulas_free)

bool lenz_formulas_has(const LenzFormulas *formulas, LenzFormulaTerm term);
/* Whether the term is there and depends on x, y or z. */
bool lenz_formulas_vary(const LenzFormulas *formulas, LenzFormulaTerm term);

/* Points are in metres. An absent term is zero. So is a value that is not finite, which
 * lenz_formulas_check() reports afterwards. */
void lenz_formulas_scalar(LenzFormulas *formulas, LenzFormulaTerm term, int n_points,
                          const LenzVec3 *points, double *values);
void lenz_formulas_vector(LenzFormulas *formulas, LenzFormulaTerm term, int n_points,
                          const LenzVec3 *points, LenzVec3 *values);

/* Fails with LENZ_ERROR_INPUT, naming the formula and the point, if a value so far was not finite
 * or chi was not positive. */
bool lenz_formulas_check(const LenzFormulas *formulas, GError **error);
