#include "geometry/formats/scanner.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Larger coordinates would overflow when a volume is computed. */
#define MAX_COORDINATE 1e30

LenzScanner lenz_scanner(const char *data, gsize size)
{
    return (LenzScanner){.start = data, .at = data, .end = data + size};
}

void lenz_scanner_clear(LenzScanner *scanner)
{
    g_clear_error(&scanner->error);
}

G_GNUC_PRINTF(3, 0)
static void fail(LenzScanner *scanner, bool with_line, const char *format, va_list arguments)
{
    if (scanner->error)
        return;
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    lenz_refuse(&scanner->error, "%s", valid);
    if (with_line && !scanner->binary) {
        scanner->error_line = 1;
        for (const char *at = scanner->start; at + 1 < scanner->at; at++)
            scanner->error_line += *at == '\n';
    }
    scanner->at = scanner->end;
}

void lenz_scan_fail(LenzScanner *scanner, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail(scanner, true, format, arguments);
    va_end(arguments);
}

void lenz_scan_fail_file(LenzScanner *scanner, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail(scanner, false, format, arguments);
    va_end(arguments);
}

void lenz_scan_fail_short(LenzScanner *scanner)
{
    lenz_scan_fail(scanner, _("The file ends too early. It may be cut short: export it again."));
}

static bool is_blank(char c)
{
    return (guchar)c <= ' ';
}

static void move_to_line_end(LenzScanner *scanner)
{
    const char *newline = memchr(scanner->at, '\n', scanner->end - scanner->at);
    scanner->at = newline ? newline : scanner->end;
}

bool lenz_scan_more_on_line(LenzScanner *scanner)
{
    while (scanner->at < scanner->end && *scanner->at != '\n' && is_blank(*scanner->at))
        scanner->at++;
    if (scanner->at < scanner->end && *scanner->at == scanner->comment)
        move_to_line_end(scanner);
    return scanner->at < scanner->end && *scanner->at != '\n';
}

bool lenz_scan_more(LenzScanner *scanner)
{
    while (!lenz_scan_more_on_line(scanner) && scanner->at < scanner->end)
        scanner->at++;
    return scanner->at < scanner->end;
}

void lenz_scan_skip_line(LenzScanner *scanner)
{
    move_to_line_end(scanner);
    scanner->at += scanner->at < scanner->end;
}

char *lenz_scan_name(LenzScanner *scanner)
{
    const char *first = scanner->at;
    lenz_scan_skip_line(scanner);
    const char *last = scanner->at;
    while (first < last && (is_blank(*first) || *first == '"'))
        first++;
    while (first < last && (is_blank(last[-1]) || last[-1] == '"'))
        last--;
    return lenz_text_decode_name(first, MIN(last - first, 256));
}

LenzWord lenz_scan_word(LenzScanner *scanner)
{
    lenz_scan_more(scanner);
    const char *first = scanner->at;
    while (scanner->at < scanner->end && !is_blank(*scanner->at) &&
           *scanner->at != scanner->comment)
        scanner->at++;
    return (LenzWord){first, scanner->at - first};
}

LenzWord lenz_scan_peek(const LenzScanner *scanner)
{
    LenzScanner ahead = *scanner;
    return lenz_scan_word(&ahead);
}

bool lenz_word_begins(LenzWord word, const char *keyword)
{
    const gsize length = strlen(keyword);
    return word.length >= length && g_ascii_strncasecmp(word.text, keyword, length) == 0;
}

bool lenz_word_is(LenzWord word, const char *keyword)
{
    return word.length == strlen(keyword) && lenz_word_begins(word, keyword);
}

bool lenz_scan_accept(LenzScanner *scanner, const char *keyword)
{
    const LenzWord word = lenz_scan_peek(scanner);
    if (!lenz_word_is(word, keyword))
        return false;
    scanner->at = word.text + word.length;
    return true;
}

static char *quote(LenzWord word)
{
    return g_strndup(word.text, MIN(word.length, 40));
}

void lenz_scan_expect(LenzScanner *scanner, const char *keyword)
{
    const LenzWord word = lenz_scan_word(scanner);
    if (lenz_word_is(word, keyword))
        return;
    g_autofree char *found = quote(word);
    if (scanner->at == scanner->end)
        lenz_scan_fail_short(scanner);
    else
        lenz_scan_fail(scanner, _("“%s” should come here, but “%s” does."), keyword, found);
}

const char *lenz_scan_bytes(LenzScanner *scanner, guint64 size)
{
    if (size > (guint64)(scanner->end - scanner->at)) {
        lenz_scan_fail_short(scanner);
        return NULL;
    }
    scanner->at += size;
    return scanner->at - size;
}

