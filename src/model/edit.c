/* An edit writes the project as a tree, changes the tree and reads it again, so it passes the same
 * checks as a file. */
#include "model/edit.h"

#include "base/error.h"
#include "base/json.h"
#include "model/keys.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A place in the tree: a member of an object, or an element of an array. It may be empty. */
typedef struct {
    JsonNode *parent;
    const LenzKeyTable *table; /* of the parent object; NULL in an array or among definitions */
    const LenzKey *key;        /* of the member, or of the array around the element */
    char name[80];
    guint index;
} Place;

static bool ends_step(char c)
{
    return c == '\0' || c == '.' || c == '[' || c == ']';
}

static const char *next_step(const char *path, gsize length)
{
    return path + length + strspn(path + length, ".[]");
}

static JsonNode *node_at(const Place *place)
{
    return JSON_NODE_HOLDS_OBJECT(place->parent)
               ? lenz_json_get_member(place->parent, place->name)
               : lenz_json_get_element(place->parent, place->index);
}

/* A name may contain dots, so the longest that the path begins with wins. Gives its length. */
static gsize match_name(JsonArray *array, const char *path, guint *index)
{
    gsize longest = 0;
    for (guint i = 0; i < json_array_get_length(array); i++) {
        const char *text =
            lenz_json_get_string(lenz_json_get_member(json_array_get_element(array, i), "name"));
        if (text && strlen(text) > longest && g_str_has_prefix(path, text) &&
            ends_step(path[strlen(text)])) {
            longest = strlen(text);
            *index = i;
        }
    }
    return longest;
}

/* Steps into the array at `place->parent`. Gives the rest of the path, or NULL. */
static const char *step_into_array(Place *place, const char *path, GError **error)
{
    JsonArray *array = json_node_get_array(place->parent);
    const gsize length = strcspn(path, ".[]");
    g_autofree char *word = g_strndup(path, length);
    const bool is_index = path[-1] == '[' && strspn(word, "0123456789") == length;
    const gsize name_length = is_index ? 0 : match_name(array, path, &place->index);
    if (name_length > 0)
        return next_step(path, name_length);

    guint64 index;
    if (!g_ascii_string_to_unsigned(word, 10, 0, json_array_get_length(array), &index, NULL)) {
        lenz_refuse(error, _("“%s” has no entry “%s”."), place->key->name, word);
        return NULL;
    }
    place->index = (guint)index;
    return next_step(path, length);
}

static const char *step_into_object(Place *place, const char *path, GError **error)
{
    const gsize length = strcspn(path, ".[]");
    g_autofree char *word = g_strndup(path, length);
    g_strlcpy(place->name, word, sizeof place->name);
    place->key = place->table ? lenz_keys_require(place->table, word, error) : NULL;
    return place->key || !place->table ? next_step(path, length) : NULL;
}

static void remove_rivals(const Place *place)
{
    JsonObject *object = json_node_get_object(place->parent);
    for (const LenzKey *other = place->table->keys; other->name; other++)
        if (other != place->key && (lenz_keys_listed(place->key->excludes, other->name) ||
                                    lenz_keys_listed(place->key->resets, other->name)))
            json_object_remove_member(object, other->name);
}

/* json-glib cannot replace an element in place. A NULL `value` removes it. */
static void replace_element(JsonNode *parent, guint index, JsonNode *value)
{
    JsonArray *old = json_node_get_array(parent);
    JsonArray *array = json_array_new();
    for (guint i = 0; i < MAX(json_array_get_length(old), index + 1); i++)
        if (i != index)
            json_array_add_element(array, json_array_dup_element(old, i));
        else if (value)
            json_array_add_element(array, value);
    json_node_take_array(parent, array);
}

/* Takes `value`; NULL empties the place. */
static void put(const Place *place, JsonNode *value)
{
    if (JSON_NODE_HOLDS_ARRAY(place->parent)) {
        replace_element(place->parent, place->index, value);
    } else if (!value) {
        json_object_remove_member(json_node_get_object(place->parent), place->name);
    } else {
        if (place->table)
            remove_rivals(place);
        json_object_set_member(json_node_get_object(place->parent), place->name, value);
    }
}

/* What the place holds before anything in it is set, or NULL if nothing can be in it. */
static JsonNode *new_container(const Place *place)
{
    const LenzKey *key = place->key;
    if (key && key->length && place->table) {
        g_autoptr(JsonArray) zeros = json_array_new();
        for (int i = 0; i < key->length; i++)
            json_array_add_double_element(zeros, key->fallback[i]);
        return json_node_init_array(json_node_alloc(), zeros);
    }
    if (!key || !key->table)
        return NULL;
    g_autoptr(JsonObject) empty = json_object_new();
    return json_node_init_object(json_node_alloc(), empty);
}

