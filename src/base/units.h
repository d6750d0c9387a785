/* Units of length, and numbers as people type and read them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    LENZ_UNIT_M,
    LENZ_UNIT_CM,
    LENZ_UNIT_MM,
    LENZ_UNIT_UM,
    LENZ_UNIT_IN,
    LENZ_UNIT_COUNT,
    LENZ_UNIT_UNSET = -1,
} LenzUnit;

/* The names in project files, NULL-terminated: "m", "cm", "mm", "um", "in". */
extern const char *const lenz_unit_names[];

double lenz_unit_metres(LenzUnit unit);

/* The symbol to show, which is "µm" for "um". */
const char *lenz_unit_symbol(LenzUnit unit);

/* What one `unit` as people write it ("ms", "gauss", "MS/m") is in the SI unit `symbol`, or 0 if it
 * is no unit of that quantity. */
double lenz_unit_factor(const char *unit, const char *symbol);

/* The same for whichever quantity `unit` belongs to. */
double lenz_unit_factor_any(const char *unit);

/* Reads "35", "3,5", "35 mm", "2 kHz" or "58 MS/m" and gives the value in SI.
 *
 * `symbol` is the SI unit that is expected ("m", "Hz", "S/m", "A", "V", "T", "s", "°", "B" for
 * bytes), or "" for a pure number, which may be a percentage. A number without a unit is multiplied
 * by `bare_scale`: pass 1e-3 for an entry labelled "mm". A number such as "1,500", whose comma may
 * group thousands, is refused unless the user's locale has a decimal comma. */
bool lenz_quantity_parse(const char *text, const char *symbol, double bare_scale, double *value,
                         GError **error);

/* "4.63 mW" in the user's locale, with `digits` significant digits. An empty `symbol` gives a plain
 * number. */
char *lenz_quantity_format(double value, const char *symbol, int digits);
