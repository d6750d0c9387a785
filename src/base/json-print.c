#include "base/json.h"

#include "base/text.h"

#include <string.h>

#define LINE_WIDTH 100
#define INDENT 2

/* The children of an object or an array, in order. */
typedef struct {
    JsonArray *array;
    JsonObjectIter members;
    guint index;
    const char *key; /* NULL in an array */
    JsonNode *value;
} Children;

static Children children_of(JsonNode *node)
{
    Children children = {0};
    if (JSON_NODE_HOLDS_ARRAY(node))
        children.array = json_node_get_array(node);
    else
        json_object_iter_init_ordered(&children.members, json_node_get_object(node));
    return children;
}

static bool next_child(Children *children)
{
    children->index++;
    if (!children->array)
        return json_object_iter_next_ordered(&children->members, &children->key, &children->value);
    if (children->index > json_array_get_length(children->array))
        return false;
    children->value = json_array_get_element(children->array, children->index - 1);
    return true;
}

static bool is_container(JsonNode *node)
{
    return JSON_NODE_HOLDS_ARRAY(node) || JSON_NODE_HOLDS_OBJECT(node);
}

void lenz_json_append_string(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const char *at = valid; *at; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_printf(out, "\\%c", *at);
        else if (*at == '\n')
            g_string_append(out, "\\n");
        else if ((guchar)*at < ' ')
            g_string_append_printf(out, "\\u%04x", *at);
        else
            g_string_append_c(out, *at);
    }
    g_string_append_c(out, '"');
}

static void print_key(GString *out, const char *key)
{
    if (!key)
        return;
    lenz_json_append_string(out, key);
    g_string_append(out, ": ");
}

static void print_scalar(GString *out, JsonNode *node)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    const GType type = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
    if (type == G_TYPE_STRING && json_node_get_string(node))
        lenz_json_append_string(out, json_node_get_string(node));
    else if (type == G_TYPE_BOOLEAN)
        g_string_append(out, json_node_get_boolean(node) ? "true" : "false");
    else if (type == G_TYPE_INT64)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
    else if (type == G_TYPE_DOUBLE && isfinite(json_node_get_double(node)))
        g_string_append(out, lenz_text_from_double(buffer, json_node_get_double(node)));
    else
        g_string_append(out, "null");
}

/* Gives up, leaving a part of the text, once `out` is longer than `limit`. */
static bool print_flat(GString *out, JsonNode *node, gsize limit)
{
    if (!is_container(node)) {
        print_scalar(out, node);
        return out->len <= limit;
    }
    Children children = children_of(node);
    g_string_append_c(out, children.array ? '[' : '{');
    while (next_child(&children)) {
        if (children.index > 1)
            g_string_append(out, ", ");
        print_key(out, children.key);
        if (!print_flat(out, children.value, limit))
            return false;
    }
    g_string_append_c(out, children.array ? ']' : '}');
    return out->len <= limit;
}

static gsize line_limit(const GString *out)
{
    const char *newline = memrchr(out->str, '\n', out->len);
    return (newline ? newline - out->str : 0) + LINE_WIDTH;
}

static bool print_if_it_fits(GString *out, const char *separator, JsonNode *node)
{
    const gsize start = out->len, limit = line_limit(out);
    g_string_append(out, separator);
    if (print_flat(out, node, limit))
        return true;
    g_string_truncate(out, start);
    return false;
}

static void print_node(GString *out, JsonNode *node, int depth)
{
    if (!is_container(node)) {
        print_scalar(out, node);
        return;
    }
    if (depth > 0 && print_if_it_fits(out, "", node))
        return;

    Children children = children_of(node);
    g_string_append_c(out, children.array ? '[' : '{');
    while (next_child(&children)) {
        const bool is_listed_number = children.array && !is_container(children.value) &&
                                      json_node_get_value_type(children.value) != G_TYPE_STRING;
        if (children.index > 1 && is_listed_number && print_if_it_fits(out, ", ", children.value))
            continue;
        g_string_append_printf(out, "%s\n%*s", children.index > 1 ? "," : "", INDENT * (depth + 1),
                               "");
        print_key(out, children.key);
        print_node(out, children.value, depth + 1);
    }
    g_string_append_printf(out, "\n%*s%c", INDENT * depth, "", children.array ? ']' : '}');
}

char *lenz_json_print(JsonNode *node)
{
    GString *out = g_string_new(NULL);
    print_node(out, node, 0);
    return g_string_free(g_string_append_c(out, '\n'), FALSE);
}

char *lenz_json_print_line(JsonNode *node)
{
    GString *out = g_string_new(NULL);
    print_flat(out, node, G_MAXSIZE);
    return g_string_free(out, FALSE);
}
