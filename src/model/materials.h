/* The list of materials. Values are typical ones at 20 °C and, for steels, at low field. */
#pragma once

typedef struct {
    const char *name;  /* in project files */
    const char *label; /* to show, through gettext */
    double sigma;
    double mu_r;
} LenzListedMaterial;

const LenzListedMaterial *lenz_materials_list(int *count);

/* NULL for a name that is NULL or not listed. */
const LenzListedMaterial *lenz_materials_find(const char *name);

/* The entry with these values, or NULL for a custom material. */
const LenzListedMaterial *lenz_materials_match(double sigma, double mu_r);
