#include "study/json-read.h"

#include <math.h>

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
