#include "geometry/formats/vtk-array.h"

#include <glib/gi18n-lib.h>

/* Stored bytes. Base64 is decoded in groups of four letters, because some writers pad between the
 * header and the data and others do not. */
typedef struct {
    const char *at, *end;
    bool is_base64;
    guint8 group[3];
    int next, size;
} Stream;

static bool decode_group(Stream *stream)
{
    char letters[4];
    for (int count = 0; count < 4; stream->at++) {
        if (stream->at == stream->end)
            return false;
        if (!g_ascii_isspace(*stream->at))
            letters[count++] = *stream->at;
    }
    int state = 0;
    guint save = 0;
    stream->next = 0;
    stream->size = (int)g_base64_decode_step(letters, 4, stream->group, &state, &save);
    return stream->size > 0;
}

static bool take(Stream *stream, guint64 size, GByteArray *out)
{
    if (size > (guint64)(stream->end - stream->at) + (stream->size - stream->next))
        return false;
    g_byte_array_set_size(out, 0);
    if (!stream->is_base64) {
        g_byte_array_append(out, (const guint8 *)stream->at, size);
        stream->at += size;
        return true;
    }
    g_byte_array_set_size(out, size);
    for (guint64 i = 0; i < size; i++) {
        if (stream->next == stream->size && !decode_group(stream))
            return false;
        out->data[i] = stream->group[stream->next++];
    }
    return true;
}

static LenzScanner scan_bytes(const GByteArray *bytes, const LenzVtkEncoding *encoding)
{
    LenzScanner scanner = lenz_scanner(bytes->len ? (const char *)bytes->data : "", bytes->len);
    scanner.binary = true;
    scanner.big_endian = encoding->big_endian;
    return scanner;
}

static bool take_size(Stream *stream, const LenzVtkEncoding *encoding, guint64 *size)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    if (!take(stream, lenz_number_size(encoding->header_type), bytes))
        return false;
    g_auto(LenzScanner) scanner = scan_bytes(bytes, encoding);
    *size = lenz_scan_long(&scanner, encoding->header_type);
    return lenz_scan_ok(&scanner);
}

/* The header: the number of blocks, their size, that of the last if it differs, and each packed
 * size. */
static bool unpack(Stream *stream, const LenzVtkEncoding *encoding, GByteArray *out)
{
    guint64 blocks, block_size, last_size;
    g_autoptr(GByteArray) header = g_byte_array_new();
    g_autoptr(GByteArray) packed = g_byte_array_new();
    if (!take_size(stream, encoding, &blocks) || !take_size(stream, encoding, &block_size) ||
        !take_size(stream, encoding, &last_size) ||
        !take(stream, blocks * lenz_number_size(encoding->header_type), header))
        return false;
    g_auto(LenzScanner) sizes = scan_bytes(header, encoding);
    for (guint64 i = 0; i < blocks; i++)
        if (!take(stream, lenz_scan_long(&sizes, encoding->header_type), packed) ||
            !lenz_unpack_block(encoding->codec, packed->data, packed->len,
                               i + 1 == blocks && last_size > 0 ? last_size : block_size, out))
            return false;
    return true;
}

static bool decode(LenzVtkArray *array, const LenzVtkEncoding *encoding)
{
    Stream stream = {
        .at = array->text->str, .end = array->text->str + array->text->len, .is_base64 = true};
    if (array->storage == LENZ_VTK_APPENDED) {
        if (array->offset >= encoding->appended.length)
            return false;
        stream.at = encoding->appended.text + array->offset;
        stream.end = encoding->appended.text + encoding->appended.length;
        stream.is_base64 = encoding->appended_is_base64;
    }
    guint64 size;
    if (encoding->codec != LENZ_CODEC_NONE)
        return unpack(&stream, encoding, array->bytes);
    return take_size(&stream, encoding, &size) && take(&stream, size, array->bytes);
}

LenzScanner lenz_vtk_array_open(LenzVtkArray *array, const LenzVtkEncoding *encoding)
{
    if (array->storage == LENZ_VTK_ASCII)
        return lenz_scanner(array->text->str, array->text->len);
    array->bytes = g_byte_array_new();
    const bool decoded = decode(array, encoding);
    LenzScanner scanner = scan_bytes(array->bytes, encoding);
    if (!decoded)
        lenz_scan_fail(&scanner, _("The data of the array “%s” are damaged or cut short."),
                       array->name);
    return scanner;
}

void lenz_vtk_array_free(LenzVtkArray *array)
{
    g_free(array->name);
    g_string_free(array->text, TRUE);
    g_clear_pointer(&array->bytes, g_byte_array_unref);
    g_free(array);
}
