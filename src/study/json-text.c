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

void lenz_json_boolean(GString *text, gboolean value)
{
    separate(text);
    g_string_append(text, value ? "true" : "false");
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

static GType value_type(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_INVALID;
}

double lenz_json_as_number(JsonNode *node)
{
    const GType type = value_type(node);
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

const char *lenz_json_as_string(JsonNode *node)
{
    return value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
}

JsonArray *lenz_json_as_array(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

JsonNode *lenz_json_member(JsonNode *object, const char *key)
{
    if (!object || !JSON_NODE_HOLDS_OBJECT(object))
        return NULL;
    return json_object_get_member(json_node_get_object(object), key);
}

guint lenz_json_length(JsonNode *array)
{
    return lenz_json_as_array(array) ? json_array_get_length(json_node_get_array(array)) : 0;
}

JsonNode *lenz_json_element(JsonNode *array, guint index)
{
    if (index >= lenz_json_length(array))
        return NULL;
    return json_array_get_element(json_node_get_array(array), index);
}
