/* OpenCASCADE names the products of a STEP file, but not the solids of a product that has several.
 * Those names are taken from the text. */
#include "geometry/cad/names.h"

typedef struct {
    char *name;
    GStrv references; /* such as "#12" */
    bool is_solid;
} Entity;

static void free_entity(void *data)
{
    Entity *entity = data;
    g_free(entity->name);
    g_strfreev(entity->references);
    g_free(entity);
}

static gboolean decode_escape(const GMatchInfo *match, GString *text, G_GNUC_UNUSED void *data)
{
    g_autofree char *escape = g_match_info_fetch(match, 0);
    if (escape[0] == '\'') {
        g_string_append_c(text, '\'');
        return FALSE;
    }
    /* \X\ takes two hexadecimal digits, and \X2\ any number of groups of four. */
    const int width = escape[2] == '2' ? 4 : 2;
    for (const char *digit = strchr(escape + 1, '\\') + 1; g_ascii_isxdigit(*digit);
         digit += width) {
        g_autofree char *digits = g_strndup(digit, (size_t)width);
        g_string_append_unichar(text, (gunichar)g_ascii_strtoull(digits, NULL, 16));
    }
    return FALSE;
}

static char *decode_string(const char *text)
{
    g_autoptr(GRegex) escapes =
        g_regex_new("''|\\\\X\\\\[0-9A-F]{2}|\\\\X2\\\\([0-9A-F]{4})+\\\\X0\\\\", 0, 0, NULL);
    g_autofree char *decoded =
        g_regex_replace_eval(escapes, text, -1, 0, 0, decode_escape, NULL, NULL);
    return g_utf8_make_valid(decoded ? g_strstrip(decoded) : "", -1);
}

static GStrv list_references(const char *arguments)
{
    g_auto(GStrv) words = g_strsplit_set(arguments, ",() \t\r\n", -1);
    g_autoptr(GStrvBuilder) references = g_strv_builder_new();
    for (char **word = words; *word; word++)
        if (**word == '#')
            g_strv_builder_add(references, *word);
    return g_strv_builder_end(references);
}

/* Puts the solids, shells and representations into `entities`, and lists the last in order. */
static GPtrArray *read_entities(const char *text, GHashTable *entities)
{
    g_autoptr(GRegex) pattern =
        g_regex_new("(#\\d+)\\s*=\\s*(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|CLOSED_SHELL|"
                    "ADVANCED_BREP_SHAPE_REPRESENTATION)\\s*\\(\\s*'((?:[^']|''){0,255})'([^;]*);",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *representations = g_ptr_array_new();
    g_regex_match(pattern, text, 0, &match);
    for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_auto(GStrv) groups = g_match_info_fetch_all(match);
        if (g_hash_table_contains(entities, groups[1]))
            continue;
        Entity *entity = g_new(Entity, 1);
        *entity = (Entity){decode_string(groups[3]), list_references(groups[4]),
                           groups[2][0] == 'M' || groups[2][0] == 'B'};
        g_hash_table_insert(entities, g_strdup(groups[1]), entity);
        if (groups[2][0] == 'A')
            g_ptr_array_add(representations, entity);
    }
    return representations;
}

static guint count_faces(const LenzCadModel *model, int piece)
{
    guint count = 0;
    LenzIndex last = LENZ_NONE;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(model->surface); f++) {
        const LenzFacet *facet = lenz_surface_facet(model->surface, f);
        count += facet->face != last && (facet->regions[0] == piece || facet->regions[1] == piece);
        last = facet->face;
    }
    return count;
}

/* Reading may split faces but never joins them, so a solid with more is not this piece. */
static bool may_be_piece(GHashTable *entities, const Entity *solid, const LenzCadModel *model,
                         int piece)
{
    const Entity *shell =
        solid->references[0] ? g_hash_table_lookup(entities, solid->references[0]) : NULL;
    return piece < model->n_pieces && shell &&
           g_strv_length(shell->references) <= count_faces(model, piece);
}

/* The names of the solids in the order of reading, or NULL if they do not match the pieces. */
static GStrv read_solid_names(const LenzCadModel *model, const char *text)
{
    g_autoptr(GHashTable) entities =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entity);
    g_autoptr(GPtrArray) representations = read_entities(text, entities);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    int count = 0;
    for (guint r = 0; r < representations->len; r++)
        for (char **item = ((Entity *)representations->pdata[r])->references; *item; item++) {
            const Entity *solid = g_hash_table_lookup(entities, *item);
            if (!solid || !solid->is_solid)
                continue;
            if (!may_be_piece(entities, solid, model, count++))
                return NULL;
            g_strv_builder_add(names, solid->name);
        }
    return count == model->n_pieces ? g_strv_builder_end(names) : NULL;
}

/* False for what writers put where the user gave no name. */
static bool is_name(const char *text)
{
    static const char *const fillers[] = {"SOLID", "COMPOUND", "NONE", "Shapes", NULL};
    const bool is_counter = strlen(text) < 4 && strspn(text, "0123456789") == strlen(text);
    return !is_counter && !g_strv_contains(fillers, text) && text[0] != '#' &&
           !g_str_has_prefix(text, "=>") && !g_str_has_prefix(text, "Open CASCADE");
}

/* A label is a path through the assembly. */
static char *product_name(const char *label)
{
    g_auto(GStrv) steps = g_strsplit(label, "/", -1);
    for (guint i = g_strv_length(steps); i-- > 0;)
        if (is_name(g_strstrip(steps[i])))
            return g_strdup(steps[i]);
    return NULL;
}

GStrv lenz_cad_names(const LenzCadModel *model, const char *text)
{
    g_autoptr(GPtrArray) products = g_ptr_array_new_with_free_func(g_free);
    for (int p = 0; p < model->n_pieces; p++)
        g_ptr_array_add(products, product_name(model->pieces[p].name));
    /* Only within one product is the order of the text that of the pieces. */
    bool is_one_product = model->n_pieces > 1 || !products->pdata[0];
    for (int p = 1; p < model->n_pieces; p++)
        is_one_product &= g_strcmp0(products->pdata[p], products->pdata[0]) == 0;
    g_auto(GStrv) solids = is_one_product ? read_solid_names(model, text) : NULL;

    GStrv names = g_new0(char *, model->n_pieces + 1);
    for (int p = 0; p < model->n_pieces; p++) {
        const char *given = solids && is_name(solids[p]) ? solids[p] : products->pdata[p];
        g_autofree char *base = given ? g_strdup(given) : g_strdup_printf("%d", p);
        char *name = g_strdup(base);
        for (int count = 2; g_strv_contains((const char *const *)names, name); count++) {
            g_free(name);
            name = g_strdup_printf("%s %d", base, count);
        }
        names[p] = name;
    }
    return names;
}
