#include "app/state/comparison.h"

#include "base/error.h"
#include "estimate/estimator.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *aspect, *label;
    const char *assignments[4];
} variants[] = {
    {"refinement", N_("Adaptive"), {"solve.refine=adaptive"}},
    {"refinement", N_("Uniform"), {"solve.refine=uniform"}},
    {"estimator", N_("Residual"), {"solve.estimator=residual", "solve.goal=null"}},
    {"estimator", N_("Equilibrated"), {"solve.estimator=equilibrated", "solve.goal=null"}},
    {"estimator", N_("Dual"), {"solve.estimator=dual", "solve.goal=null"}},
    {"estimator", N_("Implicit"), {"solve.estimator=implicit", "solve.goal=null"}},
    {"marking", N_("Bulk"), {"solve.marking=bulk", "solve.theta=null", "solve.refine=adaptive"}},
    {"marking",
     N_("Average"),
     {"solve.marking=average", "solve.theta=null", "solve.refine=adaptive"}},
    {"marking",
     N_("Maximum"),
     {"solve.marking=maximum", "solve.theta=null", "solve.refine=adaptive"}},
    {"order", N_("Order 1"), {"solve.order=1", "solve.equilibration_order=null"}},
    {"order", N_("Order 2"), {"solve.order=2", "solve.equilibration_order=null"}},
    {"order", N_("Order 3"), {"solve.order=3", "solve.equilibration_order=null"}},
};

static void variant_free(gpointer data)
{
    LenzVariant *variant = data;
    g_free(variant->label);
    lenz_project_free(variant->project);
    g_free(variant);
}

/* NULL if the variant does not apply. */
static LenzProject *vary(const LenzProject *project, const char *const *assignments)
{
    g_autoptr(LenzProject) varied = lenz_project_copy(project);
    for (; *assignments; assignments++)
        if (!lenz_project_assign(varied, *assignments, NULL))
            return NULL;
    if (!lenz_project_validate(varied, NULL, NULL))
        return NULL;
    if (varied->physics.type != LENZ_PHYSICS_TRANSIENT &&
        !lenz_estimator_choose(varied, varied->solve.estimator, NULL))
        return NULL;
    return g_steal_pointer(&varied);
}

GPtrArray *lenz_comparison_variants(const LenzProject *project, const char *aspect, GError **error)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(variant_free);
    for (gsize i = 0; i < G_N_ELEMENTS(variants); i++) {
        if (!g_str_equal(variants[i].aspect, aspect))
            continue;
        LenzProject *varied = vary(project, variants[i].assignments);
        if (!varied)
            continue;
        LenzVariant *variant = g_new(LenzVariant, 1);
        *variant = (LenzVariant){g_strdup(_(variants[i].label)), varied};
        g_ptr_array_add(found, variant);
    }
    if (found->len >= 2)
        return g_steal_pointer(&found);
    lenz_refuse(error, _("Only one of these choices applies to this problem, so there is nothing "
                         "to compare."));
    return NULL;
}
