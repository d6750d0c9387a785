/* Gmsh's MSH 1, 2, 4.0 and 4.1, in text or binary. The regions are the physical volumes or, in a
 * file that has none, the elementary ones. */
#include "geometry/formats/readers.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

/* Groups of one volume beyond these are not considered for its region. */
#define MAX_GROUPS 8

typedef struct {
    int count;
    int tags[MAX_GROUPS];
} Groups;

typedef struct {
    LenzDraft *draft;
    LenzScanner *scanner;
    int version; /* times ten */
    bool binary;
    LenzNumberType size_type; /* of counts */
    LenzNumberType tag_type;  /* of the numbers of nodes and elements */
    GHashTable *groups;       /* from a volume's tag to its Groups */
    GArray *entities;         /* for each cell, its elementary volume */
} Reader;

/* Runs of consecutive type numbers, with the number of nodes of each. */
static const struct {
    int first;
    LenzElementKind kind;
    int nodes[13];
} type_runs[] = {
    {1, LENZ_ELEMENT_IGNORED, {2}},
    {2, LENZ_ELEMENT_TRIANGLE, {3}},
    {3, LENZ_ELEMENT_QUADRANGLE, {4}},
    {4, LENZ_ELEMENT_TETRAHEDRON, {4}},
    {5, LENZ_ELEMENT_HEXAHEDRON, {8}},
    {6, LENZ_ELEMENT_PRISM, {6}},
    {7, LENZ_ELEMENT_PYRAMID, {5}},
    {8, LENZ_ELEMENT_IGNORED, {3}},
    {9, LENZ_ELEMENT_TRIANGLE, {6}},
    {10, LENZ_ELEMENT_QUADRANGLE, {9}},
    {11, LENZ_ELEMENT_TETRAHEDRON, {10}},
    {12, LENZ_ELEMENT_HEXAHEDRON, {27}},
    {13, LENZ_ELEMENT_PRISM, {18}},
    {14, LENZ_ELEMENT_PYRAMID, {14}},
    {15, LENZ_ELEMENT_IGNORED, {1}},
    {16, LENZ_ELEMENT_QUADRANGLE, {8}},
    {17, LENZ_ELEMENT_HEXAHEDRON, {20}},
    {18, LENZ_ELEMENT_PRISM, {15}},
    {19, LENZ_ELEMENT_PYRAMID, {13}},
    {20, LENZ_ELEMENT_TRIANGLE, {9, 10, 12, 15, 15, 21}},
    {26, LENZ_ELEMENT_IGNORED, {4, 5, 6}},
    {29, LENZ_ELEMENT_TETRAHEDRON, {20, 35, 56, 22, 28}},
    {36, LENZ_ELEMENT_QUADRANGLE, {16, 25, 36, 12, 16, 20}},
    {42, LENZ_ELEMENT_TRIANGLE, {28, 36, 45, 55, 66}},
    {47, LENZ_ELEMENT_QUADRANGLE, {49, 64, 81, 100, 121}},
    {52, LENZ_ELEMENT_TRIANGLE, {18, 21, 24, 27, 30}},
    {57, LENZ_ELEMENT_QUADRANGLE, {24, 28, 32, 36, 40}},
    {62, LENZ_ELEMENT_IGNORED, {7, 8, 9, 10, 11}},
    {71, LENZ_ELEMENT_TETRAHEDRON, {84, 120, 165, 220, 286}},
    {79, LENZ_ELEMENT_TETRAHEDRON, {34, 40, 46, 52, 58}},
    {90, LENZ_ELEMENT_PRISM, {40, 75}},
    {92, LENZ_ELEMENT_HEXAHEDRON, {64, 125, 216, 343, 512, 729, 1000}},
    {99, LENZ_ELEMENT_HEXAHEDRON, {32, 44, 56, 68, 80, 92, 104}},
    {106, LENZ_ELEMENT_PRISM, {126, 196, 288, 405, 550, 24, 33, 42, 51, 60, 69, 78}},
    {118, LENZ_ELEMENT_PYRAMID, {30, 55, 91, 140, 204, 285, 385}},
    {125, LENZ_ELEMENT_PYRAMID, {21, 29, 37, 45, 53, 61, 69}},
    {137, LENZ_ELEMENT_TETRAHEDRON, {16}},
    {140, LENZ_ELEMENT_IGNORED, {4}}, /* a trihedron, which has no volume */
};

