/* I-DEAS universal files: units (164), nodes (781, 2411), elements (2412) and groups. The regions
 * are the groups of cells or, without any, the material or property numbers. */
#include "geometry/formats/readers.h"

#define MAX_NODES 32
#define ENTITY_ELEMENT 8

typedef struct {
    int material, property;
    int group, group_size; /* of the smallest group that holds the cell; size 0 for none */
} Tags;

typedef struct {
    LenzDraft *draft;
    LenzScanner *scanner;
    GHashTable *cells; /* from an element's label to its index + 1 */
    GArray *tags;
} Reader;

bool lenz_is_unv(LenzScanner probe)
{
    return lenz_scan_accept(&probe, "-1") && !lenz_scan_more_on_line(&probe);
}

/* A dataset ends with -1 on a line of its own. */
static bool more_records(LenzScanner *scanner)
{
    if (!lenz_scan_more(scanner))
        lenz_scan_fail_short(scanner);
    return lenz_scan_ok(scanner) && !lenz_is_unv(*scanner);
}

/* The file's numbers, divided by the factor, are SI. */
static void read_units(Reader *reader)
{
    lenz_scan_skip_line(reader->scanner);
    const double factor = lenz_scan_real(reader->scanner, LENZ_NUMBER_F64);
    if (factor > 1e-12 && factor < 1e12)
        reader->draft->import->unit = 1 / factor;
}

static void read_nodes(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    while (more_records(scanner)) {
        const int label = lenz_scan_int(scanner);
        lenz_scan_skip_line(scanner);
        lenz_draft_add_labelled_node(reader->draft, label,
                                     lenz_scan_point(scanner, LENZ_NUMBER_F64));
    }
}

/* Quadratic elements list corners and edge nodes in turn, layer by layer. */
static LenzElementType find_type(Reader *reader, int descriptor, int node_count)
{
    static const guint8 face[] = {0, 2, 4, 6}, tetrahedron[] = {0, 2, 4, 9, 1, 5, 6, 3, 7, 8},
                        pyramid[] = {0, 2, 4, 6, 12}, prism[] = {0, 2, 4, 9, 11, 13},
                        hexahedron[] = {0, 2, 4, 6, 12, 14, 16, 18};
    static const LenzElementType faces[] = {
        {LENZ_ELEMENT_TRIANGLE, 3, NULL},
        {LENZ_ELEMENT_TRIANGLE, 6, face},
        {LENZ_ELEMENT_QUADRANGLE, 4, NULL},
        {LENZ_ELEMENT_QUADRANGLE, 8, face},
        {0},
    };
    static const LenzElementType solids[] = {
        {LENZ_ELEMENT_TETRAHEDRON, 4, NULL},
        {LENZ_ELEMENT_TETRAHEDRON, 10, tetrahedron},
        {LENZ_ELEMENT_PYRAMID, 5, NULL},
        {LENZ_ELEMENT_PYRAMID, 13, pyramid},
        {LENZ_ELEMENT_PRISM, 6, NULL},
        {LENZ_ELEMENT_PRISM, 15, prism},
        {LENZ_ELEMENT_HEXAHEDRON, 8, NULL},
        {LENZ_ELEMENT_HEXAHEDRON, 20, hexahedron},
        {0},
    };
    const bool is_face = descriptor >= 41 && descriptor <= 96;
    const bool is_solid = (descriptor >= 101 && descriptor <= 119) || descriptor == 312;
    for (const LenzElementType *type = is_face ? faces : solids;
         (is_face || is_solid) && type->kind; type++)
        if (type->node_count == node_count)
            return *type;
    /* Gmsh writes cells that the format lacks as linear ones, with further nodes after the corners.
     */
    const LenzElementKind linear = descriptor == 111   ? LENZ_ELEMENT_TETRAHEDRON
                                   : descriptor == 112 ? LENZ_ELEMENT_PRISM
                                                       : LENZ_ELEMENT_HEXAHEDRON;
    if ((descriptor == 111 || descriptor == 112 || descriptor == 115) &&
        node_count > lenz_element_corners(linear))
        return (LenzElementType){linear, node_count, NULL};
    if (is_solid)
        lenz_draft_fail_element(reader->draft, descriptor);
    return (LenzElementType){LENZ_ELEMENT_IGNORED, node_count, NULL};
}

