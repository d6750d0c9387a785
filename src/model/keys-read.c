/* From a JSON tree to a project. Numbers may stand in quotes and carry units, choices may be in
 * any letter case, and null is the same as leaving a key out. */
#include "model/keys.h"

#include "base/error.h"
#include "base/json.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_LIST_LENGTH 10000

/* After a failure `path` is left at the fault. */
typedef struct {
    LenzProject *project;
    GString *path;
    GError **error;
} Reader;

static bool read_object(Reader *reader, const LenzKeyTable *table, JsonNode *node, void *object);

static bool holds_text(JsonNode *node)
{
    return lenz_json_get_string(node) != NULL;
}

static bool holds_number(JsonNode *node)
{
    return isfinite(lenz_json_get_number(node));
}

static void enter(Reader *reader, const char *name)
{
    g_string_append_printf(reader->path, "%s%.64s", reader->path->len ? "." : "", name);
}

static char *read_text(Reader *reader, JsonNode *node)
{
    if (holds_text(node))
        return g_strstrip(g_strdup(json_node_get_string(node)));
    if (holds_number(node))
        return lenz_json_print_line(node);
    lenz_refuse(reader->error, _("Text in double quotes is needed here."));
    return NULL;
}

static bool check_range(Reader *reader, const LenzKey *key, double value)
{
    char given[G_ASCII_DTOSTR_BUF_SIZE], limit[G_ASCII_DTOSTR_BUF_SIZE];
    lenz_text_from_double(given, value);
    if (key->type != LENZ_KEY_REAL && value != floor(value))
        return lenz_refuse(reader->error, _("%s is not a whole number."), given);
    if (key->min == key->max || (value == key->fallback[0] && !key->required))
        return true;
    if (key->above_min && value <= key->min)
        return lenz_refuse(reader->error, _("The value is %s but must be above %s."), given,
                           lenz_text_from_double(limit, key->min));
    if (value < key->min)
        return lenz_refuse(reader->error, _("The value is %s but must be at least %s."), given,
                           lenz_text_from_double(limit, key->min));
    if (value > key->max)
        return lenz_refuse(reader->error, _("The value is %s but must be at most %s."), given,
                           lenz_text_from_double(limit, key->max));
    return true;
}

static bool read_number(Reader *reader, const LenzKey *key, JsonNode *node, void *value)
{
    const double scale = lenz_key_scale(key, reader->project->unit);
    double number;
    if (holds_text(node)) {
        const char *symbol = key->symbol ? key->symbol : "";
        const double bare = g_str_equal(symbol, "m") ? scale : 1;
        if (!lenz_quantity_parse(json_node_get_string(node), symbol, bare, &number, reader->error))
            return false;
        number = lenz_round_digits(number / bare);
    } else if (holds_number(node)) {
        number = json_node_get_double(node);
    } else {
        return lenz_refuse(reader->error, _("A number is needed here."));
    }
    if (!check_range(reader, key, number))
        return false;
    lenz_key_store_number(key, value, number * scale);
    return true;
}

static bool read_bool(Reader *reader, JsonNode *node, bool *value)
{
    g_autofree char *text = holds_text(node) ? read_text(reader, node) : lenz_json_print_line(node);
    g_autofree char *word = g_ascii_strdown(text, -1);
    *value = lenz_keys_listed("true yes on 1", word);
    return *value || lenz_keys_listed("false no off 0", word) ||
           lenz_refuse(reader->error, _("Write true or false here."));
}

static bool read_choice(Reader *reader, const LenzKey *key, JsonNode *node, int *value)
{
    g_autofree char *text = read_text(reader, node);
    if (!text)
        return false;
    for (int i = 0; key->choices[i]; i++)
        if (g_ascii_strcasecmp(text, key->choices[i]) == 0 ||
            (key->choices == lenz_unit_names &&
             lenz_unit_factor(text, "m") == lenz_unit_metres(i))) {
            *value = i;
            return true;
        }
    g_autofree char *known = g_strjoinv(", ", (char **)key->choices);
    return lenz_refuse(reader->error, _("“%s” is not one of: %s."), text, known);
}

