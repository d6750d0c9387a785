/* Reads optional members without json-glib's warnings about their types. */
#pragma once

#include <json-glib/json-glib.h>

/* These accept NULL, and give NAN or NULL for anything absent or of another type. */
double lenz_json_as_number(JsonNode *node);
const char *lenz_json_as_string(JsonNode *node);
JsonArray *lenz_json_as_array(JsonNode *node);
JsonNode *lenz_json_member(JsonNode *object, const char *key);
JsonNode *lenz_json_element(JsonNode *array, guint index);
guint lenz_json_length(JsonNode *array);