static LenzElementType read_type(Reader *reader)
{
    static const guint8 tetrahedron_order[] = {0, 1, 2, 3, 4, 6, 7, 5, 9, 8};
    const int number = lenz_scan_int(reader->scanner);
    for (gsize i = 0; i < G_N_ELEMENTS(type_runs) && number >= type_runs[i].first; i++) {
        const gsize place = number - type_runs[i].first;
        if (place < G_N_ELEMENTS(type_runs[i].nodes) && type_runs[i].nodes[place] > 0)
            return (LenzElementType){type_runs[i].kind, type_runs[i].nodes[place],
                                     number == 11 ? tetrahedron_order : NULL};
    }
    lenz_draft_fail_element(reader->draft, number);
    return (LenzElementType){LENZ_ELEMENT_IGNORED, 1, NULL};
}

static void read_element(Reader *reader, LenzElementType type, const Groups *groups, int entity)
{
    LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
    for (int k = 0; k < type.node_count; k++) {
        const gint64 label = lenz_scan_long(reader->scanner, reader->tag_type);
        if (k < LENZ_ELEMENT_MAX_NODES && type.kind != LENZ_ELEMENT_IGNORED)
            nodes[k] = lenz_draft_find_node(reader->draft, label);
    }
    const bool is_grouped = groups && groups->count > 0 && type.kind >= LENZ_ELEMENT_TETRAHEDRON;
    for (int i = 0; i < (is_grouped ? groups->count : 1); i++)
        lenz_draft_add_element(reader->draft, type, nodes, is_grouped ? groups->tags[i] : 0);
    while (reader->entities->len < reader->draft->cells->len)
        g_array_append_val(reader->entities, entity);
}

static void skip_numbers(Reader *reader, LenzNumberType type, int count)
{
    for (int i = 0; i < count; i++)
        lenz_scan_real(reader->scanner, type);
}

/* Binary data begin on the line after the last text. */
static void begin_data(Reader *reader)
{
    if (reader->binary)
        lenz_scan_skip_line(reader->scanner);
    reader->scanner->binary = reader->binary;
}

static void read_format(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    const double version = lenz_scan_real(scanner, LENZ_NUMBER_F64);
    reader->binary = lenz_scan_int(scanner) == 1;
    const int size = lenz_scan_int(scanner);
    if (!(version >= 2 && version < 2.25) && !(version >= 4 && version < 4.15)) {
        lenz_scan_fail(
            scanner, _("Version %g of Gmsh's format cannot be read. Save as 4.1 or 2.2."), version);
        return;
    }
    reader->version = (int)lround(10 * version);
    reader->size_type = reader->version == 41 && size == 4 ? LENZ_NUMBER_U32 : LENZ_NUMBER_U64;
    reader->tag_type = reader->version == 41 ? reader->size_type : LENZ_NUMBER_I32;
    begin_data(reader);
    if (reader->binary)
        scanner->big_endian = lenz_scan_int(scanner) != 1;
}

static void read_names(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        /* Version 2.0 has no dimension. */
        int dimension = 3, tag = lenz_scan_int(scanner);
        if (!lenz_word_begins(lenz_scan_peek(scanner), "\"")) {
            dimension = tag;
            tag = lenz_scan_int(scanner);
        }
        g_autofree char *name = lenz_scan_name(scanner);
        if (dimension == 3)
            lenz_draft_name(reader->draft->region_names, tag, g_steal_pointer(&name));
    }
}

