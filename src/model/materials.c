#include "model/materials.h"

#include <glib/gi18n-lib.h>

static const LenzListedMaterial materials[] = {
    {"air", N_("Air or insulator"), 0, 1},
    {"copper", N_("Copper"), 5.8e7, 1},
    {"aluminium", N_("Aluminium"), 3.5e7, 1},
    {"brass", N_("Brass"), 1.6e7, 1},
    {"silver", N_("Silver"), 6.3e7, 1},
    {"titanium", N_("Titanium"), 2.3e6, 1},
    {"graphite", N_("Graphite"), 1e5, 1},
    {"stainless_steel", N_("Stainless steel, austenitic"), 1.4e6, 1},
    {"mild_steel", N_("Mild steel"), 6e6, 200},
    {"electrical_steel", N_("Electrical steel, solid"), 2e6, 4000},
    {"laminated_steel", N_("Electrical steel, laminated"), 0, 4000},
    {"ferrite", N_("Ferrite"), 0, 2000},
};

const LenzListedMaterial *lenz_materials_list(int *count)
{
    *count = G_N_ELEMENTS(materials);
    return materials;
}

const LenzListedMaterial *lenz_materials_find(const char *name)
{
    if (!name)
        return NULL;
    g_autofree char *plain = g_strdelimit(g_ascii_strdown(name, -1), " -", '_');
    const char *wanted = g_str_equal(plain, "aluminum") ? "aluminium" : plain;
    for (gsize i = 0; i < G_N_ELEMENTS(materials); i++)
        if (g_str_equal(materials[i].name, wanted))
            return &materials[i];
    return NULL;
}

const LenzListedMaterial *lenz_materials_match(double sigma, double mu_r)
{
    for (gsize i = 0; i < G_N_ELEMENTS(materials); i++)
        if (materials[i].sigma == sigma && materials[i].mu_r == mu_r)
            return &materials[i];
    return NULL;
}