static bool read_string(Reader *reader, const LenzKey *key, JsonNode *node, char **value)
{
    g_autofree char *text = read_text(reader, node);
    if (!text)
        return false;
    g_free(*value);
    if (key->type == LENZ_KEY_STRING) {
        *value = g_strdup(*text || key->length || key->fallback_text ? text : NULL);
        return true;
    }
    *value = g_canonicalize_filename(g_strdelimit(text, "\\", '/'), reader->project->folder);
    return *text || lenz_refuse(reader->error, _("The name of a file is needed here."));
}

static bool read_part(Reader *reader, JsonNode *node, LenzPartChoice *part)
{
    static const LenzKey number = {.type = LENZ_KEY_INT, .min = G_MININT, .max = G_MAXINT};
    part->present = true;
    if (holds_number(node))
        return read_number(reader, &number, node, &part->number);
    part->name = read_text(reader, node);
    return part->name != NULL;
}

static bool read_definitions(Reader *reader, JsonNode *node, LenzDefinitions *define)
{
    if (!JSON_NODE_HOLDS_OBJECT(node))
        return lenz_refuse(reader->error, _("Keys and values in { } are needed here."));
    JsonObject *object = json_node_get_object(node);
    define->names = g_new(char *, json_object_get_size(object));
    define->texts = g_new(char *, json_object_get_size(object));
    const gsize path_length = reader->path->len;
    JsonObjectIter members;
    const char *name;
    JsonNode *member;
    json_object_iter_init_ordered(&members, object);
    while (json_object_iter_next_ordered(&members, &name, &member)) {
        enter(reader, name);
        char *text = read_text(reader, member);
        if (!text)
            return false;
        define->names[define->count] = g_strdup(name);
        define->texts[define->count++] = text;
        g_string_truncate(reader->path, path_length);
    }
    return true;
}

static bool read_value(Reader *reader, const LenzKey *key, JsonNode *node, void *value)
{
    switch (key->type) {
    case LENZ_KEY_BOOL:
        return read_bool(reader, node, value);
    case LENZ_KEY_CHOICE:
        return read_choice(reader, key, node, value);
    case LENZ_KEY_STRING:
    case LENZ_KEY_PATH:
        return read_string(reader, key, node, value);
    case LENZ_KEY_PART:
        return read_part(reader, node, value);
    case LENZ_KEY_DEFINITIONS:
        return read_definitions(reader, node, value);
    case LENZ_KEY_OBJECT:
        return read_object(reader, key->table, node, value);
    default:
        return read_number(reader, key, node, value);
    }
}

static void allocate_list(const LenzKey *key, char *object, int count)
{
    const size_t size = lenz_key_value_size(key);
    char *list = g_malloc0_n(count, size);
    for (int i = 0; key->table && i < count; i++)
        lenz_keys_init(key->table, list + i * size);
    memcpy(object + key->offset, &list, sizeof list);
    memcpy(object + key->count_offset, &count, sizeof count);
}

static bool read_array(Reader *reader, const LenzKey *key, JsonNode *node, void *object)
{
    JsonArray *array = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
    int count = array ? (int)json_array_get_length(array) : -1;
    if (key->length && count != key->length)
        return lenz_refuse(reader->error, _("Exactly %d values in [ ] are needed here."),
                           key->length);
    if (!array)
        return lenz_refuse(reader->error, _("A list in [ ] is needed here."));
    if (count > MAX_LIST_LENGTH)
        return lenz_refuse(reader->error, _("A list may have at most %d entries."),
                           MAX_LIST_LENGTH);
    if (key->count_offset)
        allocate_list(key, object, count);

    char *values = lenz_key_values(key, object, &count);
    const gsize path_length = reader->path->len;
    for (int i = 0; i < count; i++) {
        g_string_append_printf(reader->path, "[%d]", i);
        if (!read_value(reader, key, json_array_get_element(array, i),
                        values + i * lenz_key_value_size(key)))
            return false;
        g_string_truncate(reader->path, path_length);
    }
    return true;
}

