/* A strict parser of RFC 8259 that remembers lines. */
#include "base/json.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <string.h>

/* Bounds the table of lines, each entry of which holds a whole path. Later values have no line. */
#define MAX_LOCATED_VALUES 100000

typedef struct {
    const char *at;
    int line;
    int depth;
    GString *path;
    GHashTable *lines; /* or NULL */
    GError **error;
} Parser;

static JsonNode *parse_value(Parser *parser);

static char peek(Parser *parser)
{
    for (; g_ascii_isspace(*parser->at); parser->at++)
        parser->line += *parser->at == '\n';
    return *parser->at;
}

static bool accept(Parser *parser, char c)
{
    if (peek(parser) != c)
        return false;
    parser->at++;
    return true;
}

/* Explains the common slips, and otherwise says `message`. */
static bool unexpected(Parser *parser, const char *message)
{
    const char c = peek(parser);
    if (c == '\0')
        message = _("The text ends too early: a closing bracket or more is missing.");
    else if (c == '/' || c == '#')
        message = _("JSON has no comments. Remove this one.");
    else if (c == '\'' || g_str_has_prefix(parser->at, "“") || g_str_has_prefix(parser->at, "„"))
        message = _("Text must stand in straight double quotes.");
    return lenz_refuse(parser->error, "%s", message);
}

static bool parse_code_unit(Parser *parser, gunichar *unit)
{
    if (!g_str_has_prefix(parser->at, "\\u"))
        return false;
    *unit = 0;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(parser->at[i]))
            return false;
        *unit = 16 * *unit + g_ascii_xdigit_value(parser->at[i]);
    }
    parser->at += 6;
    return true;
}

static bool parse_escape(Parser *parser, GString *text)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = parser->at[1] ? strchr(letters, parser->at[1]) : NULL;
    if (letter) {
        g_string_append_c(text, meanings[letter - letters]);
        parser->at += 2;
        return true;
    }
    gunichar code = 0, low;
    bool ok = parse_code_unit(parser, &code);
    if (ok && code >> 10 == 0xd800 >> 10 && parse_code_unit(parser, &low) &&
        low >> 10 == 0xdc00 >> 10)
        code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
    if (!ok || code == 0 || !g_unichar_validate(code))
        return lenz_refuse(parser->error,
                           _("This backslash begins no valid escape. In a path, write / instead."));
    g_string_append_unichar(text, code);
    return true;
}

static char *parse_string(Parser *parser)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (parser->at++; *parser->at != '"';) {
        if (*parser->at == '\0' || *parser->at == '\n') {
            lenz_refuse(parser->error, _("A closing quote is missing."));
            return NULL;
        }
        if (*parser->at != '\\')
            g_string_append_c(text, *parser->at++);
        else if (!parse_escape(parser, text))
            return NULL;
    }
    parser->at++;
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static JsonNode *parse_word(const char *word)
{
    if (g_ascii_strcasecmp(word, "null") == 0)
        return json_node_new(JSON_NODE_NULL);
    const bool truth = g_ascii_strcasecmp(word, "true") == 0;
    if (truth || g_ascii_strcasecmp(word, "false") == 0)
        return json_node_init_boolean(json_node_alloc(), truth);
    if (!*word || word[strspn(word, "0123456789+-.eE")] != '\0')
        return NULL;

    char *end;
    errno = 0;
    const gint64 integer = g_ascii_strtoll(word, &end, 10);
    if (*end == '\0' && errno == 0)
        return json_node_init_int(json_node_alloc(), integer);
    const double real = g_ascii_strtod(word, &end);
    return *end == '\0' && isfinite(real) ? json_node_init_double(json_node_alloc(), real) : NULL;
}

static JsonNode *parse_literal(Parser *parser)
{
    gsize length = 0;
    while (g_ascii_isalnum(parser->at[length]) ||
           (parser->at[length] && strchr("+-._", parser->at[length])))
        length++;
    g_autofree char *word = g_strndup(parser->at, length);
    JsonNode *node = parse_word(word);
    if (node)
        parser->at += length;
    else if (length > 0)
        lenz_refuse(parser->error, _("“%.40s” is not a number. Text must stand in double quotes."),
                    word);
    else
        unexpected(parser, _("A value is missing."));
    return node;
}

static bool parse_element(Parser *parser, JsonNode *container)
{
    JsonArray *array = json_node_get_array(container);
    if (parser->lines)
        g_string_append_printf(parser->path, "[%u]", json_array_get_length(array));
    JsonNode *value = parse_value(parser);
    if (value)
        json_array_add_element(array, value);
    return value != NULL;
}

