/* JSON text to and from json-glib's trees. Its own parser is not used: it reads 010 as 8 and long
 * integers as -1, drops backslashes, and keeps no line numbers. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdbool.h>

#include "base/vec3.h"

#define LENZ_JSON_MAX_DEPTH 32

/* Parses UTF-8 text. Refuses deep nesting and repeated keys; errors begin with the line.
 * `lines` (optional) receives a table from key paths such as "bodies[0].name" to line numbers,
 * for the first 100,000 values. */
JsonNode *lenz_json_parse(const char *text, GHashTable **lines, GError **error);

/* The same for the text of a file, which errors then name. */
JsonNode *lenz_json_parse_file(const char *text, const char *path, GHashTable **lines,
                               GError **error);

/* Reads a file of at most `max_size` bytes in any encoding. Errors name the file. */
JsonNode *lenz_json_load(const char *path, gsize max_size, GError **error);

/* Readable text in the order of the tree: what fits stays on one line, numbers are as short as
 * they can be without loss, and NaN and infinity become null. Ends with a newline. */
char *lenz_json_print(JsonNode *node);

/* The same on a single line, with no newline. */
char *lenz_json_print_line(JsonNode *node);

/* Appends `text` in quotes, with escapes. */
void lenz_json_append_string(GString *out, const char *text);

/* These accept NULL, and give NaN, NULL or 0 for what is absent or of another type. The tree keeps
 * what they return. */
double lenz_json_get_number(JsonNode *node);
const char *lenz_json_get_string(JsonNode *node);
JsonNode *lenz_json_get_member(JsonNode *object, const char *key);
JsonNode *lenz_json_get_element(JsonNode *array, guint index);
guint lenz_json_get_length(JsonNode *array);

/* Add a member to the object that `builder` is in. With a NULL `key` they add an array element. */
void lenz_json_add_double(JsonBuilder *builder, const char *key, double value);
void lenz_json_add_int(JsonBuilder *builder, const char *key, gint64 value);
void lenz_json_add_bool(JsonBuilder *builder, const char *key, bool value);
void lenz_json_add_string(JsonBuilder *builder, const char *key, const char *value);
void lenz_json_add_vec3(JsonBuilder *builder, const char *key, LenzVec3 value);
void lenz_json_begin_object(JsonBuilder *builder, const char *key);
void lenz_json_begin_array(JsonBuilder *builder, const char *key);
