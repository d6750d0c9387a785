#include "app/setup/entry-text.h"

#include "app/setup/choosers.h"
#include "base/json.h"

LenzEntryFormat lenz_entry_format(const LenzProject *project, const char *key, LenzEntryKind kind,
                                  const char *unit)
{
    const bool is_swept_value =
        lenz_key_is_within(key, "sweep") && project->sweep.key && !g_str_equal(key, "sweep.points");
    LenzKeyInfo info = {.symbol = ""};
    lenz_project_describe_key(is_swept_value ? project->sweep.key : key, &info);

    LenzEntryFormat format = {kind, info.symbol, info.symbol, 1, 1};
    if (g_str_equal(info.symbol, "m")) {
        format.unit = lenz_unit_symbol(project->unit);
        format.shown_factor = format.file_factor = lenz_unit_metres(project->unit);
    } else if (unit) {
        format.unit = unit;
        format.shown_factor = lenz_unit_factor(unit, info.symbol);
    }
    return format;
}

char *lenz_entry_print(const LenzEntryFormat *format, JsonNode *value)
{
    if (!value || JSON_NODE_HOLDS_NULL(value))
        return g_strdup("");
    if (JSON_NODE_HOLDS_ARRAY(value)) {
        JsonArray *array = json_node_get_array(value);
        GString *list = g_string_new(NULL);
        for (guint i = 0; i < json_array_get_length(array); i++) {
            g_autofree char *text = lenz_entry_print(format, json_array_get_element(array, i));
            g_string_append_printf(list, "%s%s", i ? "; " : "", text);
        }
        return g_string_free(list, FALSE);
    }
    if (json_node_get_value_type(value) == G_TYPE_STRING)
        return json_node_dup_string(value);
    return g_strdup_printf("%.10g", json_node_get_double(value) * format->file_factor /
                                        format->shown_factor);
}

static JsonNode *parse_number(const LenzEntryFormat *format, const char *text, GError **error)
{
    double value;
    if (!lenz_quantity_parse(text, format->symbol, format->shown_factor, &value, error))
        return NULL;
    /* Changing the unit must not leave 35.00000000000001 in the file. */
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.14g", value / format->file_factor);
    return json_node_init_double(json_node_alloc(), g_ascii_strtod(digits, NULL));
}

/* A comma that a blank follows separates; any other is a decimal mark. */
static JsonNode *parse_numbers(const LenzEntryFormat *format, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s*;\\s*|,\\s+|\\s+(?=[-+.0-9])", text, 0, 0);
    g_autoptr(JsonArray) array = json_array_new();
    for (char **part = parts; *part; part++) {
        JsonNode *number = **part ? parse_number(format, *part, error) : NULL;
        if (number)
            json_array_add_element(array, number);
        else if (**part)
            return NULL;
    }
    return json_node_init_array(json_node_alloc(), array);
}

JsonNode *lenz_entry_parse(const LenzEntryFormat *format, const char *text, GError **error)
{
    if (format->kind == LENZ_ENTRY_NUMBER)
        return parse_number(format, text, error);
    if (format->kind == LENZ_ENTRY_NUMBERS)
        return parse_numbers(format, text, error);
    return json_node_init_string(json_node_alloc(), text);
}
