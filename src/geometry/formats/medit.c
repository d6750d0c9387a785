/* INRIA's Medit format, as text (.mesh) or binary (.meshb). A cell's reference is its region. */
#include "geometry/formats/readers.h"

#include <string.h>

enum {
    CODE_DIMENSION = 3,
    CODE_VERTICES = 4,
    CODE_END = 54,
};

typedef struct {
    const char *name;
    int code; /* in binary files */
    LenzElementType type;
} Keyword;

static const Keyword keywords[] = {
    {"Dimension", CODE_DIMENSION, {0}},
    {"Vertices", CODE_VERTICES, {0}},
    {"End", CODE_END, {0}},
    {"Triangles", 6, {LENZ_ELEMENT_TRIANGLE, 3, NULL}},
    {"Quadrilaterals", 7, {LENZ_ELEMENT_QUADRANGLE, 4, NULL}},
    {"Tetrahedra", 8, {LENZ_ELEMENT_TETRAHEDRON, 4, NULL}},
    {"Prisms", 9, {LENZ_ELEMENT_PRISM, 6, NULL}},
    {"Pentahedra", 9, {LENZ_ELEMENT_PRISM, 6, NULL}},
    {"Hexahedra", 10, {LENZ_ELEMENT_HEXAHEDRON, 8, NULL}},
    {"Hexaedra", 10, {LENZ_ELEMENT_HEXAHEDRON, 8, NULL}},
    {"Pyramids", 49, {LENZ_ELEMENT_PYRAMID, 5, NULL}},
    {"TrianglesP2", 24, {LENZ_ELEMENT_TRIANGLE, 6, NULL}},
    {"QuadrilateralsQ2", 27, {LENZ_ELEMENT_QUADRANGLE, 9, NULL}},
    {"TetrahedraP2", 30, {LENZ_ELEMENT_TETRAHEDRON, 10, lenz_vtk_tetrahedron_order}},
    {"HexahedraQ2", 33, {LENZ_ELEMENT_HEXAHEDRON, 27, NULL}},
    {"PrismsP2", 86, {LENZ_ELEMENT_PRISM, 18, NULL}},
    {"PyramidsP2", 87, {LENZ_ELEMENT_PYRAMID, 14, NULL}},
    {"TetrahedraP3", 96, {LENZ_ELEMENT_TETRAHEDRON, 20, NULL}},
    {"TetrahedraP4", 97, {LENZ_ELEMENT_TETRAHEDRON, 35, NULL}},
};

static bool is_binary(const LenzScanner *scanner)
{
    if (scanner->end - scanner->at < 8)
        return false;
    const char *at = scanner->at;
    return (memcmp(at, "\1\0\0\0", 4) == 0 && at[4] >= 1 && at[4] <= 4) ||
           (memcmp(at, "\0\0\0\1", 4) == 0 && at[7] >= 1 && at[7] <= 4);
}

bool lenz_is_medit(LenzScanner probe)
{
    probe.comment = '#';
    return is_binary(&probe) || lenz_scan_accept(&probe, "MeshVersionFormatted");
}

static void read_section(LenzDraft *draft, const Keyword *keyword, int version)
{
    LenzScanner *scanner = draft->scanner;
    const LenzNumberType real = version == 1 ? LENZ_NUMBER_F32 : LENZ_NUMBER_F64;
    const LenzNumberType whole = version == 4 ? LENZ_NUMBER_I64 : LENZ_NUMBER_I32;
    if (keyword->code == CODE_END) {
        scanner->at = scanner->end;
        return;
    }
    if (keyword->code == CODE_DIMENSION) {
        if (lenz_scan_int(scanner) != 3)
            lenz_draft_fail_flat(draft);
        return;
    }
    const int count = lenz_scan_count(scanner, whole, 4);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
        if (keyword->code == CODE_VERTICES)
            lenz_draft_add_node(draft, lenz_scan_point(scanner, real));
        lenz_scan_nodes(scanner, whole, keyword->type.node_count, 1, nodes);
        lenz_draft_add_element(draft, keyword->type, nodes, lenz_scan_int_of(scanner, whole));
    }
}

/* Each section begins with its code and the place of the next. */
static void read_binary(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->binary = true;
    scanner->big_endian = lenz_scan_int(scanner) != 1;
    const int version = lenz_scan_int(scanner);
    while (scanner->at < scanner->end) {
        const int code = lenz_scan_int(scanner);
        if (code == CODE_END)
            return;
        const gint64 next =
            lenz_scan_long(scanner, version >= 3 ? LENZ_NUMBER_I64 : LENZ_NUMBER_U32);
        for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
            if (keywords[i].code == code) {
                read_section(draft, &keywords[i], version);
                break;
            }
        if (next == 0)
            return;
        lenz_scan_bytes(scanner, next - (scanner->at - scanner->start));
    }
}

void lenz_read_medit(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    if (is_binary(scanner)) {
        read_binary(draft);
        return;
    }
    scanner->comment = '#';
    while (lenz_scan_more(scanner)) {
        const LenzWord word = lenz_scan_word(scanner);
        for (gsize i = 0; g_ascii_isalpha(word.text[0]) && i < G_N_ELEMENTS(keywords); i++)
            if (lenz_word_is(word, keywords[i].name))
                read_section(draft, &keywords[i], 2);
    }
}