static void read_entity(Reader *reader, int dimension, bool partitioned)
{
    LenzScanner *scanner = reader->scanner;
    const int tag = lenz_scan_int(scanner);
    if (partitioned) {
        skip_numbers(reader, LENZ_NUMBER_I32, 2);
        skip_numbers(reader, LENZ_NUMBER_I32, lenz_scan_count(scanner, reader->size_type, 1));
    }
    skip_numbers(reader, LENZ_NUMBER_F64, dimension == 0 && reader->version == 41 ? 3 : 6);

    Groups groups = {0};
    const int count = lenz_scan_count(scanner, reader->size_type, 1);
    for (int i = 0; i < count; i++) {
        const int group = abs(lenz_scan_int(scanner));
        if (groups.count < MAX_GROUPS)
            groups.tags[groups.count++] = group;
    }
    if (dimension > 0)
        skip_numbers(reader, LENZ_NUMBER_I32, lenz_scan_count(scanner, reader->size_type, 1));
    if (dimension == 3)
        g_hash_table_insert(reader->groups, GINT_TO_POINTER(tag),
                            g_memdup2(&groups, sizeof groups));
}

static void read_entities(Reader *reader, bool partitioned)
{
    LenzScanner *scanner = reader->scanner;
    begin_data(reader);
    if (partitioned) {
        skip_numbers(reader, reader->size_type, 1);
        const int ghosts = lenz_scan_count(scanner, reader->size_type, 2);
        for (int i = 0; i < ghosts; i++)
            skip_numbers(reader, LENZ_NUMBER_I32, 2);
    }
    int counts[4];
    for (int dimension = 0; dimension < 4; dimension++)
        counts[dimension] = lenz_scan_count(scanner, reader->size_type, 5);
    for (int dimension = 0; dimension < 4; dimension++)
        for (int i = 0; i < counts[dimension] && lenz_scan_ok(scanner); i++)
            read_entity(reader, dimension, partitioned);
}

static void read_nodes_2(Reader *reader, bool parametric)
{
    LenzScanner *scanner = reader->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 4);
    begin_data(reader);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        const int label = lenz_scan_int(scanner);
        lenz_draft_add_labelled_node(reader->draft, label,
                                     lenz_scan_point(scanner, LENZ_NUMBER_F64));
        if (!parametric)
            continue;
        const int dimension = lenz_scan_int(scanner);
        skip_numbers(reader, LENZ_NUMBER_I32, 1);
        skip_numbers(reader, LENZ_NUMBER_F64, dimension < 3 ? dimension : 0);
    }
}

static void read_elements_1(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 6);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        skip_numbers(reader, LENZ_NUMBER_I32, 1);
        const LenzElementType type = read_type(reader);
        const Groups groups = {1, {lenz_scan_int(scanner)}};
        const int entity = lenz_scan_int(scanner);
        skip_numbers(reader, LENZ_NUMBER_I32, 1); /* the number of nodes */
        read_element(reader, type, &groups, entity);
    }
}

/* In binary, a header gives the type for a run of elements; in text each has its own. */
static void read_elements_2(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    int left = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    begin_data(reader);
    while (left > 0 && lenz_scan_ok(scanner)) {
        skip_numbers(reader, LENZ_NUMBER_I32, !reader->binary);
        const LenzElementType type = read_type(reader);
        const int run = reader->binary ? lenz_scan_count(scanner, LENZ_NUMBER_I32, 2) : 1;
        const int tag_count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
        for (int i = 0; i < run && lenz_scan_ok(scanner); i++, left--) {
            skip_numbers(reader, LENZ_NUMBER_I32, reader->binary);
            const Groups groups = {1, {tag_count > 0 ? lenz_scan_int(scanner) : 0}};
            const int entity = tag_count > 1 ? lenz_scan_int(scanner) : 0;
            skip_numbers(reader, LENZ_NUMBER_I32, tag_count - 2);
            read_element(reader, type, &groups, entity);
        }
    }
}

/* Gives the number of blocks. */
static int begin_blocks(Reader *reader)
{
    begin_data(reader);
    const int blocks = lenz_scan_count(reader->scanner, reader->size_type, 4);
    skip_numbers(reader, reader->size_type, reader->version == 41 ? 3 : 1);
    return blocks;
}

static void read_block_entity(Reader *reader, int *dimension, int *tag)
{
    const int first = lenz_scan_int(reader->scanner), second = lenz_scan_int(reader->scanner);
    *dimension = reader->version == 41 ? first : second;
    *tag = reader->version == 41 ? second : first;
}

