/* TetGen's files: a mesh in .node and .ele, or facets in .poly or .smesh, whose nodes may stand in
 * a .node file too. All begin with a line of counts, and differ in what follows. */
#include "base/files.h"
#include "base/text.h"
#include "geometry/formats/readers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef void (*Part)(LenzDraft *draft);

bool lenz_is_tetgen(LenzScanner probe)
{
    probe.comment = '#';
    int numbers = 0;
    for (lenz_scan_more(&probe); lenz_scan_more_on_line(&probe); numbers++) {
        const LenzWord word = lenz_scan_word(&probe);
        if (strspn(word.text, "0123456789") < word.length)
            return false;
    }
    return numbers >= 1 && numbers <= 4 && lenz_scan_more(&probe);
}

static int optional_int(LenzScanner *scanner, int fallback)
{
    return lenz_scan_more_on_line(scanner) ? lenz_scan_int(scanner) : fallback;
}

/* An attribute is a real number, though nearly always a whole one. */
static int read_attribute(LenzScanner *scanner)
{
    const double value = lenz_scan_coordinate(scanner, LENZ_NUMBER_F64);
    return (int)lround(CLAMP(value, -1e9, 1e9));
}

static char *find_companion(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    const int stem = (int)(dot && !strchr(dot, '/') ? (gsize)(dot - path) : strlen(path));
    g_autofree char *upper = g_ascii_strup(extension, -1);
    char *candidate = g_strdup_printf("%.*s.%s", stem, path, upper);
    if (g_file_test(candidate, G_FILE_TEST_EXISTS))
        return candidate;
    g_free(candidate);
    return g_strdup_printf("%.*s.%s", stem, path, extension);
}

static void read_companion(LenzDraft *draft, const char *extension, Part read)
{
    LenzScanner *own = draft->scanner;
    g_autofree char *path = find_companion(draft->path, extension);
    g_autoptr(GError) error = NULL;
    gsize length;
    g_autofree char *text =
        lenz_scan_ok(own) ? lenz_text_load(path, LENZ_IMPORT_MAX_FILE_SIZE, &length, &error) : NULL;
    if (text) {
        g_auto(LenzScanner) scanner = lenz_scanner(text, length);
        scanner.comment = '#';
        draft->scanner = &scanner;
        read(draft);
        draft->scanner = own;
        error = g_steal_pointer(&scanner.error);
        lenz_file_prefix_error(&error, path, scanner.error_line);
    }
    if (error)
        lenz_scan_fail_file(own, _("It needs its .%s file. %s"), extension, error->message);
}

static void read_nodes(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 3);
    if (optional_int(scanner, 3) != 3 && count > 0)
        lenz_draft_fail_flat(draft);
    lenz_scan_skip_line(scanner);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        const int label = lenz_scan_int(scanner);
        lenz_draft_add_labelled_node(draft, label, lenz_scan_point(scanner, LENZ_NUMBER_F64));
        lenz_scan_skip_line(scanner);
    }
}

/* TetGen puts the further nodes of ten-node cells on straight edges, so they add nothing. */
static void read_cells(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const int count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 4);
    const int node_count = optional_int(scanner, 4), attributes = optional_int(scanner, 0);
    if (node_count != 4 && node_count != 10)
        lenz_draft_fail_flat(draft);
    lenz_scan_skip_line(scanner);
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
        int region = 0;
        lenz_scan_int(scanner);
        for (int k = 0; k < node_count; k++)
            nodes[k] = lenz_draft_find_node(draft, lenz_scan_int(scanner));
        for (int k = 0; k < attributes && lenz_scan_more_on_line(scanner); k++)
            region = read_attribute(scanner);
        lenz_draft_add_element(draft, (LenzElementType){LENZ_ELEMENT_TETRAHEDRON, 4, NULL}, nodes,
                               region);
        lenz_scan_skip_line(scanner);
    }
}

static void read_points(LenzScanner *scanner, int count, GArray *points)
{
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        lenz_scan_int(scanner);
        const LenzVec3 point = lenz_scan_point(scanner, LENZ_NUMBER_F64);
        g_array_append_val(points, point);
        lenz_scan_skip_line(scanner);
    }
}

