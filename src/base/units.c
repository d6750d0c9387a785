#include "base/units.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <math.h>
#include <string.h>

const char *const lenz_unit_names[] = {"m", "cm", "mm", "um", "in", NULL};

double lenz_unit_metres(LenzUnit unit)
{
    return lenz_unit_factor(lenz_unit_names[unit], "m");
}

const char *lenz_unit_symbol(LenzUnit unit)
{
    return unit == LENZ_UNIT_UM ? "µm" : lenz_unit_names[unit];
}

/* Spellings of units. Each may take a prefix, and its letter case does not matter. */
static const struct {
    const char *symbol, *spelling;
    double factor;
} spellings[] = {
    {"s", "s", 1},       {"s", "sec", 1},        {"s", "second", 1},     {"s", "seconds", 1},
    {"s", "min", 60},    {"m", "m", 1},          {"m", "in", 0.0254},    {"m", "inch", 0.0254},
    {"m", "\"", 0.0254}, {"Hz", "Hz", 1},        {"S/m", "S/m", 1},      {"S/m", "%IACS", 5.8e5},
    {"A", "A", 1},       {"A", "amp", 1},        {"A", "ampere", 1},     {"A", "amps", 1},
    {"V", "V", 1},       {"V", "volt", 1},       {"V", "volts", 1},      {"T", "T", 1},
    {"T", "tesla", 1},   {"T", "G", 1e-4},       {"T", "gauss", 1e-4},   {"A/m", "A/m", 1},
    {"A/m²", "A/m2", 1}, {"A/m²", "A/m²", 1},    {"A/m²", "A/mm2", 1e6}, {"V/m", "V/m", 1},
    {"Ω", "Ω", 1},       {"A/m²", "A/mm²", 1e6}, {"Ω", "ohm", 1},        {"°", "°", 1},
    {"°", "deg", 1},     {"B", "B", 1},          {"", "%", 0.01},        {"°", "rad", 180 / G_PI},
};

static const struct {
    const char *text;
    double factor;
} prefixes[] = {
    {"", 1},     {"p", 1e-12}, {"n", 1e-9},    {"µ", 1e-6},    {"m", 1e-3}, {"k", 1e3},
    {"M", 1e6},  {"G", 1e9},   {"T", 1e12},    {"u", 1e-6},    {"μ", 1e-6}, {"K", 1e3},
    {"c", 1e-2}, {"Ki", 1024}, {"Mi", 0x1p20}, {"Gi", 0x1p30},
};

/* A NULL `symbol` stands for any. */
static double find_factor(const char *unit, const char *symbol)
{
    for (gsize p = 0; p < G_N_ELEMENTS(prefixes); p++) {
        if (!g_str_has_prefix(unit, prefixes[p].text))
            continue;
        const char *rest = unit + strlen(prefixes[p].text);
        for (gsize s = 0; s < G_N_ELEMENTS(spellings); s++)
            if ((!symbol || g_str_equal(symbol, spellings[s].symbol)) &&
                g_ascii_strcasecmp(rest, spellings[s].spelling) == 0)
                return prefixes[p].factor * spellings[s].factor;
    }
    return 0;
}

double lenz_unit_factor(const char *unit, const char *symbol)
{
    /* Nobody means megametres or megaseconds by "MM" and "MS". */
    if (g_str_equal(symbol, "m") || g_str_equal(symbol, "s")) {
        g_autofree char *lower = g_ascii_strdown(unit, -1);
        return find_factor(lower, symbol);
    }
    /* Nor millihertz by "mhz", for certain. */
    if (g_str_equal(unit, "mhz") || g_str_equal(unit, "mb"))
        return 0;
    return *symbol || unit[0] == '%' ? find_factor(unit, symbol) : 0;
}

double lenz_unit_factor_any(const char *unit)
{
    return find_factor(unit, NULL);
}

static const char digit_characters[] = "0123456789";

/* The length of the number at the start of `text`, whose decimal mark is a point or a comma. */
static gsize number_length(const char *text)
{
    const char *at = text + (*text == '+' || *text == '-');
    gsize digits = strspn(at, digit_characters);
    at += digits;
    if (*at == '.' || *at == ',') {
        const gsize decimals = strspn(at + 1, digit_characters);
        digits += decimals;
        at += 1 + decimals;
    }
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        if (g_ascii_isdigit(*exponent))
            at = exponent + strspn(exponent, digit_characters);
    }
    return digits > 0 ? at - text : 0;
}

static bool comma_may_group(const char *number)
{
    const char *start = number + strspn(number, "+-");
    const gsize digits = strspn(start, digit_characters);
    return digits >= 1 && digits <= 3 && *start != '0' && start[digits] == ',' &&
           strspn(start + digits + 1, digit_characters) == 3 && start[digits + 4] == '\0';
}

bool lenz_quantity_parse(const char *text, const char *symbol, double bare_scale, double *value,
                         GError **error)
{
    /* Text pasted from a document has typographic signs and blanks. */
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "\u2212", "-", 0);
    g_string_replace(plain, "\u00a0", " ", 0);
    g_string_replace(plain, "\u202f", " ", 0);
    char *start = g_strstrip(plain->str);

    const gsize length = number_length(start);
    g_autofree char *number = g_strndup(start, length);
    const char *unit = g_strchug(start + length);
    if (length == 0 || (*unit && strchr("0123456789.,'", *unit)))
        return lenz_refuse(error, _("“%s” is not a number."), text);
    if (comma_may_group(number) && !g_str_equal(localeconv()->decimal_point, ","))
        return lenz_refuse(error,
                           _("The comma in “%s” can be read in two ways. Write a point for "
                             "decimals, and nothing between thousands."),
                           text);

    const double factor = *unit ? lenz_unit_factor(unit, symbol) : bare_scale;
    if (factor == 0 && *symbol)
        return lenz_refuse(error, _("“%s” is not a unit that converts to %s."), unit, symbol);
    const double result = g_ascii_strtod(g_strdelimit(number, ",", '.'), NULL) * factor;
    if (factor == 0 || !isfinite(result))
        return lenz_refuse(error, _("“%s” is not a number."), text);
    *value = result;
    return true;
}

char *lenz_quantity_format(double value, const char *symbol, int digits)
{
    static const char *const steps[] = {"p", "n", "µ", "m", "", "k", "M", "G", "T"};
    const int plain = 4;
    if (!*symbol)
        return g_strdup_printf("%.*g", digits, value);

    /* Round first, so that 999.96 becomes 1 k and not 1000. */
    char rounded[64];
    g_snprintf(rounded, sizeof rounded, "%.*e", CLAMP(digits, 1, 17) - 1, value);
    const char *mark = strchr(rounded, 'e');
    const int exponent = mark ? (int)g_ascii_strtoll(mark + 1, NULL, 10) : 0;
    int step = (int)floor(exponent / 3.0);
    /* A prefix on m² or m³ would be raised to the power too. */
    const bool takes_prefix = !g_str_has_prefix(symbol, "m²") && !g_str_has_prefix(symbol, "m³") &&
                              !strstr("° %", symbol);
    if (!takes_prefix || abs(step) > plain)
        step = 0;
    const int shown = takes_prefix && exponent - 3 * step < 3 ? exponent - 3 * step + 1 : 0;
    return g_strdup_printf("%.*g %s%s", MAX(digits, shown), value / pow(1000, step),
                           steps[plain + step], symbol);
}
