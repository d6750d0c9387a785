/* Prints the JSON Schema of the project file, from the tables that the reader uses. It describes
 * files as Lenz writes them; the reader also forgives quotes, units and letter case. */
#include "base/json.h"
#include "model/keys.h"

#include <stdio.h>

static void add_strings(JsonBuilder *out, const char *key, const char *const *strings)
{
    lenz_json_begin_array(out, key);
    for (; *strings; strings++)
        lenz_json_add_string(out, NULL, *strings);
    json_builder_end_array(out);
}

static void add_number(JsonBuilder *out, const LenzKey *key)
{
    const double unlimited = 1e17;
    lenz_json_add_string(out, "type", key->type == LENZ_KEY_REAL ? "number" : "integer");
    if (key->min < key->max && key->min > -unlimited)
        lenz_json_add_double(out, key->above_min ? "exclusiveMinimum" : "minimum", key->min);
    if (key->min < key->max && key->max < unlimited)
        lenz_json_add_double(out, "maximum", key->max);
    if (!key->length && key->fallback[0] != 0 && !isnan(key->fallback[0]))
        lenz_json_add_double(out, "default", key->fallback[0]);
}

static void add_value(JsonBuilder *out, const LenzKey *key)
{
    static const char *const text_or_number[] = {"string", "number", NULL};
    switch (key->type) {
    case LENZ_KEY_BOOL:
        lenz_json_add_string(out, "type", "boolean");
        break;
    case LENZ_KEY_CHOICE:
        add_strings(out, "enum", key->choices);
        break;
    case LENZ_KEY_PATH:
        lenz_json_add_string(out, "type", "string");
        break;
    case LENZ_KEY_STRING:
    case LENZ_KEY_PART:
        add_strings(out, "type", text_or_number);
        break;
    case LENZ_KEY_DEFINITIONS:
        lenz_json_add_string(out, "type", "object");
        lenz_json_begin_object(out, "additionalProperties");
        add_strings(out, "type", text_or_number);
        json_builder_end_object(out);
        break;
    case LENZ_KEY_OBJECT: {
        g_autofree char *reference = g_strconcat("#/$defs/", key->table->name, NULL);
        lenz_json_add_string(out, "$ref", reference);
        break;
    }
    default:
        add_number(out, key);
    }
}

static void add_key(JsonBuilder *out, const LenzKey *key)
{
    lenz_json_begin_object(out, key->name);
    if (key->length || key->count_offset) {
        lenz_json_add_string(out, "type", "array");
        if (key->length) {
            lenz_json_add_int(out, "minItems", key->length);
            lenz_json_add_int(out, "maxItems", key->length);
        }
        lenz_json_begin_object(out, "items");
        add_value(out, key);
        json_builder_end_object(out);
    } else {
        add_value(out, key);
    }
    json_builder_end_object(out);
}

/* A required key that excludes itself is one of a set of alternatives, as the shapes are. */
static void add_requirements(JsonBuilder *out, const LenzKeyTable *table)
{
    g_autoptr(GPtrArray) always = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    g_autoptr(GPtrArray) alternatives = g_ptr_array_new();
    for (const LenzKey *key = table->keys; key->name; key++)
        if (key->required && (!key->excludes || lenz_keys_listed(key->excludes, key->name)))
            g_ptr_array_add(key->excludes ? alternatives : always, (gpointer)key->name);
    if (always->len > 0)
        add_strings(out, "required", (const char *const *)always->pdata);
    if (alternatives->len == 0)
        return;
    lenz_json_begin_array(out, "oneOf");
    for (guint i = 0; i < alternatives->len; i++) {
        lenz_json_begin_object(out, NULL);
        add_strings(out, "required", (const char *const[]){alternatives->pdata[i], NULL});
        json_builder_end_object(out);
    }
    json_builder_end_array(out);
}

static void add_object(JsonBuilder *out, const LenzKeyTable *table)
{
    if (table->shorthand)
        add_strings(out, "type", (const char *const[]){"object", "string", NULL});
    else
        lenz_json_add_string(out, "type", "object");
    lenz_json_begin_object(out, "properties");
    for (const LenzKey *key = table->keys; key->name; key++)
        add_key(out, key);
    json_builder_end_object(out);
    add_requirements(out, table);
    lenz_json_add_bool(out, "additionalProperties", false);
}

static void add_definitions(JsonBuilder *out, const LenzKeyTable *table, GHashTable *done)
{
    for (const LenzKey *key = table->keys; key->name; key++) {
        if (!key->table || !g_hash_table_add(done, (gpointer)key->table))
            continue;
        lenz_json_begin_object(out, key->table->name);
        add_object(out, key->table);
        json_builder_end_object(out);
        add_definitions(out, key->table, done);
    }
}

int main(void)
{
    g_autoptr(JsonBuilder) out = json_builder_new();
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    lenz_json_begin_object(out, NULL);
    lenz_json_add_string(out, "$schema", "https://json-schema.org/draft/2020-12/schema");
    lenz_json_add_string(out, "title", "Lenz project");
    add_object(out, &lenz_project_keys);
    lenz_json_begin_object(out, "$defs");
    add_definitions(out, &lenz_project_keys, done);
    json_builder_end_object(out);
    json_builder_end_object(out);

    g_autoptr(JsonNode) root = json_builder_get_root(out);
    g_autofree char *text = lenz_json_print(root);
    return fputs(text, stdout) < 0;
}