static void read_polygon(LenzDraft *draft, GArray *polygon_start)
{
    LenzScanner *scanner = draft->scanner;
    const int corners = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
    if (corners == 0)
        lenz_draft_fail_node(draft);
    for (int k = 0; k < corners && lenz_scan_ok(scanner); k++)
        lenz_draft_add_corner(draft, lenz_draft_find_node(draft, lenz_scan_int(scanner)));
    g_array_append_val(polygon_start, draft->corners->len);
    lenz_scan_skip_line(scanner);
}

/* A facet of a .poly file begins with a line of at most three counts. In a .smesh file that line is
 * a polygon, which has at least four numbers. */
static bool is_simple_facet(LenzScanner probe)
{
    int numbers = 0;
    for (lenz_scan_more(&probe); lenz_scan_more_on_line(&probe); numbers++)
        lenz_scan_word(&probe);
    return numbers > 3;
}

static GArray *new_starts(void)
{
    return g_array_set_size(g_array_new(FALSE, TRUE, sizeof(int)), 1);
}

static void read_facets(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    LenzPlc *plc = &draft->import->plc;
    GArray *facet_start = new_starts(), *polygon_start = new_starts(), *hole_start = new_starts();
    GArray *holes = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    plc->facet_count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    lenz_scan_skip_line(scanner);
    const bool is_simple = is_simple_facet(*scanner);
    for (int facet = 0; facet < plc->facet_count && lenz_scan_ok(scanner); facet++) {
        const int polygons = is_simple ? 1 : lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
        const int hole_count = is_simple ? 0 : optional_int(scanner, 0);
        if (!is_simple)
            lenz_scan_skip_line(scanner);
        for (int i = 0; i < polygons && lenz_scan_ok(scanner); i++)
            read_polygon(draft, polygon_start);
        read_points(scanner, hole_count, holes);
        const int polygon_end = (int)polygon_start->len - 1;
        g_array_append_val(facet_start, polygon_end);
        g_array_append_val(hole_start, holes->len);
    }
    plc->facet_start = (int *)g_array_free(facet_start, FALSE);
    plc->polygon_start = (int *)g_array_free(polygon_start, FALSE);
    plc->facet_hole_start = (int *)g_array_free(hole_start, FALSE);
    plc->facet_holes = (LenzVec3 *)g_array_free(holes, FALSE);
    plc->corners = g_array_steal(draft->corners, NULL);
}

static int optional_count(LenzScanner *scanner)
{
    const int count = lenz_scan_more(scanner) ? lenz_scan_count(scanner, LENZ_NUMBER_I32, 4) : 0;
    lenz_scan_skip_line(scanner);
    return count;
}

static void read_plc(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    LenzImport *import = draft->import;
    LenzPlc *plc = &import->plc;
    read_facets(draft);

    GArray *holes = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    plc->hole_count = optional_count(scanner);
    read_points(scanner, plc->hole_count, holes);
    plc->holes = (LenzVec3 *)g_array_free(holes, FALSE);

    plc->seed_count = optional_count(scanner);
    plc->seeds = g_new(LenzPlcSeed, plc->seed_count);
    for (int i = 0; i < plc->seed_count && lenz_scan_ok(scanner); i++) {
        lenz_scan_int(scanner);
        plc->seeds[i].point = lenz_scan_point(scanner, LENZ_NUMBER_F64);
        plc->seeds[i].number = read_attribute(scanner);
        lenz_scan_skip_line(scanner);
    }

    import->kind = LENZ_IMPORT_PLC;
    import->vertex_count = import->file_vertex_count = (LenzIndex)draft->nodes->len;
    import->vertices = g_array_steal(draft->nodes, NULL);
    for (LenzIndex i = 0; i < import->vertex_count; i++)
        import->box = lenz_box_include(import->box, import->vertices[i]);
    if (plc->facet_count == 0)
        lenz_draft_fail_empty(draft);
}

void lenz_read_tetgen(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->comment = '#';
    LenzScanner probe = *scanner;
    lenz_scan_word(&probe);
    if (lenz_scan_more_on_line(&probe) &&
        (lenz_scan_accept(&probe, "4") || lenz_scan_accept(&probe, "10"))) {
        read_companion(draft, "node", read_nodes);
        read_cells(draft);
        return;
    }
    read_nodes(draft);
    if (!lenz_scan_more(scanner)) {
        read_companion(draft, "ele", read_cells);
        return;
    }
    if (draft->nodes->len == 0)
        read_companion(draft, "node", read_nodes);
    read_plc(draft);
}