/* Version 4.1 lists a block's labels before its coordinates. */
static void read_nodes_4(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    for (int blocks = begin_blocks(reader); blocks > 0 && lenz_scan_ok(scanner); blocks--) {
        int dimension, entity;
        read_block_entity(reader, &dimension, &entity);
        const int parameters = lenz_scan_int(scanner) ? CLAMP(dimension, 0, 3) : 0;
        const int count = lenz_scan_count(scanner, reader->size_type, 4);
        g_autofree gint64 *labels = g_new(gint64, count);
        for (int i = 0; reader->version == 41 && i < count; i++)
            labels[i] = lenz_scan_long(scanner, reader->tag_type);
        for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
            const gint64 label = reader->version == 41 ? labels[i] : lenz_scan_int(scanner);
            lenz_draft_add_labelled_node(reader->draft, label,
                                         lenz_scan_point(scanner, LENZ_NUMBER_F64));
            skip_numbers(reader, LENZ_NUMBER_F64, parameters);
        }
    }
}

static void read_elements_4(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    for (int blocks = begin_blocks(reader); blocks > 0 && lenz_scan_ok(scanner); blocks--) {
        int dimension, entity;
        read_block_entity(reader, &dimension, &entity);
        const LenzElementType type = read_type(reader);
        const int count = lenz_scan_count(scanner, reader->size_type, 1 + type.node_count);
        const Groups *groups = g_hash_table_lookup(reader->groups, GINT_TO_POINTER(entity));
        for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
            skip_numbers(reader, reader->tag_type, 1);
            read_element(reader, type, groups, entity);
        }
    }
}

/* False for a section that says nothing about the mesh. */
static bool read_section(Reader *reader, LenzWord name)
{
    const bool is_old = reader->version < 40;
    if (lenz_word_is(name, "$MeshFormat"))
        read_format(reader);
    else if (lenz_word_is(name, "$PhysicalNames"))
        read_names(reader);
    else if (!is_old &&
             (lenz_word_is(name, "$Entities") || lenz_word_is(name, "$PartitionedEntities")))
        read_entities(reader, !lenz_word_is(name, "$Entities"));
    else if (is_old && (lenz_word_is(name, "$Nodes") || lenz_word_is(name, "$ParametricNodes")))
        read_nodes_2(reader, !lenz_word_is(name, "$Nodes"));
    else if (lenz_word_is(name, "$Nodes"))
        read_nodes_4(reader);
    else if (lenz_word_is(name, "$Elements"))
        (is_old ? read_elements_2 : read_elements_4)(reader);
    else if (lenz_word_is(name, "$NOD"))
        read_nodes_2(reader, false);
    else if (lenz_word_is(name, "$ELM"))
        read_elements_1(reader);
    else
        return false;
    return true;
}

static void use_entities_without_groups(Reader *reader)
{
    GArray *cells = reader->draft->cells;
    for (guint i = 0; i < cells->len; i++)
        if (g_array_index(cells, LenzDraftCell, i).region != 0)
            return;
    for (guint i = 0; i < cells->len; i++)
        g_array_index(cells, LenzDraftCell, i).region = g_array_index(reader->entities, int, i);
    g_hash_table_remove_all(reader->draft->region_names);
}

bool lenz_is_gmsh(LenzScanner probe)
{
    const LenzWord first = lenz_scan_word(&probe);
    return lenz_word_is(first, "$MeshFormat") || lenz_word_begins(first, "$Comment") ||
           lenz_word_is(first, "$NOD");
}

void lenz_read_gmsh(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    g_autoptr(GHashTable) groups = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GArray) entities = g_array_new(FALSE, FALSE, sizeof(int));
    Reader reader = {draft, scanner, .tag_type = LENZ_NUMBER_I32, .groups = groups,
                     .entities = entities};
    while (lenz_scan_more(scanner)) {
        const LenzWord name = lenz_scan_word(scanner);
        if (name.text[0] != '$')
            continue;
        g_autofree char *closing =
            g_strdup_printf("$End%.*s", (int)MIN(name.length - 1, 80), name.text + 1);
        if (read_section(&reader, name))
            lenz_scan_expect(scanner, closing);
        else
            while (lenz_scan_more(scanner) && !lenz_word_is(lenz_scan_word(scanner), closing))
                continue;
        scanner->binary = false;
    }
    use_entities_without_groups(&reader);
}
