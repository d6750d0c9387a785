/* From a project to a JSON tree, in the order of the tables. */
#include "model/keys.h"

#include "base/text.h"

#include <string.h>

typedef struct {
    LenzUnit unit;
    const char *folder;
    bool complete;
} Writer;

static JsonNode *write_object(const Writer *writer, const LenzKeyTable *table, const void *object,
                              bool *differs);

static JsonNode *new_string(const char *text)
{
    return text ? json_node_init_string(json_node_alloc(), text) : NULL;
}

/* A file that shares no folder with the project keeps its absolute path. */
static char *relative_path(const char *path, const char *folder)
{
    g_autofree char *base = g_canonicalize_filename(folder, NULL);
    g_autoptr(GString) result = g_string_new(NULL);
    while (strlen(base) > 1) {
        const size_t length = strlen(base);
        if (strncmp(path, base, length) == 0 && path[length] == '/')
            return g_strconcat(result->str, path + length + 1, NULL);
        *strrchr(base, '/') = '\0';
        g_string_append(result, "../");
    }
    return g_strdup(path);
}

static JsonNode *write_path(const Writer *writer, const char *path)
{
    if (!path || !writer->folder)
        return new_string(path);
    g_autofree char *relative = relative_path(path, writer->folder);
    return new_string(relative);
}

static JsonNode *write_number(const Writer *writer, const LenzKey *key, double number)
{
    if (key->type == LENZ_KEY_BOOL)
        return json_node_init_boolean(json_node_alloc(), number != 0);
    if (key->type == LENZ_KEY_CHOICE)
        return number < 0 ? NULL : new_string(key->choices[(int)number]);
    if (key->type != LENZ_KEY_REAL)
        return json_node_init_int(json_node_alloc(), (gint64)number);
    if (isnan(number))
        return NULL;
    const double scale = lenz_key_scale(key, writer->unit);
    return json_node_init_double(json_node_alloc(),
                                 key->symbol ? lenz_round_digits(number / scale) : number);
}

static JsonNode *write_part(const LenzPartChoice *part)
{
    if (!part->present)
        return NULL;
    return part->name ? new_string(part->name)
                      : json_node_init_int(json_node_alloc(), part->number);
}

static JsonNode *write_definitions(const LenzDefinitions *define)
{
    g_autoptr(JsonObject) object = json_object_new();
    for (int i = 0; i < define->count; i++)
        json_object_set_string_member(object, define->names[i], define->texts[i]);
    return json_node_init_object(json_node_alloc(), object);
}

/* Gives NULL for an absent value, and sets `differs` for one that is not the default. */
static JsonNode *write_value(const Writer *writer, const LenzKey *key, const void *value, int index,
                             bool *differs)
{
    switch (key->type) {
    case LENZ_KEY_STRING:
        *differs |= g_strcmp0(*(char *const *)value, key->fallback_text) != 0;
        return new_string(*(char *const *)value);
    case LENZ_KEY_PATH:
        *differs = true;
        return write_path(writer, *(char *const *)value);
    case LENZ_KEY_PART:
        *differs = true;
        return write_part(value);
    case LENZ_KEY_DEFINITIONS:
        *differs |= ((const LenzDefinitions *)value)->count > 0;
        return write_definitions(value);
    case LENZ_KEY_OBJECT:
        return write_object(writer, key->table, value, differs);
    default: {
        const double number = lenz_key_load_number(key, value);
        *differs |= key->count_offset || number != key->fallback[index];
        return write_number(writer, key, number);
    }
    }
}

static JsonNode *write_key(const Writer *writer, const LenzKey *key, const void *object,
                           bool *differs)
{
    int count;
    const char *values = lenz_key_values(key, object, &count);
    if (!lenz_key_is_array(key))
        return write_value(writer, key, values, 0, differs);

    g_autoptr(JsonArray) array = json_array_new();
    *differs = key->count_offset && count > 0;
    for (int i = 0; i < count; i++) {
        JsonNode *element =
            write_value(writer, key, values + i * lenz_key_value_size(key), i, differs);
        if (!element)
            return NULL;
        json_array_add_element(array, element);
    }
    return json_node_init_array(json_node_alloc(), array);
}

static JsonNode *write_object(const Writer *writer, const LenzKeyTable *table, const void *object,
                              bool *differs)
{
    if (table->optional && !*(const bool *)object)
        return NULL;
    *differs |= table->optional;
    g_autoptr(JsonObject) members = json_object_new();
    for (const LenzKey *key = table->keys; key->name; key++) {
        if (table->applies && !table->applies(object, key->name))
            continue;
        bool key_differs = false;
        g_autoptr(JsonNode) node = write_key(writer, key, object, &key_differs);
        *differs |= node && key_differs;
        if (node && (key_differs || key->required || key->always || writer->complete))
            json_object_set_member(members, key->name, g_steal_pointer(&node));
    }
    if (!writer->complete && table->shorthand && json_object_get_size(members) == 1 &&
        json_object_has_member(members, table->shorthand))
        return json_object_dup_member(members, table->shorthand);
    return json_node_init_object(json_node_alloc(), members);
}

JsonNode *lenz_keys_write(const LenzProject *project, const char *folder, bool complete)
{
    const Writer writer = {project->unit, folder, complete};
    bool differs = false;
    return write_object(&writer, &lenz_project_keys, project, &differs);
}
