/* VTK's XML unstructured grids. The regions are the values of the cell array whose name most
 * clearly says so. */
#include "base/text.h"
#include "geometry/formats/readers.h"
#include "geometry/formats/vtk-array.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
    ROLE_POINTS,
    ROLE_CONNECTIVITY,
    ROLE_OFFSETS,
    ROLE_TYPES,
    ROLE_REGIONS,
    ROLE_COUNT,
} Role;

typedef struct {
    gint64 point_count, cell_count;
    LenzVtkArray *arrays[ROLE_COUNT];
    int region_rank;
} Piece;

typedef struct {
    LenzDraft *draft;
    LenzVtkEncoding encoding;
    GArray *pieces;
    GPtrArray *arrays;     /* owns them all */
    GPtrArray *labels;     /* field data of one integer each */
    LenzVtkArray *current; /* the array whose text is being read */
} Reader;

typedef struct {
    const char **names, **values;
} Attributes;

static const char *attribute(Attributes attributes, const char *name)
{
    for (int i = 0; attributes.names[i]; i++)
        if (g_ascii_strcasecmp(attributes.names[i], name) == 0)
            return attributes.values[i];
    return "";
}

static bool same(const char *a, const char *b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

/* The place of `word` in `list`, or -1. */
static int find_word(const char *word, const char *const *list)
{
    for (int i = 0; list[i]; i++)
        if (same(word, list[i]))
            return i;
    return -1;
}

/* Higher is more surely the regions; 0 is not. */
static int rank_as_regions(const char *name, LenzNumberType type)
{
    static const char *const hints[] = {
        "geometr", "tag", "label",  "marker",    "index",  "block",    "entity",   "body",  "zone",
        ":ref",    "mtl", "mat_id", "attribute", "domain", "physical", "material", "region"};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const bool is_whole = type < LENZ_NUMBER_F32;
    if (same(name, "ref") || same(name, "mat") || same(name, "part") || same(name, "group"))
        return 1;
    for (int i = G_N_ELEMENTS(hints) - 1; i >= 0; i--)
        if (strstr(lower, hints[i]) &&
            (is_whole || g_str_has_suffix(lower, hints[i]) || g_str_has_suffix(lower, "id") ||
             g_str_has_suffix(lower, "ids")))
            return i + 1;
    return 0;
}

static void fail_kind(LenzDraft *draft)
{
    lenz_scan_fail_file(
        draft->scanner,
        _("Of VTK's formats only .vtu can be read. Save an unstructured grid as XML."));
}

static void start_file(Reader *reader, Attributes attributes)
{
    static const char *const codecs[] = {"", "vtkZLibDataCompressor", "vtkLZ4DataCompressor",
                                         "vtkLZMADataCompressor", NULL};
    const int codec = find_word(attribute(attributes, "compressor"), codecs);
    if (!same(attribute(attributes, "type"), "UnstructuredGrid") || codec < 0)
        fail_kind(reader->draft);
    reader->encoding.codec = MAX(codec, 0);
    reader->encoding.big_endian = same(attribute(attributes, "byte_order"), "BigEndian");
    reader->encoding.header_type =
        same(attribute(attributes, "header_type"), "UInt64") ? LENZ_NUMBER_U64 : LENZ_NUMBER_U32;
}

static int find_role(Piece *piece, const char *parent, Attributes attributes, LenzNumberType type)
{
    static const char *const cell_arrays[] = {"connectivity", "offsets", "types", NULL};
    const char *name = attribute(attributes, "Name");
    if (same(parent, "Points"))
        return ROLE_POINTS;
    if (same(parent, "Cells") && find_word(name, cell_arrays) >= 0)
        return ROLE_CONNECTIVITY + find_word(name, cell_arrays);
    const int rank = rank_as_regions(name, type);
    if (!same(parent, "CellData") || rank <= piece->region_rank ||
        g_ascii_strtoll(attribute(attributes, "NumberOfComponents"), NULL, 10) > 1)
        return -1;
    piece->region_rank = rank;
    return ROLE_REGIONS;
}

static void start_array(Reader *reader, const char *parent, Attributes attributes)
{
    static const char *const types[] = {"Int8",  "UInt8",  "Int16",   "UInt16",  "Int32", "UInt32",
                                        "Int64", "UInt64", "Float32", "Float64", NULL};
    static const char *const storages[] = {"ascii", "binary", "appended", NULL};
    const int type = find_word(attribute(attributes, "type"), types);
    const int storage = find_word(attribute(attributes, "format"), storages);
    if (type < 0)
        return;
    LenzVtkArray *array = g_new(LenzVtkArray, 1);
    *array = (LenzVtkArray){
        .name = g_strdup(attribute(attributes, "Name")),
        .type = type,
        .storage = MAX(storage, 0),
        .offset = g_ascii_strtoull(attribute(attributes, "offset"), NULL, 10),
        .text = g_string_new(NULL),
    };
    g_ptr_array_add(reader->arrays, array);

    if (same(parent, "FieldData") && type == LENZ_NUMBER_I32 &&
        same(attribute(attributes, "NumberOfTuples"), "1")) {
        g_ptr_array_add(reader->labels, array);
        reader->current = array;
    } else if (reader->pieces->len > 0) {
        Piece *piece = &g_array_index(reader->pieces, Piece, reader->pieces->len - 1);
        const int role = find_role(piece, parent, attributes, type);
        if (role >= 0)
            reader->current = piece->arrays[role] = array;
    }
}

static void on_start(GMarkupParseContext *context, const char *element, const char **names,
                     const char **values, gpointer data, GError **error G_GNUC_UNUSED)
{
    Reader *reader = data;
    const Attributes attributes = {names, values};
    const GSList *around = g_markup_parse_context_get_element_stack(context)->next;
    if (same(element, "DataArray"))
        reader->current = NULL;
    if (same(element, "VTKFile")) {
        start_file(reader, attributes);
    } else if (same(element, "AppendedData")) {
        reader->encoding.appended_is_base64 = same(attribute(attributes, "encoding"), "base64");
    } else if (same(element, "Piece")) {
        const Piece piece = {
            .point_count = g_ascii_strtoll(attribute(attributes, "NumberOfPoints"), NULL, 10),
            .cell_count = g_ascii_strtoll(attribute(attributes, "NumberOfCells"), NULL, 10),
        };
        g_array_append_val(reader->pieces, piece);
    } else if (same(element, "DataArray") && around) {
        start_array(reader, around->data, attributes);
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                    GError **error G_GNUC_UNUSED)
{
    Reader *reader = data;
    if (reader->current && same(g_markup_parse_context_get_element(context), "DataArray"))
        g_string_append_len(reader->current->text, text, (gssize)length);
}

/* Raw appended data are not XML, so the markup is parsed only up to them. */
static void parse_markup(Reader *reader)
{
    static const GMarkupParser callbacks = {.start_element = on_start, .text = on_text};
    LenzScanner *scanner = reader->draft->scanner;
    const char *tag = memmem(scanner->at, scanner->end - scanner->at, "<AppendedData", 13);
    const char *mark = tag ? memchr(tag, '_', scanner->end - tag) : NULL;
    if (mark)
        reader->encoding.appended = (LenzWord){mark + 1, scanner->end - mark - 1};

    g_autoptr(GError) error = NULL;
    gsize length;
    g_autofree char *markup =
        lenz_text_decode(scanner->at, (mark ? mark : scanner->end) - scanner->at, &length, &error);
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&callbacks, 0, reader, NULL);
    if (!markup || !g_markup_parse_context_parse(context, markup, (gssize)length, &error))
        lenz_scan_fail_file(scanner, "%s", error->message);
    else if (!mark && !g_markup_parse_context_end_parse(context, NULL))
        lenz_scan_fail_short(scanner);
}

static LenzElementType find_type(int number, int node_count)
{
    static const guint8 around[] = {0, 1, 3, 2, 4, 5, 7, 6}; /* of a pixel and a voxel */
    static const struct {
        LenzElementKind kind;
        guint8 numbers[8];
    } kinds[] = {
        {LENZ_ELEMENT_TRIANGLE, {5, 22, 34, 69, 76}},
        {LENZ_ELEMENT_QUADRANGLE, {8, 9, 23, 28, 30, 70, 77}},
        {LENZ_ELEMENT_TETRAHEDRON, {10, 24, 71}},
        {LENZ_ELEMENT_HEXAHEDRON, {11, 12, 25, 29, 33, 72, 79}},
        {LENZ_ELEMENT_PRISM, {13, 26, 31, 32, 73, 80}},
        {LENZ_ELEMENT_PYRAMID, {14, 27, 37, 74, 81}},
    };
    LenzElementType type = {LENZ_ELEMENT_IGNORED, node_count,
                            number == 8 || number == 11 ? around : NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds) && number > 0 && number < 256; i++)
        if (memchr(kinds[i].numbers, number, sizeof kinds[i].numbers) &&
            node_count >= lenz_element_corners(kinds[i].kind))
            type.kind = kinds[i].kind;
    if (type.kind == LENZ_ELEMENT_TETRAHEDRON)
        type.order = lenz_vtk_tetrahedron_order;
    return type;
}

