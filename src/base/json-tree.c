/* Looking into json-glib's trees, and building them. */
#include "base/json.h"

static GType value_type(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_INVALID;
}

double lenz_json_get_number(JsonNode *node)
{
    const GType type = value_type(node);
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

const char *lenz_json_get_string(JsonNode *node)
{
    return value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
}

JsonNode *lenz_json_get_member(JsonNode *object, const char *key)
{
    if (!object || !JSON_NODE_HOLDS_OBJECT(object))
        return NULL;
    return json_object_get_member(json_node_get_object(object), key);
}

guint lenz_json_get_length(JsonNode *array)
{
    if (!array || !JSON_NODE_HOLDS_ARRAY(array))
        return 0;
    return json_array_get_length(json_node_get_array(array));
}

JsonNode *lenz_json_get_element(JsonNode *array, guint index)
{
    if (index >= lenz_json_get_length(array))
        return NULL;
    return json_array_get_element(json_node_get_array(array), index);
}

static JsonBuilder *with_key(JsonBuilder *builder, const char *key)
{
    return key ? json_builder_set_member_name(builder, key) : builder;
}

void lenz_json_add_double(JsonBuilder *builder, const char *key, double value)
{
    json_builder_add_double_value(with_key(builder, key), value);
}

void lenz_json_add_int(JsonBuilder *builder, const char *key, gint64 value)
{
    json_builder_add_int_value(with_key(builder, key), value);
}

void lenz_json_add_bool(JsonBuilder *builder, const char *key, bool value)
{
    json_builder_add_boolean_value(with_key(builder, key), value);
}

void lenz_json_add_string(JsonBuilder *builder, const char *key, const char *value)
{
    if (value)
        json_builder_add_string_value(with_key(builder, key), value);
    else
        json_builder_add_null_value(with_key(builder, key));
}

void lenz_json_add_vec3(JsonBuilder *builder, const char *key, LenzVec3 value)
{
    lenz_json_begin_array(builder, key);
    for (int d = 0; d < 3; d++)
        json_builder_add_double_value(builder, value.at[d]);
    json_builder_end_array(builder);
}

void lenz_json_begin_object(JsonBuilder *builder, const char *key)
{
    json_builder_begin_object(with_key(builder, key));
}

void lenz_json_begin_array(JsonBuilder *builder, const char *key)
{
    json_builder_begin_array(with_key(builder, key));
}
