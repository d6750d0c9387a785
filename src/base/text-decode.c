/* From the bytes of a file, in any encoding, to UTF-8. */
#include "base/text.h"

#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *mark;
    gsize mark_size;
} Encoding;

/* The mark of UTF-32LE begins with that of UTF-16LE, so it comes first. */
static const Encoding marked_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4},
    {"UTF-32BE", "\0\0\xfe\xff", 4},
    {"UTF-16LE", "\xff\xfe", 2},
    {"UTF-16BE", "\xfe\xff", 2},
};

static Encoding find_wide_encoding(const char *data, gsize size)
{
    for (gsize i = 0; i < G_N_ELEMENTS(marked_encodings); i++) {
        const Encoding *encoding = &marked_encodings[i];
        if (size >= encoding->mark_size && memcmp(data, encoding->mark, encoding->mark_size) == 0)
            return *encoding;
    }
    /* Without a mark: in mostly Latin text every other byte is zero. */
    const gsize pairs = MIN(size, 256) / 2;
    gsize zeros[2] = {0, 0};
    for (gsize i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += data[i] == 0;
    if (zeros[0] == 0 && 4 * zeros[1] > 3 * pairs)
        return (Encoding){.name = "UTF-16LE"};
    if (zeros[1] == 0 && 4 * zeros[0] > 3 * pairs)
        return (Encoding){.name = "UTF-16BE"};
    return (Encoding){0};
}

/* Each byte that is not UTF-8 is taken as Windows-1252, so one stray byte spoils nothing else. */
static char *narrow_to_utf8(const char *data, gsize size)
{
    /* Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f. */
    static const char extras[] = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž?"
                                 "?‘’“”•–—˜™š›œ?žŸ";
    GString *text = g_string_sized_new(size);
    const char *const end = data + size;
    for (const char *stop; !g_utf8_validate_len(data, end - data, &stop); data = stop + 1) {
        const guchar byte = *stop;
        g_string_append_len(text, data, stop - data);
        g_string_append_unichar(
            text,
            byte < 0xa0 ? g_utf8_get_char(g_utf8_offset_to_pointer(extras, byte - 0x80)) : byte);
    }
    return g_string_free(g_string_append_len(text, data, end - data), FALSE);
}

/* Also drops the byte-order marks of UTF-8. Gives the new length. */
static gsize unify_line_ends(char *text)
{
    const char *from = text;
    while (g_str_has_prefix(from, "\xef\xbb\xbf"))
        from += 3;
    if (from == text && !strchr(text, '\r'))
        return strlen(text);
    char *to = text;
    while (*from) {
        if (*from != '\r') {
            *to++ = *from++;
            continue;
        }
        const gsize returns = strspn(from, "\r");
        from += returns;
        if (*from != '\n') {
            memset(to, '\n', returns);
            to += returns;
        }
    }
    *to = '\0';
    return to - text;
}

char *lenz_text_decode(const void *data, gsize size, gsize *length, GError **error)
{
    const char *bytes = size > 0 ? data : "";
    const Encoding wide = find_wide_encoding(bytes, size);
    g_autofree char *converted = NULL;
    if (wide.name)
        bytes = converted = g_convert(bytes + wide.mark_size, size - wide.mark_size, "UTF-8",
                                      wide.name, NULL, &size, NULL);
    /* Some programs pad a file with zeros, or end it with Ctrl+Z. */
    while (bytes && size > 0 && (bytes[size - 1] == '\0' || bytes[size - 1] == '\x1a'))
        size--;
    char *text = bytes && !memchr(bytes, '\0', size) ? narrow_to_utf8(bytes, size) : NULL;
    if (!text) {
        lenz_refuse(error, _("This is not a text file, or it is damaged."));
        return NULL;
    }
    const gsize text_length = unify_line_ends(text);
    if (length)
        *length = text_length;
    return text;
}

char *lenz_text_load(const char *path, gsize max_size, gsize *length, GError **error)
{
    g_autoptr(GBytes) bytes = lenz_file_read(path, max_size, error);
    if (!bytes)
        return NULL;
    char *text =
        lenz_text_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), length, error);
    if (!text)
        lenz_file_prefix_error(error, path, 0);
    return text;
}

char *lenz_text_decode_name(const char *data, gsize size)
{
    return g_strstrip(narrow_to_utf8(data, strnlen(data, size)));
}
