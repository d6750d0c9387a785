#include "render/output-text.h"

#include "base/units.h"
#include "render/scale.h"

#include <glib/gi18n-lib.h>

#define DIGITS 4

LenzOutputStyle lenz_output_style(const LenzProject *project, bool is_rms)
{
    return (LenzOutputStyle){is_rms, project && project->physics.type == LENZ_PHYSICS_MODEL};
}

const char *lenz_output_shown_unit(const char *quantity, LenzOutputStyle style)
{
    return style.is_pure ? "" : lenz_output_unit(quantity);
}

const char *lenz_output_quantity_label(const char *quantity)
{
    static const char *const labels[][2] = {
        {LENZ_OUTPUT_ENERGY, N_("Energy")},
        {LENZ_OUTPUT_TOTAL_LOSS, N_("Total loss")},
        {LENZ_OUTPUT_LOSS, N_("Loss")},
        {LENZ_OUTPUT_FORCE, N_("Force")},
        {LENZ_OUTPUT_TORQUE, N_("Torque")},
        {LENZ_OUTPUT_INDUCTANCE, N_("Inductance")},
        {LENZ_OUTPUT_RESISTANCE, N_("Resistance")},
        {LENZ_OUTPUT_WINDING_RESISTANCE, N_("Winding resistance")},
        {LENZ_OUTPUT_WINDING_LOSS, N_("Winding loss")},
        {LENZ_OUTPUT_FLUX_LINKAGE, N_("Flux linkage")},
        {LENZ_OUTPUT_CURRENT, N_("Current")},
        {LENZ_OUTPUT_VOLTAGE, N_("Voltage")},
        {LENZ_OUTPUT_POWER, N_("Power")},
        {LENZ_OUTPUT_INDUCTANCE_MATRIX, N_("Inductance matrix")},
        {LENZ_OUTPUT_RESISTANCE_MATRIX, N_("Resistance matrix")},
        {LENZ_OUTPUT_COUPLING, N_("Coupling factor")},
        {"missing_volume", N_("Volume missing from the mesh")},
        {"goal", N_("Goal")},
        {"goal_imaginary", N_("Imaginary part of the goal")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        if (g_str_equal(quantity, labels[i][0]))
            return _(labels[i][1]);
    }
    return quantity;
}

char *lenz_output_label(const LenzOutput *output)
{
    const char *label = lenz_output_quantity_label(output->quantity);
    if (output->other)
        return g_strdup_printf("%s, %s – %s", label, output->name, output->other);
    return output->name ? g_strdup_printf("%s, %s", label, output->name) : g_strdup(label);
}

double lenz_output_size(const LenzOutput *output)
{
    double square = 0;
    for (int i = 0; i < output->n_values; i++)
        square += output->value[i] * output->value[i];
    return output->n_values == 1 ? output->value[0] : sqrt(square);
}

/* Components are rounded at the same place, so that noise reads as 0. */
static char *vector_text(const LenzOutput *output, const char *unit)
{
    const double size = lenz_output_size(output);
    const double quantum = size > 0 ? pow(10, floor(log10(size)) - DIGITS + 1) : 1;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int d = 0; d < 3; d++) {
        const double rounded = round(output->value[d] / quantum) * quantum + 0.0;
        g_autofree char *part = lenz_quantity_format(rounded, unit, DIGITS);
        g_string_append_printf(text, "%s%c %s", d ? "; " : "", "xyz"[d], part);
    }
    return g_strdup(text->str);
}

static bool has_range(const LenzOutput *output)
{
    return isfinite(output->lower) && isfinite(output->upper);
}

static double range_size(const LenzOutput *output)
{
    const double size = fmax(fabs(output->lower), fabs(output->upper));
    return size > 0 ? size : 1;
}

/* The power of ten at which a range is rounded: the second digit of its width. */
static double range_place(const LenzOutput *output)
{
    return floor(log10(fmax(output->upper - output->lower, 1e-7 * range_size(output)))) - 1;
}

/* With the prefix and the decimals that all numbers of the range share. */
static char *ranged_text(const LenzOutput *output, LenzOutputStyle style, double value)
{
    char unit[LENZ_UNIT_SIZE];
    const double size = lenz_scale_choose_unit(lenz_output_shown_unit(output->quantity, style),
                                               range_size(output), unit);
    const int decimals = (int)round(log10(size) - range_place(output));
    return g_strchomp(g_strdup_printf("%.*f %s", MAX(decimals, 0), value / size + 0.0, unit));
}

char *lenz_output_value_text(const LenzOutput *output, LenzOutputStyle style)
{
    const char *unit = lenz_output_shown_unit(output->quantity, style);
    if (output->n_values == 3)
        return vector_text(output, unit);
    /* With fewer digits than its range has, a value could seem to lie outside it. */
    if (output->n_values == 1 && has_range(output) && output->lower < output->upper &&
        floor(log10(range_size(output))) - range_place(output) >= DIGITS)
        return ranged_text(output, style, output->value[0]);
    g_autofree char *size = lenz_quantity_format(lenz_output_size(output), unit, DIGITS);
    if (output->n_values == 1)
        return g_steal_pointer(&size);
    const double degrees =
        round(atan2(output->value[1], output->value[0]) * 1800 / G_PI) / 10 + 0.0;
    return g_strdup_printf(style.is_rms ? _("%s rms at %.1f°") : _("%s peak at %.1f°"), size,
                           degrees);
}

char *lenz_output_range_text(const LenzOutput *output, LenzOutputStyle style)
{
    if (!has_range(output))
        return NULL;
    const double quantum = pow(10, range_place(output));
    g_autofree char *lower = ranged_text(output, style, floor(output->lower / quantum) * quantum);
    g_autofree char *upper = ranged_text(output, style, ceil(output->upper / quantum) * quantum);
    /* Translators: the two ends of an interval, each with its unit. */
    return g_strdup_printf(_("%s to %s"), lower, upper);
}
