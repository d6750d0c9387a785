/* A cursor over the words of a text or the numbers of a binary file.
 *
 * The first failure is kept and moves the cursor to the end, after which every read gives zero. So
 * a reader need not test each call, only `lenz_scan_ok()` in its loops. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "base/vec3.h"

typedef enum {
    LENZ_NUMBER_I8,
    LENZ_NUMBER_U8,
    LENZ_NUMBER_I16,
    LENZ_NUMBER_U16,
    LENZ_NUMBER_I32,
    LENZ_NUMBER_U32,
    LENZ_NUMBER_I64,
    LENZ_NUMBER_U64,
    LENZ_NUMBER_F32,
    LENZ_NUMBER_F64,
} LenzNumberType;

typedef struct {
    const char *text; /* not terminated */
    gsize length;
} LenzWord;

typedef struct {
    const char *start, *at, *end;
    char comment;    /* begins a comment that runs to the end of its line; or 0 */
    bool binary;     /* how numbers are stored; words are always text */
    bool big_endian; /* of binary numbers */
    GError *error;
    int error_line; /* 0 in binary data */
} LenzScanner;

LenzScanner lenz_scanner(const char *data, gsize size);
void lenz_scanner_clear(LenzScanner *scanner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzScanner, lenz_scanner_clear)

static inline bool lenz_scan_ok(const LenzScanner *scanner)
{
    return scanner->error == NULL;
}

/* These fail at the cursor's line, and for the file as a whole. */
void lenz_scan_fail(LenzScanner *scanner, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lenz_scan_fail_file(LenzScanner *scanner, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lenz_scan_fail_short(LenzScanner *scanner);

/* Whether another word follows at all, and on this line. */
bool lenz_scan_more(LenzScanner *scanner);
bool lenz_scan_more_on_line(LenzScanner *scanner);

/* Moves past the next line end. */
void lenz_scan_skip_line(LenzScanner *scanner);

/* The rest of the line as a name, without blanks or quotes around it. Moves past the line end. */
char *lenz_scan_name(LenzScanner *scanner);

/* Empty at the end of the data. Keywords match in any letter case. */
LenzWord lenz_scan_word(LenzScanner *scanner);
LenzWord lenz_scan_peek(const LenzScanner *scanner);
bool lenz_word_is(LenzWord word, const char *keyword);
bool lenz_word_begins(LenzWord word, const char *keyword);
bool lenz_scan_accept(LenzScanner *scanner, const char *keyword);
void lenz_scan_expect(LenzScanner *scanner, const char *keyword);

/* Moves past the next `size` bytes and gives them, or NULL. */
const char *lenz_scan_bytes(LenzScanner *scanner, guint64 size);

gsize lenz_number_size(LenzNumberType type);

/* `type` matters only in binary data. A real may be NaN; a coordinate must be finite. */
double lenz_scan_real(LenzScanner *scanner, LenzNumberType type);
double lenz_scan_coordinate(LenzScanner *scanner, LenzNumberType type);
LenzVec3 lenz_scan_point(LenzScanner *scanner, LenzNumberType type);
gint64 lenz_scan_long(LenzScanner *scanner, LenzNumberType type);
int lenz_scan_int_of(LenzScanner *scanner, LenzNumberType type);

static inline int lenz_scan_int(LenzScanner *scanner)
{
    return lenz_scan_int_of(scanner, LENZ_NUMBER_I32);
}

/* The number of records that follow, checked against the bytes that are left, given that each has
 * at least `numbers` numbers. */
int lenz_scan_count(LenzScanner *scanner, LenzNumberType type, int numbers);