/* Unless told to `create` what is missing on the way, it then leaves the parent NULL. */
static bool find_place(JsonNode *root, const char *path, bool create, Place *place, GError **error)
{
    *place = (Place){.parent = root, .table = &lenz_project_keys};
    for (;;) {
        path = JSON_NODE_HOLDS_ARRAY(place->parent) ? step_into_array(place, path, error)
                                                    : step_into_object(place, path, error);
        if (!path || !*path)
            return path != NULL;
        JsonNode *child = node_at(place);
        if (!child && !create) {
            place->parent = NULL;
            return true;
        }
        if (!child && (child = new_container(place)))
            put(place, child);
        if (!child || JSON_NODE_HOLDS_VALUE(child))
            return lenz_refuse(error, _("There is no “%s” inside a single value."), path);
        place->table = JSON_NODE_HOLDS_OBJECT(child) ? place->key->table : NULL;
        place->parent = child;
    }
}

JsonNode *lenz_project_get(const LenzProject *project, const char *key)
{
    g_autoptr(JsonNode) root = lenz_keys_write(project, NULL, true);
    Place place;
    JsonNode *node =
        find_place(root, key, false, &place, NULL) && place.parent ? node_at(&place) : NULL;
    return node ? json_node_copy(node) : NULL;
}

double lenz_project_get_number(const LenzProject *project, const char *key)
{
    g_autoptr(JsonNode) node = lenz_project_get(project, key);
    return lenz_json_get_number(node);
}

bool lenz_project_set_node(LenzProject *project, const char *key, JsonNode *value, GError **error)
{
    g_autoptr(JsonNode) root = lenz_keys_write(project, NULL, true);
    g_autoptr(LenzProject) edited = lenz_project_new();
    g_free(edited->folder);
    edited->folder = g_strdup(project->folder);
    edited->path = g_strdup(project->path);

    const bool removes = !value || JSON_NODE_HOLDS_NULL(value);
    Place place;
    if (!find_place(root, key, !removes, &place, error)) {
        lenz_project_prefix_error(edited, key, error);
        return false;
    }
    if (!place.parent)
        return true;
    put(&place, removes ? NULL : json_node_copy(value));

    g_autofree char *fault = NULL;
    if (!lenz_keys_read(edited, root, &fault, error)) {
        lenz_project_prefix_error(edited, fault, error);
        return false;
    }
    const LenzProject old = *project;
    *project = *edited;
    *edited = old;
    return true;
}

bool lenz_project_set_string(LenzProject *project, const char *key, const char *value,
                             GError **error)
{
    g_autoptr(JsonNode) node = value ? json_node_init_string(json_node_alloc(), value) : NULL;
    return lenz_project_set_node(project, key, node, error);
}

bool lenz_project_set_number(LenzProject *project, const char *key, double value, GError **error)
{
    g_autoptr(JsonNode) node = json_node_init_double(json_node_alloc(), value);
    return lenz_project_set_node(project, key, node, error);
}

bool lenz_project_set(LenzProject *project, const char *key, const char *json, GError **error)
{
    const char first = json[strspn(json, " ")];
    const bool must_be_json = first == '{' || first == '[' || first == '"';
    g_autoptr(JsonNode) node = lenz_json_parse(json, NULL, must_be_json ? error : NULL);
    if (node)
        return lenz_project_set_node(project, key, node, error);
    if (!must_be_json)
        return lenz_project_set_string(project, key, json, error);
    g_prefix_error(error, "%s: ", key);
    return false;
}

bool lenz_project_assign(LenzProject *project, const char *assignment, GError **error)
{
    g_autofree char *text = g_utf8_make_valid(assignment, -1);
    char *sign = strchr(text, '=');
    if (!sign || sign == text)
        return lenz_refuse(error, _("“%s” is not of the form KEY=VALUE, such as solve.order=2."),
                           text);
    *sign = '\0';
    return lenz_project_set(project, g_strstrip(text), sign + 1, error);
}

static bool name_is_used(const LenzProject *project, const char *name)
{
    for (int i = 0; i < project->probe_count; i++)
        if (g_strcmp0(project->probes[i].name, name) == 0)
            return true;
    return lenz_project_find_body(project, name) >= 0;
}

char *lenz_project_unused_name(const LenzProject *project, const char *name)
{
    char *candidate = g_strdup(name);
    for (int number = 2; name_is_used(project, candidate); number++) {
        g_free(candidate);
        candidate = g_strdup_printf("%s %d", name, number);
    }
    return candidate;
}

bool lenz_project_describe_key(const char *key, LenzKeyInfo *info)
{
    const LenzKeyTable *table = &lenz_project_keys;
    const LenzKey *found = NULL;
    bool in_array = false, in_name = false;
    for (const char *path = key; *path; path = next_step(path, strcspn(path, ".[]"))) {
        g_autofree char *word = g_strndup(path, strcspn(path, ".[]"));
        if (in_array || (found && found->type == LENZ_KEY_DEFINITIONS)) {
            in_array = false;
            in_name = table != NULL;
            continue;
        }
        const LenzKey *next = table ? lenz_keys_find(table, word) : NULL;
        if (!next && in_name && path[strlen(word)] != '\0')
            continue; /* a name with a dot in it */
        if (!next)
            return false;
        found = next;
        table = found->table;
        in_array = lenz_key_is_array(found);
        in_name = false;
    }
    if (found)
        *info = (LenzKeyInfo){found->symbol ? found->symbol : "", found->choices};
    return found != NULL;
}