static void add_cell(LenzDraft *draft, int number, const GArray *list, int region)
{
    const int strip = 6, polygon = 7;
    const bool is_point_or_line = (number >= 0 && number <= 4) || number == 21 || number == 35 ||
                                  number == 68 || number == 75;
    const LenzIndex *nodes = (const LenzIndex *)list->data;
    const LenzElementType type = find_type(number, (int)list->len);
    if (number == strip) {
        for (int i = 0; i + 2 < (int)list->len; i++)
            lenz_draft_add_strip_triangle(draft, nodes + i, i);
    } else if (number == polygon) {
        for (guint i = 0; i < list->len; i++)
            lenz_draft_add_corner(draft, nodes[i]);
        lenz_draft_end_face(draft, 0);
    } else if (type.kind == LENZ_ELEMENT_IGNORED && !is_point_or_line) {
        lenz_draft_fail_element(draft, number);
    } else {
        lenz_draft_add_element(draft, type, nodes, region);
    }
}

static bool all_sound(const LenzDraft *draft, const LenzScanner *columns)
{
    for (int role = 0; role < ROLE_COUNT; role++)
        if (!lenz_scan_ok(&columns[role]))
            lenz_scan_fail_file(draft->scanner, "%s", columns[role].error->message);
    return lenz_scan_ok(draft->scanner);
}

