/* Wavefront OBJ: vertices, polygons, and the names of objects and groups. */
#include "geometry/formats/readers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

bool lenz_is_obj(LenzScanner probe)
{
    static const char *const openings[] = {"v", "vt", "vn", "o", "g", "s", "mtllib", "usemtl"};
    probe.comment = '#';
    const LenzWord first = lenz_scan_word(&probe);
    for (gsize i = 0; i < G_N_ELEMENTS(openings); i++)
        if (lenz_word_is(first, openings[i]))
            return true;
    return false;
}

/* A backslash continues the line. */
static bool more_in_statement(LenzScanner *scanner)
{
    while (lenz_scan_more_on_line(scanner) && *scanner->at == '\\')
        lenz_scan_skip_line(scanner);
    return lenz_scan_more_on_line(scanner);
}

static void read_vertex(LenzDraft *draft)
{
    LenzVec3 point = lenz_vec3(0, 0, 0);
    for (int d = 0; d < 3; d++) {
        if (!more_in_statement(draft->scanner))
            lenz_scan_fail(draft->scanner, _("A vertex needs three coordinates."));
        point.at[d] = lenz_scan_coordinate(draft->scanner, LENZ_NUMBER_F64);
    }
    lenz_draft_add_node(draft, point);
}

/* A corner is "vertex/texture/normal", counted from 1 or, if negative, from the last so far. */
static void read_face(LenzDraft *draft, int part)
{
    LenzScanner *scanner = draft->scanner;
    while (more_in_statement(scanner)) {
        const char *const end = scanner->end;
        const LenzWord corner = lenz_scan_peek(scanner);
        const char *slash = memchr(corner.text, '/', corner.length);
        scanner->end = slash ? slash : end;
        const int number = lenz_scan_int(scanner);
        scanner->end = end;
        scanner->at = lenz_scan_ok(scanner) ? corner.text + corner.length : end;
        lenz_draft_add_corner(draft, number < 0 ? (int)draft->nodes->len + number : number - 1);
    }
    lenz_draft_end_face(draft, part);
}

void lenz_read_obj(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->comment = '#';
    int part = 0;
    bool has_objects = false;
    while (lenz_scan_more(scanner)) {
        const LenzWord keyword = lenz_scan_word(scanner);
        has_objects = has_objects || lenz_word_is(keyword, "o");
        if (lenz_word_is(keyword, has_objects ? "o" : "g")) {
            lenz_draft_name(draft->part_names, ++part, lenz_scan_name(scanner));
            continue;
        }
        if (lenz_word_is(keyword, "v"))
            read_vertex(draft);
        else if (lenz_word_is(keyword, "f") || lenz_word_is(keyword, "fo"))
            read_face(draft, part);
        else if (lenz_word_is(keyword, "surf"))
            lenz_scan_fail(scanner,
                           _("Free-form surfaces cannot be read. Export STEP or polygons."));
        lenz_scan_skip_line(scanner);
    }
}
