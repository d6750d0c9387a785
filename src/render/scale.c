#include "render/scale.h"

#include "base/units.h"

#include <math.h>
#include <string.h>

#define PREFIXED_SPAN 2000 /* a wider logarithmic scale has no one prefix that suits it */

LenzScale lenz_scale_over(double min, double max, bool log)
{
    if (!(min <= max) || (log && min <= 0))
        return (LenzScale){log ? 1 : 0, log ? 10 : 1, log};
    if (max - min > 1e-9 * fabs(max))
        return (LenzScale){min, max, log};
    if (log)
        return (LenzScale){min / 2, max * 2, log};
    const double margin = max == 0 ? 1 : 0.1 * fabs(max);
    return (LenzScale){max == 0 ? 0 : min - margin, max + margin, log};
}

double lenz_scale_place(const LenzScale *scale, double value)
{
    if (scale->log)
        return log(value / scale->min) / log(scale->max / scale->min);
    return (value - scale->min) / (scale->max - scale->min);
}

double lenz_scale_value(const LenzScale *scale, double place)
{
    if (scale->log)
        return scale->min * pow(scale->max / scale->min, place);
    return scale->min + place * (scale->max - scale->min);
}

static void append_power_of_ten(char *text, size_t size, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];
    g_snprintf(digits, sizeof digits, "%d", exponent);
    g_strlcat(text, "10", size);
    for (const char *c = digits; *c; c++)
        g_strlcat(text, *c == '-' ? "⁻" : raised[*c - '0'], size);
}

static double shown_factor(const char *unit)
{
    return g_str_equal(unit, "%") ? 100 : 1;
}

static bool takes_prefix(const char *unit)
{
    return g_ascii_isalpha(*unit) || g_str_has_prefix(unit, "Ω");
}

double lenz_scale_choose_unit(const char *unit, double largest, char name[LENZ_UNIT_SIZE])
{
    g_strlcpy(name, unit, LENZ_UNIT_SIZE);
    static const char *const prefixes[] = {"p", "n", "µ", "m", "", "k", "M", "G"};
    const int thousands = (int)floor(log10(largest) / 3);
    if (takes_prefix(unit) && thousands >= -4 && thousands <= 3) {
        g_snprintf(name, LENZ_UNIT_SIZE, "%s%s", prefixes[thousands + 4], unit);
        return pow(1000, thousands);
    }
    if (largest >= 1e-3 && largest < 1e5)
        return 1;
    g_strlcpy(name, "×", LENZ_UNIT_SIZE);
    append_power_of_ten(name, LENZ_UNIT_SIZE, 3 * thousands);
    if (*unit) {
        g_strlcat(name, " ", LENZ_UNIT_SIZE);
        g_strlcat(name, unit, LENZ_UNIT_SIZE);
    }
    return pow(1000, thousands);
}

static double round_step(double least, bool degrees)
{
    if (degrees && least > 20 && least <= 180)
        return least <= 30 ? 30 : least <= 45 ? 45 : least <= 90 ? 90 : 180;
    const double decade = pow(10, floor(log10(least))), leading = least / decade;
    return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static void add_linear_ticks(LenzTicks *ticks, const LenzScale *scale, const char *unit, int wanted,
                             bool whole)
{
    const double factor = shown_factor(unit);
    const double min = scale->min * factor, max = scale->max * factor;
    const double size = lenz_scale_choose_unit(unit, fmax(fabs(min), fabs(max)), ticks->unit);
    const double step =
        fmax(round_step((max - min) / wanted, g_str_equal(unit, "°")), whole ? 1 : 0);
    const int decimals = MAX(0, (int)ceil(-log10(step / size) - 1e-9));
    const double first = ceil(min / step - 1e-9);
    while (ticks->count < LENZ_MAX_TICKS && (first + ticks->count) * step <= max + 1e-9 * step) {
        const double value = (first + ticks->count) * step;
        g_snprintf(ticks->labels[ticks->count], sizeof ticks->labels[0], "%s%.*f",
                   value < 0 ? "−" : "", decimals, fabs(value) / size);
        ticks->values[ticks->count++] = value / factor;
    }
}

typedef enum {
    NOTATION_PLAIN,
    NOTATION_COUNT, /* 20k, 1M */
    NOTATION_POWER,
} Notation;

static void add_log_tick(LenzTicks *ticks, int leading, int exponent, double factor,
                         Notation notation)
{
    char *label = ticks->labels[ticks->count];
    const double value = leading * pow(10, exponent);
    if (notation == NOTATION_COUNT && exponent >= 3) {
        g_snprintf(label, sizeof ticks->labels[0], exponent >= 6 ? "%gM" : "%gk",
                   value / (exponent >= 6 ? 1e6 : 1e3));
    } else if (notation != NOTATION_POWER) {
        g_snprintf(label, sizeof ticks->labels[0], "%g", value);
    } else {
        if (leading > 1)
            g_snprintf(label, sizeof ticks->labels[0], "%d×", leading);
        append_power_of_ten(label, sizeof ticks->labels[0], exponent);
    }
    ticks->values[ticks->count++] = value / factor;
}

static void add_log_ticks(LenzTicks *ticks, const LenzScale *scale, const char *unit, int wanted,
                          bool whole)
{
    static const int leadings[] = {1, 2, 5};
    double factor = shown_factor(unit);
    /* Millimetres read better than small fractions of a metre. */
    if (takes_prefix(unit) && scale->max < 1 && scale->max < PREFIXED_SPAN * scale->min)
        factor /= lenz_scale_choose_unit(unit, scale->max, ticks->unit);
    const double low = log10(scale->min * factor) - 1e-9, high = log10(scale->max * factor) + 1e-9;
    const int stride = (int)ceil((high - low) / wanted);
    const bool few_decades = floor(high) - ceil(low) < 1;
    const int n_leadings = few_decades || 3 * (high - low) <= wanted + 1 ? 3 : 1;
    const bool plain = low > -3.3 && high < (n_leadings > 1 ? 5 : 4);
    const Notation notation = whole ? NOTATION_COUNT : plain ? NOTATION_PLAIN : NOTATION_POWER;
    for (int exponent = (int)floor(low); exponent <= high; exponent++) {
        for (int i = 0; i < n_leadings && exponent % stride == 0; i++) {
            const double place = exponent + log10(leadings[i]);
            if (place >= low && place <= high && ticks->count < LENZ_MAX_TICKS)
                add_log_tick(ticks, leadings[i], exponent, factor, notation);
        }
    }
}

LenzTicks lenz_scale_ticks(const LenzScale *scale, const char *unit, int wanted, bool whole)
{
    LenzTicks ticks = {0};
    g_strlcpy(ticks.unit, unit, sizeof ticks.unit);
    wanted = CLAMP(wanted, 3, 12);
    if (scale->log && scale->max > 6 * scale->min)
        add_log_ticks(&ticks, scale, unit, wanted, whole);
    else
        add_linear_ticks(&ticks, scale, unit, wanted, whole);
    return ticks;
}

char *lenz_scale_format(double value, const char *unit, int digits)
{
    return lenz_quantity_format(value * shown_factor(unit), unit, digits);
}

char *lenz_scale_caption(const char *label, const char *unit)
{
    return *unit ? g_strdup_printf("%s (%s)", label, unit) : g_strdup(label);
}