static int next_int(const Piece *piece, LenzScanner *columns, Role role)
{
    return piece->arrays[role] ? lenz_scan_int_of(&columns[role], piece->arrays[role]->type) : 0;
}

static void read_columns(LenzDraft *draft, const Piece *piece, LenzScanner *columns)
{
    const LenzIndex first_node = (LenzIndex)draft->nodes->len;
    for (gint64 i = 0; i < piece->point_count && all_sound(draft, columns); i++)
        lenz_draft_add_node(
            draft, lenz_scan_point(&columns[ROLE_POINTS], piece->arrays[ROLE_POINTS]->type));

    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(LenzIndex));
    int offset = 0;
    for (gint64 i = 0; i < piece->cell_count && all_sound(draft, columns); i++) {
        g_array_set_size(nodes, 0);
        for (const int end = next_int(piece, columns, ROLE_OFFSETS);
             offset < end && lenz_scan_ok(&columns[ROLE_CONNECTIVITY]); offset++) {
            const int own = next_int(piece, columns, ROLE_CONNECTIVITY);
            const LenzIndex node =
                own >= 0 && own < piece->point_count && own < (int)draft->nodes->len
                    ? first_node + own
                    : LENZ_NONE;
            g_array_append_val(nodes, node);
        }
        const int number = next_int(piece, columns, ROLE_TYPES);
        const int region = next_int(piece, columns, ROLE_REGIONS);
        if (all_sound(draft, columns))
            add_cell(draft, number, nodes, region);
    }
}

static void read_piece(Reader *reader, const Piece *piece)
{
    for (int role = 0; role < ROLE_REGIONS; role++)
        if (!piece->arrays[role]) {
            lenz_scan_fail_file(reader->draft->scanner,
                                _("A piece lacks its points or its cells."));
            return;
        }
    LenzScanner columns[ROLE_COUNT] = {0};
    for (int role = 0; role < ROLE_COUNT && piece->arrays[role]; role++)
        columns[role] = lenz_vtk_array_open(piece->arrays[role], &reader->encoding);
    read_columns(reader->draft, piece, columns);
    for (int role = 0; role < ROLE_COUNT; role++)
        lenz_scanner_clear(&columns[role]);
}

/* Lenz's own exports name each value of "region" in the field data. */
static void name_regions(Reader *reader, const LenzVtkArray *regions)
{
    lenz_import_say(reader->draft->import->notes,
                    _("The regions are the values of the array “%s”."), regions->name);
    for (guint i = 0; i < reader->labels->len && same(regions->name, "region"); i++) {
        LenzVtkArray *label = reader->labels->pdata[i];
        g_auto(LenzScanner) value = lenz_vtk_array_open(label, &reader->encoding);
        const int number = lenz_scan_int(&value);
        if (lenz_scan_ok(&value) && !same(label->name, "cycle"))
            lenz_draft_name(reader->draft->region_names, number, g_strdup(label->name));
    }
}

bool lenz_is_vtu(LenzScanner probe)
{
    const gsize head = MIN(probe.end - probe.at, 4096);
    return memmem(probe.at, head, "<VTKFile", 8) || memmem(probe.at, head, "# vtk DataFile", 14);
}

void lenz_read_vtu(LenzDraft *draft)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_autoptr(GPtrArray) arrays =
        g_ptr_array_new_with_free_func((GDestroyNotify)lenz_vtk_array_free);
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    Reader reader = {draft, {.header_type = LENZ_NUMBER_U32}, pieces, arrays, labels, NULL};
    if (*draft->scanner->at == '#')
        fail_kind(draft);
    parse_markup(&reader);
    for (guint i = 0; i < pieces->len && lenz_scan_ok(draft->scanner); i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        if (piece->cell_count > 0)
            read_piece(&reader, piece);
        if (i == 0 && piece->arrays[ROLE_REGIONS])
            name_regions(&reader, piece->arrays[ROLE_REGIONS]);
    }
    draft->scanner->error_line = 0;
}