gsize lenz_number_size(LenzNumberType type)
{
    static const guint8 sizes[] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return sizes[type];
}

static double read_binary(LenzScanner *scanner, LenzNumberType type)
{
    const gsize size = lenz_number_size(type);
    const guchar *bytes = (const guchar *)lenz_scan_bytes(scanner, size);
    guint64 bits = 0;
    for (gsize i = 0; bytes && i < size; i++)
        bits = bits << 8 | bytes[scanner->big_endian ? i : size - 1 - i];

    const union {
        guint32 bits;
        float value;
    } single = {(guint32)bits};
    const union {
        guint64 bits;
        double value;
    } wide = {bits};
    switch (type) {
    case LENZ_NUMBER_I8:
        return (gint8)bits;
    case LENZ_NUMBER_I16:
        return (gint16)bits;
    case LENZ_NUMBER_I32:
        return (gint32)bits;
    case LENZ_NUMBER_I64:
        return (double)(gint64)bits;
    case LENZ_NUMBER_F32:
        return single.value;
    case LENZ_NUMBER_F64:
        return wide.value;
    default:
        return (double)bits;
    }
}

/* Most numbers in a mesh are short integers, for which strtod is several times too slow. */
static bool parse_digits(LenzWord word, double *value)
{
    gint64 sum = 0;
    if (word.length > 15)
        return false;
    for (gsize i = 0; i < word.length; i++) {
        if (word.text[i] < '0' || word.text[i] > '9')
            return false;
        sum = 10 * sum + (word.text[i] - '0');
    }
    *value = (double)sum;
    return true;
}

static double read_text(LenzScanner *scanner)
{
    const LenzWord word = lenz_scan_word(scanner);
    double value = 0;
    if (word.length == 0)
        lenz_scan_fail_short(scanner);
    if (parse_digits(word, &value))
        return value;

    /* Fortran writes exponents with D, and some exporters follow the user's decimal comma. */
    char buffer[128], *end;
    const gsize length = MIN(word.length, sizeof buffer - 1);
    for (gsize i = 0; i < length; i++) {
        const char c = word.text[i];
        buffer[i] = (char)(c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c);
    }
    buffer[length] = '\0';
    value = g_ascii_strtod(buffer, &end);
    if ((gsize)(end - buffer) == word.length)
        return value;
    g_autofree char *found = quote(word);
    lenz_scan_fail(scanner, _("“%s” is not a number."), found);
    return 0;
}

double lenz_scan_real(LenzScanner *scanner, LenzNumberType type)
{
    return scanner->binary ? read_binary(scanner, type) : read_text(scanner);
}

double lenz_scan_coordinate(LenzScanner *scanner, LenzNumberType type)
{
    const double value = lenz_scan_real(scanner, type);
    if (fabs(value) <= MAX_COORDINATE)
        return value;
    lenz_scan_fail(scanner, _("A coordinate is not a number, or is far too large."));
    return 0;
}

LenzVec3 lenz_scan_point(LenzScanner *scanner, LenzNumberType type)
{
    LenzVec3 point;
    for (int d = 0; d < 3; d++)
        point.at[d] = lenz_scan_coordinate(scanner, type);
    return point;
}

static gint64 read_whole(LenzScanner *scanner, LenzNumberType type, double limit)
{
    const double value = lenz_scan_real(scanner, type);
    if (fabs(value) <= limit && value == (double)(gint64)value)
        return (gint64)value;
    lenz_scan_fail(scanner, _("%g is not a whole number, or is too large."), value);
    return 0;
}

gint64 lenz_scan_long(LenzScanner *scanner, LenzNumberType type)
{
    return read_whole(scanner, type, 0x1p53);
}

int lenz_scan_int_of(LenzScanner *scanner, LenzNumberType type)
{
    /* The margin lets readers add or subtract a little. */
    return (int)read_whole(scanner, type, G_MAXINT - 1024);
}

int lenz_scan_count(LenzScanner *scanner, LenzNumberType type, int numbers)
{
    const gint64 count = lenz_scan_long(scanner, type);
    const gint64 least_size = scanner->binary ? numbers : 2 * (gint64)numbers;
    if (count >= 0 && count <= MIN((scanner->end - scanner->at + 1) / least_size, G_MAXINT))
        return (int)count;
    lenz_scan_fail(scanner,
                   _("The file announces %.0f entries but is too short to hold them. It may be cut "
                     "short: export it again."),
                   (double)count);
    return 0;
}
