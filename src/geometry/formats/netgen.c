/* Netgen's .vol. The domains are the regions, and `materials` names them. */
#include "geometry/formats/readers.h"

bool lenz_is_netgen(LenzScanner probe)
{
    probe.comment = '#';
    return lenz_scan_accept(&probe, "mesh3d");
}

/* Only the number of nodes tells an element's type. Corners come first. */
static LenzElementKind find_kind(bool is_volume, int node_count)
{
    static const LenzElementKind surface_kinds[] = {
        [3] = LENZ_ELEMENT_TRIANGLE,   [4] = LENZ_ELEMENT_QUADRANGLE, [6] = LENZ_ELEMENT_TRIANGLE,
        [8] = LENZ_ELEMENT_QUADRANGLE, [20] = LENZ_ELEMENT_IGNORED,
    };
    static const LenzElementKind volume_kinds[] = {
        [4] = LENZ_ELEMENT_TETRAHEDRON, [10] = LENZ_ELEMENT_TETRAHEDRON,
        [5] = LENZ_ELEMENT_PYRAMID,     [13] = LENZ_ELEMENT_PYRAMID,
        [6] = LENZ_ELEMENT_PRISM,       [12] = LENZ_ELEMENT_PRISM,
        [15] = LENZ_ELEMENT_PRISM,      [8] = LENZ_ELEMENT_HEXAHEDRON,
        [20] = LENZ_ELEMENT_HEXAHEDRON,
    };
    if (node_count >= (int)G_N_ELEMENTS(volume_kinds))
        return LENZ_ELEMENT_IGNORED;
    return (is_volume ? volume_kinds : surface_kinds)[node_count];
}

static void read_elements(LenzDraft *draft, bool is_volume)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 6);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        const int domain = lenz_scan_int(scanner);
        for (int k = 0; !is_volume && k < 3; k++)
            lenz_scan_int(scanner); /* the boundary condition and the domains on either side */
        const int node_count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
        const LenzElementType type = {find_kind(is_volume, node_count), node_count, NULL};
        if (type.kind == LENZ_ELEMENT_IGNORED)
            lenz_draft_fail_element(draft, node_count);
        LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
        lenz_scan_nodes(scanner, LENZ_NUMBER_I32, node_count, 1, nodes);
        lenz_draft_add_element(draft, type, nodes, domain);
        lenz_scan_skip_line(scanner);
    }
}

static void read_points(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 3);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++)
        lenz_draft_add_node(draft, lenz_scan_point(scanner, LENZ_NUMBER_F64));
}

static void read_materials(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
    for (int i = 0; i < count && lenz_scan_more(scanner) && g_ascii_isdigit(*scanner->at); i++) {
        const int domain = lenz_scan_int(scanner);
        lenz_draft_name(draft->region_names, domain, lenz_scan_name(scanner));
    }
}

void lenz_read_netgen(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->comment = '#';
    /* The geometry may follow after "endmesh". */
    while (lenz_scan_more(scanner) && !lenz_scan_accept(scanner, "endmesh")) {
        const LenzWord word = lenz_scan_word(scanner);
        if (lenz_word_is(word, "dimension") && lenz_scan_int(scanner) != 3)
            lenz_draft_fail_flat(draft);
        else if (lenz_word_is(word, "volumeelements") || lenz_word_begins(word, "surfaceelements"))
            read_elements(draft, lenz_word_is(word, "volumeelements"));
        else if (lenz_word_is(word, "points"))
            read_points(draft);
        else if (lenz_word_is(word, "materials"))
            read_materials(draft);
        else
            lenz_scan_skip_line(scanner);
    }
}