/* The members that are not null, all of them known. */
static JsonObject *collect_members(Reader *reader, const LenzKeyTable *table, JsonNode *node)
{
    g_autoptr(JsonObject) given = json_object_new();
    if (table->shorthand && (holds_text(node) || holds_number(node))) {
        json_object_set_member(given, table->shorthand, json_node_copy(node));
        return g_steal_pointer(&given);
    }
    if (!JSON_NODE_HOLDS_OBJECT(node)) {
        lenz_refuse(reader->error, _("Keys and values in { } are needed here."));
        return NULL;
    }
    JsonObjectIter members;
    const char *name;
    JsonNode *member;
    json_object_iter_init_ordered(&members, json_node_get_object(node));
    while (json_object_iter_next_ordered(&members, &name, &member)) {
        if (!lenz_keys_require(table, name, reader->error)) {
            enter(reader, name);
            return NULL;
        }
        if (!JSON_NODE_HOLDS_NULL(member))
            json_object_set_member(given, name, json_node_copy(member));
    }
    return g_steal_pointer(&given);
}

static bool check_alone(Reader *reader, const LenzKeyTable *table, const LenzKey *key,
                        JsonObject *given)
{
    for (const LenzKey *other = table->keys; key->excludes && other->name; other++)
        if (other != key && lenz_keys_listed(key->excludes, other->name) &&
            json_object_has_member(given, other->name))
            return lenz_refuse(reader->error, _("“%s” and “%s” cannot both be given."), key->name,
                               other->name);
    return true;
}

static bool check_complete(Reader *reader, const LenzKeyTable *table, JsonObject *given,
                           const void *object)
{
    for (const LenzKey *key = table->keys; key->name; key++)
        if (key->required && !json_object_has_member(given, key->name) &&
            (!table->applies || table->applies(object, key->name)))
            return lenz_refuse(reader->error, _("The key “%s” is missing."), key->name);
    return true;
}

static bool read_object(Reader *reader, const LenzKeyTable *table, JsonNode *node, void *object)
{
    g_autoptr(JsonObject) given = collect_members(reader, table, node);
    if (!given)
        return false;
    if (table->optional)
        *(bool *)object = true;

    const gsize path_length = reader->path->len;
    for (const LenzKey *key = table->keys; key->name; key++) {
        JsonNode *member = json_object_get_member(given, key->name);
        if (!member)
            continue;
        enter(reader, key->name);

        if (!check_alone(reader, table, key, given) ||
            !(lenz_key_is_array(key)
                  ? read_array(reader, key, member, object)
                  : read_value(reader, key, member, (char *)object + key->offset)))
            return false;
        g_string_truncate(reader->path, path_length);
    }
    return (!table->finish || table->finish(object, given, reader->error)) &&
           check_complete(reader, table, given, object);
}

/* Comes first, since a newer file is likely to have unknown keys too. */
static bool check_version(Reader *reader, JsonNode *root)
{
    static const LenzKey any_number = {.type = LENZ_KEY_REAL};
    JsonNode *node = lenz_json_get_member(root, "format");
    double format = 0;
    enter(reader, "format");
    if (node && !JSON_NODE_HOLDS_NULL(node) && !read_number(reader, &any_number, node, &format))
        return false;
    if (format > LENZ_PROJECT_FORMAT)
        return lenz_refuse(reader->error,
                           _("This project was saved by a newer version of Lenz (format %g; this "
                             "version reads format %d). Update Lenz to open it."),
                           format, LENZ_PROJECT_FORMAT);
    g_string_truncate(reader->path, 0);
    return true;
}

bool lenz_keys_read(LenzProject *project, JsonNode *root, char **fault, GError **error)
{
    g_autoptr(GString) path = g_string_new(NULL);
    Reader reader = {project, path, error};
    if (check_version(&reader, root) && read_object(&reader, &lenz_project_keys, root, project))
        return true;
    *fault = g_strdup(path->str);
    return false;
}
