/* Numbers as the text of files. */
#include "base/text.h"

#include <math.h>
#include <string.h>

/* "3.5e+07" becomes "3.5e7". */
static void shorten_exponent(char *number)
{
    char *exponent = strchr(number, 'e');
    if (!exponent)
        return;
    char *digits = exponent + 1 + (exponent[1] == '-');
    const char *kept = digits + strspn(digits, "+0");
    memmove(digits, kept, strlen(kept) + 1);
}

const char *lenz_text_from_double(char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value)
{
    /* Six digits come first so that 3.5e7 is not spelled out. */
    static const char *const formats[] = {"%.6g", "%.15g", "%.16g", "%.17g"};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(buffer, G_ASCII_DTOSTR_BUF_SIZE, formats[i], value == 0 ? 0 : value);
        if (g_ascii_strtod(buffer, NULL) == value)
            break;
    }
    shorten_exponent(buffer);
    return buffer;
}

double lenz_round_digits(double value)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    const double rounded =
        g_ascii_strtod(g_ascii_formatd(buffer, sizeof buffer, "%.15g", value), NULL);
    return isfinite(rounded) ? rounded : value;
}
