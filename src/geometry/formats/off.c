/* Geomview's OFF, in text or binary. The keyword is [ST][C][N][4][n]OFF. */
#include "geometry/formats/readers.h"

#include <string.h>

static LenzWord read_prefix(LenzScanner *scanner)
{
    scanner->comment = '#';
    lenz_scan_more(scanner);
    LenzWord prefix = {scanner->at, 0};
    while (scanner->at < scanner->end && *scanner->at && strchr("STCN4nstc", *scanner->at))
        scanner->at++;
    prefix.length = scanner->at - prefix.text;
    return prefix;
}

static bool has(LenzWord prefix, char letter)
{
    return memchr(prefix.text, letter, prefix.length) != NULL;
}

bool lenz_is_off(LenzScanner probe)
{
    read_prefix(&probe);
    return lenz_word_begins((LenzWord){probe.at, probe.end - probe.at}, "OFF");
}

/* Skips normals, colours and texture coordinates. */
static void skip_extras(LenzScanner *scanner, int binary_numbers)
{
    if (scanner->binary)
        lenz_scan_bytes(scanner, binary_numbers * sizeof(float));
    else
        lenz_scan_skip_line(scanner);
}

static void read_vertices(LenzDraft *draft, LenzWord prefix, int count)
{
    LenzScanner *scanner = draft->scanner;
    const int extras = 3 * has(prefix, 'N') + 4 * has(prefix, 'C') + 2 * has(prefix, 'S');
    for (int i = 0; i < count && lenz_scan_ok(scanner); i++) {
        const LenzVec3 point = lenz_scan_point(scanner, LENZ_NUMBER_F32);
        const double weight = has(prefix, '4') ? lenz_scan_coordinate(scanner, LENZ_NUMBER_F32) : 1;
        lenz_draft_add_node(draft,
                            fabs(weight) > 1e-30 ? lenz_vec3_scale(1 / weight, point) : point);
        skip_extras(scanner, extras);
    }
}

void lenz_read_off(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    const LenzWord prefix = read_prefix(scanner);
    lenz_scan_bytes(scanner, strlen("OFF")); /* the counts may follow without a blank */
    if (lenz_scan_accept(scanner, "BINARY")) {
        lenz_scan_skip_line(scanner);
        scanner->binary = scanner->big_endian = true;
    }
    if (has(prefix, 'n') && lenz_scan_int(scanner) != 3)
        lenz_draft_fail_flat(draft);
    const int vertices = lenz_scan_count(scanner, LENZ_NUMBER_I32, 3);
    const int faces = lenz_scan_count(scanner, LENZ_NUMBER_I32, 2);
    skip_extras(scanner, 1); /* the number of edges */

    read_vertices(draft, prefix, vertices);
    for (int i = 0; i < faces && lenz_scan_ok(scanner); i++) {
        const int corners = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
        for (int k = 0; k < corners; k++)
            lenz_draft_add_corner(draft, lenz_scan_int(scanner));
        lenz_draft_end_face(draft, 0);
        skip_extras(scanner, scanner->binary ? lenz_scan_count(scanner, LENZ_NUMBER_I32, 1) : 0);
    }
}
