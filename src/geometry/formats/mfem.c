/* MFEM's conforming meshes, versions 1.0 to 1.3. An element's attribute is its region. */
#include "geometry/formats/readers.h"
#include "mesh/pair-table.h"

#include <glib/gi18n-lib.h>
#include <string.h>

bool lenz_is_mfem(LenzScanner probe)
{
    return lenz_scan_accept(&probe, "MFEM");
}

static void fail_kind(LenzScanner *scanner)
{
    lenz_scan_fail(scanner, _("Non-conforming, periodic and NURBS meshes of MFEM cannot be "
                              "read. Save a plain conforming mesh."));
}

static void read_elements(LenzDraft *draft)
{
    static const LenzElementType types[] = {
        {LENZ_ELEMENT_IGNORED, 1, NULL},     {LENZ_ELEMENT_IGNORED, 2, NULL},
        {LENZ_ELEMENT_TRIANGLE, 3, NULL},    {LENZ_ELEMENT_QUADRANGLE, 4, NULL},
        {LENZ_ELEMENT_TETRAHEDRON, 4, NULL}, {LENZ_ELEMENT_HEXAHEDRON, 8, NULL},
        {LENZ_ELEMENT_PRISM, 6, NULL},       {LENZ_ELEMENT_PYRAMID, 5, NULL},
    };
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 3);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        const int attribute = lenz_scan_int(scanner), geometry = lenz_scan_int(scanner);
        if (geometry < 0 || geometry >= (int)G_N_ELEMENTS(types)) {
            lenz_draft_fail_element(draft, geometry);
            return;
        }
        LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
        lenz_scan_nodes(scanner, LENZ_NUMBER_I32, types[geometry].node_count, 0, nodes);
        lenz_draft_add_element(draft, types[geometry], nodes, attribute);
    }
}

/* Each line is "name" size attributes. A set of one attribute names its region. */
static void read_attribute_sets(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    for (int i = 0; i < count && lenz_scan_more(scanner); i++) {
        LenzScanner name = *scanner;
        const char *quote = memchr(scanner->at + 1, '"', scanner->end - scanner->at - 1);
        name.end = scanner->at = quote ? quote + 1 : scanner->end;
        if (lenz_scan_int(scanner) == 1)
            lenz_draft_name(draft->region_names, lenz_scan_int(scanner), lenz_scan_name(&name));
        lenz_scan_skip_line(scanner);
    }
}

/* After the vertices come the edges, numbered in the order in which the elements meet them. */
static bool attach_midpoints(LenzDraft *draft, int vertex_count)
{
    for (guint i = 0; i < draft->cells->len; i++)
        if (g_array_index(draft->cells, LenzDraftCell, i).kind != LENZ_ELEMENT_TETRAHEDRON)
            return false;
    g_auto(LenzPairTable) edges = {0};
    for (guint i = 0; i < draft->cells->len; i++) {
        LenzDraftCell *cell = &g_array_index(draft->cells, LenzDraftCell, i);
        LenzIndex *midpoint = cell->nodes + 4;
        for (int a = 0; a < 4; a++)
            for (int b = a + 1; b < 4; b++)
                *midpoint++ =
                    vertex_count + lenz_pair_table_add(&edges, cell->nodes[a], cell->nodes[b],
                                                       (LenzIndex)edges.count);
        cell->has_midpoints = true;
    }
    return draft->cells->len > 0;
}

/* The coordinates as a continuous field, whose first values are those at the vertices. */
static void read_node_field(LenzDraft *draft, int vertex_count)
{
    LenzScanner *scanner = draft->scanner;
    lenz_scan_expect(scanner, "FiniteElementSpace");
    lenz_scan_expect(scanner, "FiniteElementCollection:");
    const LenzWord collection = lenz_scan_word(scanner);
    if (lenz_word_begins(collection, "L2") || lenz_word_begins(collection, "NURBS"))
        fail_kind(scanner);
    lenz_scan_expect(scanner, "VDim:");
    if (lenz_scan_int(scanner) != 3)
        lenz_draft_fail_flat(draft);
    lenz_scan_expect(scanner, "Ordering:");
    const bool by_component = lenz_scan_int(scanner) == 0;

    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    while (lenz_scan_more(scanner) && !g_ascii_isalpha(*scanner->at)) {
        const double value = lenz_scan_coordinate(scanner, LENZ_NUMBER_F64);
        g_array_append_val(values, value);
    }
    const guint count = values->len / 3;
    if (values->len % 3 != 0 || count < (guint)vertex_count)
        lenz_scan_fail_short(scanner);
    for (guint i = 0; i < count; i++) {
        LenzVec3 point;
        for (guint d = 0; d < 3; d++)
            point.at[d] = g_array_index(values, double, by_component ? d *count + i : 3 * i + d);
        lenz_draft_add_node(draft, point);
    }
    const bool is_quadratic =
        lenz_word_is(collection, "H1_3D_P2") || lenz_word_is(collection, "Quadratic");
    if (count > (guint)vertex_count && !(is_quadratic && attach_midpoints(draft, vertex_count)))
        draft->lost_curvature = draft->lost_face_curvature = true;
}

