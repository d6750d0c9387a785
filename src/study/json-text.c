#include "study/json-text.h"

#include "base/json.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

static void separate(GString *text)
{
    if (text->len > 0 && !strchr("[{ ", text->str[text->len - 1]))
        g_string_append(text, ", ");
}

void lenz_json_open(GString *text, char bracket)
{
    separate(text);
    g_string_append_c(text, bracket);
}

void lenz_json_break(GString *text, int indent)
{
    if (!strchr("[{", text->str[text->len - 1]))
        g_string_append_c(text, ',');
    g_string_append_printf(text, "\n%*s", indent, "");
}

void lenz_json_string(GString *text, const char *value)
{
    separate(text);
    if (value)
        lenz_json_append_string(text, value);
    else
        g_string_append(text, "null");
}

void lenz_json_key(GString *text, const char *key)
{
    lenz_json_string(text, key);
    g_string_append(text, ": ");
}

void lenz_append_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, lenz_text_from_double(digits, value));
}

void lenz_json_number(GString *text, double value)
{
    separate(text);
    if (isfinite(value))
        lenz_append_number(text, value);
    else
        g_string_append(text, "null");
}

void lenz_json_numbers(GString *text, const double *values, int count)
{
    lenz_json_open(text, '[');
    for (int i = 0; i < count; i++)
        lenz_json_number(text, values[i]);
    g_string_append_c(text, ']');
}

void lenz_json_string_member(GString *text, const char *key, const char *value)
{
    lenz_json_key(text, key);
    lenz_json_string(text, value);
}

void lenz_json_number_member(GString *text, const char *key, double value)
{
    lenz_json_key(text, key);
    lenz_json_number(text, value);
}

void lenz_json_count_member(GString *text, const char *key, gint64 count)
{
    lenz_json_key(text, key);
    g_string_append_printf(text, "%" G_GINT64_FORMAT, count);
}

void lenz_json_optional_member(GString *text, const char *key, double value)
{
    if (!isnan(value))
        lenz_json_number_member(text, key, value);
}
