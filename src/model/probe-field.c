#include "model/probe-field.h"

static const struct {
    const char *name, *unit;
} fields[] = {
    [LENZ_PROBE_B] = {"B", "T"},
    [LENZ_PROBE_H] = {"H", "A/m"},
    [LENZ_PROBE_J] = {"J", "A/m²"},
    [LENZ_PROBE_E] = {"E", "V/m"},
};

const char *lenz_probe_field_name(LenzProbeField field)
{
    return fields[field].name;
}

const char *lenz_probe_field_unit(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        if (g_str_equal(name, fields[i].name))
            return fields[i].unit;
    return "";
}