static void read_vertices(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    if (lenz_scan_accept(scanner, "nodes")) {
        read_node_field(draft, count);
        return;
    }
    if (lenz_scan_int(scanner) != 3)
        lenz_draft_fail_flat(draft);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++)
        lenz_draft_add_node(draft, lenz_scan_point(scanner, LENZ_NUMBER_F64));
}

#define MAX_INLINE_BOXES 1000000

/* Lines such as "nx = 4" and "sx = 1.0" give the counts and the sizes of a block. */
static void read_inline_settings(LenzScanner *scanner, LenzVec3 *counts, LenzVec3 *size)
{
    for (lenz_scan_skip_line(scanner); lenz_scan_more(scanner);) {
        g_autofree char *line = lenz_scan_name(scanner);
        const char *sign = strchr(line, '=');
        const int axis = sign ? g_ascii_tolower(line[1]) - 'x' : -1;
        if (axis >= 0 && axis < 3)
            (g_ascii_tolower(line[0]) == 'n' ? counts : size)->at[axis] =
                g_ascii_strtod(sign + 1, NULL);
    }
}

/* Whatever cells it asks for, they would be split into tetrahedra, so boxes will do. */
static void read_inline(LenzDraft *draft)
{
    LenzVec3 counts = lenz_vec3(0, 0, 0), size = counts;
    read_inline_settings(draft->scanner, &counts, &size);
    if (!(counts.x >= 1 && counts.y >= 1 && counts.z >= 1 && lenz_vec3_norm(size) < 1e30)) {
        lenz_draft_fail_flat(draft);
        return;
    }
    if (counts.x * counts.y * counts.z > MAX_INLINE_BOXES) {
        lenz_scan_fail_file(draft->scanner, _("The file has more than the limit of %d cells."),
                            MAX_INLINE_BOXES);
        return;
    }
    const int nx = (int)counts.x, ny = (int)counts.y, nz = (int)counts.z;
    const int row = nx + 1, layer = row * (ny + 1);
    for (int node = 0; node < layer * (nz + 1); node++) {
        const int i = node % row, j = node % layer / row, k = node / layer;
        const LenzIndex nodes[] = {
            node,         node + 1,         node + row + 1,         node + row,
            node + layer, node + layer + 1, node + layer + row + 1, node + layer + row};
        lenz_draft_add_node(draft, lenz_vec3(size.x * i / nx, size.y * j / ny, size.z * k / nz));
        if (i < nx && j < ny && k < nz)
            lenz_draft_add_element(draft, (LenzElementType){LENZ_ELEMENT_HEXAHEDRON, 8, NULL},
                                   nodes, 1);
    }
}

void lenz_read_mfem(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->comment = '#';
    lenz_scan_word(scanner);
    if (lenz_scan_accept(scanner, "INLINE")) {
        read_inline(draft);
        return;
    }
    if (!lenz_scan_accept(scanner, "mesh"))
        fail_kind(scanner);
    while (!lenz_scan_accept(scanner, "vertices") && lenz_scan_more(scanner)) {
        const LenzWord word = lenz_scan_word(scanner);
        if (lenz_word_is(word, "elements"))
            read_elements(draft);
        else if (lenz_word_is(word, "attribute_sets"))
            read_attribute_sets(draft);
        else if (lenz_word_is(word, "vertex_parents"))
            fail_kind(scanner);
        else
            lenz_scan_skip_line(scanner);
    }
    read_vertices(draft);
}