static void read_element(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    const int label = lenz_scan_int(scanner), descriptor = lenz_scan_int(scanner);
    Tags tags = {.property = lenz_scan_int(scanner)};
    tags.material = lenz_scan_int(scanner);
    lenz_scan_int(scanner); /* the colour */
    const LenzElementType type =
        find_type(reader, descriptor, lenz_scan_count(scanner, LENZ_NUMBER_I32, 1));
    /* Rods, beams and pipes have a line about their cross-section. */
    for (int k = 0; descriptor <= 32 && k < 3; k++)
        lenz_scan_int(scanner);

    LenzIndex nodes[MAX_NODES];
    for (int k = 0; k < type.node_count; k++) {
        const int node = lenz_scan_int(scanner);
        if (type.kind != LENZ_ELEMENT_IGNORED && k < MAX_NODES)
            nodes[k] = lenz_draft_find_node(reader->draft, node);
    }
    lenz_draft_add_element(reader->draft, type, nodes, 0);
    if (reader->tags->len < reader->draft->cells->len) {
        g_array_append_val(reader->tags, tags);
        g_hash_table_insert(reader->cells, GINT_TO_POINTER(label),
                            GUINT_TO_POINTER(reader->tags->len));
    }
}

static void read_group(Reader *reader, int numbers_per_entity)
{
    LenzScanner *scanner = reader->scanner;
    const int group = lenz_scan_int(scanner);
    int size = 0; /* the last number on the line */
    while (lenz_scan_more_on_line(scanner))
        size = lenz_scan_int(scanner);
    lenz_scan_skip_line(scanner);
    g_autofree char *name = lenz_scan_name(scanner);

    for (int i = 0; i < size && lenz_scan_ok(scanner); i++) {
        const int entity = lenz_scan_int(scanner), label = lenz_scan_int(scanner);
        for (int k = 2; k < numbers_per_entity; k++)
            lenz_scan_int(scanner);
        const guint place =
            GPOINTER_TO_UINT(g_hash_table_lookup(reader->cells, GINT_TO_POINTER(label)));
        if (entity != ENTITY_ELEMENT || place == 0)
            continue;
        Tags *tags = &g_array_index(reader->tags, Tags, place - 1);
        if (tags->group_size == 0 || size < tags->group_size) {
            tags->group = group;
            tags->group_size = size;
        }
        if (name)
            lenz_draft_name(reader->draft->region_names, group, g_steal_pointer(&name));
    }
}

static void read_dataset(Reader *reader)
{
    LenzScanner *scanner = reader->scanner;
    const LenzWord word = lenz_scan_word(scanner);
    const int number = (int)g_ascii_strtoll(word.text, NULL, 10);
    lenz_scan_skip_line(scanner);
    if (number == 164)
        read_units(reader);
    else if (number == 781 || number == 2411)
        read_nodes(reader);

    while (more_records(scanner)) {
        if (number == 2412)
            read_element(reader);
        else if (number == 2435 || number == 2452 || number == 2467 || number == 2477)
            read_group(reader, 4);
        else if (number == 2417 || number == 2429 || number == 2430 || number == 2432)
            read_group(reader, 2);
        else
            lenz_scan_skip_line(scanner);
    }
    lenz_scan_word(scanner);
}

static void assign_regions(Reader *reader)
{
    const Tags *tags = (const Tags *)reader->tags->data;
    bool has_groups = false, materials_differ = false;
    int last_group = 0;
    for (guint i = 0; i < reader->tags->len; i++) {
        has_groups = has_groups || tags[i].group_size > 0;
        materials_differ = materials_differ || tags[i].material != tags[0].material;
        last_group = MAX(last_group, tags[i].group);
    }
    for (guint i = 0; i < reader->tags->len; i++) {
        int *region = &g_array_index(reader->draft->cells, LenzDraftCell, i).region;
        if (has_groups)
            *region = tags[i].group_size > 0 ? tags[i].group : last_group + 1;
        else
            *region = materials_differ ? tags[i].material : tags[i].property;
    }
    if (has_groups)
        g_hash_table_remove(reader->draft->region_names, GINT_TO_POINTER(last_group + 1));
}

void lenz_read_unv(LenzDraft *draft)
{
    g_autoptr(GHashTable) cells = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) tags = g_array_new(FALSE, FALSE, sizeof(Tags));
    Reader reader = {draft, draft->scanner, cells, tags};
    while (lenz_scan_more(draft->scanner)) {
        lenz_scan_expect(draft->scanner, "-1");
        if (lenz_scan_more(draft->scanner))
            read_dataset(&reader);
    }
    assign_regions(&reader);
}
