/* STL. The normals are ignored: many programs write wrong ones. */
#include "geometry/formats/readers.h"

#define HEADER_SIZE 80
#define FACET_SIZE 50

static void add_vertex(LenzDraft *draft)
{
    lenz_draft_add_corner(draft, (LenzIndex)draft->nodes->len);
    lenz_draft_add_node(draft, lenz_scan_point(draft->scanner, LENZ_NUMBER_F32));
}

/* The header may begin with "solid" like a text file, so only the length tells. */
bool lenz_is_binary_stl(LenzScanner probe)
{
    if (probe.end - probe.at < HEADER_SIZE + 4 + FACET_SIZE)
        return false;
    probe.at += HEADER_SIZE;
    probe.binary = true;
    const gint64 count = lenz_scan_long(&probe, LENZ_NUMBER_U32);
    return count * FACET_SIZE == probe.end - probe.at;
}

void lenz_read_binary_stl(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    scanner->binary = draft->is_soup = true;
    lenz_scan_bytes(scanner, HEADER_SIZE);
    gint64 count = lenz_scan_count(scanner, LENZ_NUMBER_U32, FACET_SIZE);
    /* A program that writes to a pipe cannot go back to fill in the count. */
    if (count == 0)
        count = (scanner->end - scanner->at) / FACET_SIZE;
    for (gint64 i = 0; i < count && lenz_scan_ok(scanner); i++) {
        lenz_scan_bytes(scanner, 3 * sizeof(float));
        for (int k = 0; k < 3; k++)
            add_vertex(draft);
        lenz_scan_bytes(scanner, 2);
        lenz_draft_end_face(draft, 0);
    }
}

bool lenz_is_text_stl(LenzScanner probe)
{
    return lenz_word_begins(lenz_scan_word(&probe), "solid");
}

static void read_facet(LenzDraft *draft, int part)
{
    LenzScanner *scanner = draft->scanner;
    if (lenz_scan_accept(scanner, "normal"))
        for (int d = 0; d < 3 && !lenz_word_is(lenz_scan_peek(scanner), "outer"); d++)
            lenz_scan_word(scanner);
    lenz_scan_expect(scanner, "outer");
    lenz_scan_expect(scanner, "loop");
    while (lenz_scan_accept(scanner, "vertex"))
        add_vertex(draft);
    lenz_scan_expect(scanner, "endloop");
    lenz_scan_expect(scanner, "endfacet");
    lenz_draft_end_face(draft, part);
}

/* Skips to the first facet if the whole file is one line. */
static char *read_name(LenzScanner *scanner)
{
    LenzScanner line = *scanner;
    while (lenz_scan_more_on_line(scanner) && !lenz_word_is(lenz_scan_peek(scanner), "facet"))
        lenz_scan_word(scanner);
    line.end = scanner->at;
    return lenz_scan_name(&line);
}

void lenz_read_text_stl(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    draft->is_soup = true;
    for (int part = 0; lenz_is_text_stl(*scanner); part++) {
        lenz_scan_word(scanner);
        lenz_draft_name(draft->part_names, part, read_name(scanner));
        if (lenz_scan_accept(scanner, "color"))
            lenz_scan_skip_line(scanner);
        while (lenz_scan_accept(scanner, "facet"))
            read_facet(draft, part);
        if (lenz_scan_more(scanner) && !lenz_word_begins(lenz_scan_peek(scanner), "end"))
            lenz_scan_expect(scanner, "endsolid");
        lenz_scan_word(scanner);
        lenz_scan_skip_line(scanner);
    }
}