static bool parse_member(Parser *parser, JsonNode *container)
{
    JsonObject *object = json_node_get_object(container);
    if (g_ascii_isdigit(peek(parser)))
        return unexpected(parser, _("Write decimals with a point, not a comma."));
    if (peek(parser) != '"')
        return unexpected(parser, _("A key in double quotes must come here."));
    g_autofree char *key = parse_string(parser);
    if (!key)
        return false;
    if (json_object_has_member(object, key))
        return lenz_refuse(parser->error, _("The key “%s” is given twice."), key);
    if (!accept(parser, ':'))
        return unexpected(parser, _("A colon is missing after the key."));
    if (parser->lines)
        g_string_append_printf(parser->path, "%s%.64s", parser->path->len ? "." : "", key);
    JsonNode *value = parse_value(parser);
    if (value)
        json_object_set_member(object, key, value);
    return value != NULL;
}

static bool parse_items(Parser *parser, JsonNode *container, char closing)
{
    const gsize path_length = parser->path->len;
    if (accept(parser, closing))
        return true;
    for (;;) {
        if (!(closing == '}' ? parse_member : parse_element)(parser, container))
            return false;
        g_string_truncate(parser->path, path_length);
        const int line = parser->line;
        if (accept(parser, closing))
            return true;
        if (!accept(parser, ',')) {
            if (*parser->at == '"' || *parser->at == '{')
                parser->line = line;
            return unexpected(parser, _("A comma or a closing bracket is missing."));
        }
        if (peek(parser) == closing) {
            parser->line = line;
            return lenz_refuse(parser->error, _("Remove the comma before the closing bracket."));
        }
    }
}

static JsonNode *parse_container(Parser *parser)
{
    if (parser->depth == LENZ_JSON_MAX_DEPTH) {
        lenz_refuse(parser->error, _("Brackets may be nested at most %d deep."),
                    LENZ_JSON_MAX_DEPTH);
        return NULL;
    }
    const bool is_object = *parser->at++ == '{';
    g_autoptr(JsonNode) node = json_node_new(is_object ? JSON_NODE_OBJECT : JSON_NODE_ARRAY);
    if (is_object)
        json_node_take_object(node, json_object_new());
    else
        json_node_take_array(node, json_array_new());
    parser->depth++;
    const bool ok = parse_items(parser, node, is_object ? '}' : ']');
    parser->depth--;
    return ok ? g_steal_pointer(&node) : NULL;
}

static JsonNode *parse_value(Parser *parser)
{
    const char c = peek(parser);
    if (parser->lines && g_hash_table_size(parser->lines) < MAX_LOCATED_VALUES)
        g_hash_table_insert(parser->lines, g_strdup(parser->path->str),
                            GINT_TO_POINTER(parser->line));
    if (c == '{' || c == '[')
        return parse_container(parser);
    if (c != '"')
        return parse_literal(parser);
    g_autofree char *text = parse_string(parser);
    return text ? json_node_init_string(json_node_alloc(), text) : NULL;
}

JsonNode *lenz_json_parse_file(const char *text, const char *path, GHashTable **lines,
                               GError **error)
{
    g_autoptr(GString) key_path = g_string_new(NULL);
    g_autoptr(GHashTable) table =
        lines ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL) : NULL;
    Parser parser = {.at = text, .line = 1, .path = key_path, .lines = table, .error = error};
    g_autoptr(JsonNode) root = NULL;
    if (peek(&parser) == '\0')
        lenz_refuse(error, _("The file is empty."));
    else
        root = parse_value(&parser);
    if (root && peek(&parser) != '\0') {
        unexpected(&parser, _("More text follows after the last closing bracket."));
        g_clear_pointer(&root, json_node_unref);
    }
    if (!root)
        lenz_file_prefix_error(error, path, parser.line);
    else if (lines)
        *lines = g_steal_pointer(&table);
    return g_steal_pointer(&root);
}

JsonNode *lenz_json_parse(const char *text, GHashTable **lines, GError **error)
{
    return lenz_json_parse_file(text, NULL, lines, error);
}

JsonNode *lenz_json_load(const char *path, gsize max_size, GError **error)
{
    g_autofree char *text = lenz_text_load(path, max_size, NULL, error);
    return text ? lenz_json_parse_file(text, path, NULL, error) : NULL;
}
