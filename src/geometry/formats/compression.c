#include "geometry/formats/compression.h"

#define ZLIB_CONST
#include <lz4.h>
#include <lzma.h>
#include <string.h>
#include <zlib.h>

/* LZMA reaches about 7000 on constant data, and the others less. */
#define MAX_RATIO 8192
#define MAX_LZMA_MEMORY ((uint64_t)256 << 20)

bool lenz_unpack_block(LenzCodec codec, const guint8 *packed, gsize packed_size, gsize plain_size,
                       GByteArray *out)
{
    if (plain_size == 0)
        return true;
    if (plain_size / MAX_RATIO > packed_size || packed_size > G_MAXINT ||
        plain_size > (gsize)G_MAXINT - out->len)
        return false;
    g_byte_array_set_size(out, out->len + plain_size);
    guint8 *plain = out->data + out->len - plain_size;

    if (codec == LENZ_CODEC_LZ4)
        return LZ4_decompress_safe((const char *)packed, (char *)plain, (int)packed_size,
                                   (int)plain_size) == (int)plain_size;
    if (codec == LENZ_CODEC_LZMA) {
        uint64_t memory = MAX_LZMA_MEMORY;
        size_t read = 0, written = 0;
        return lzma_stream_buffer_decode(&memory, 0, NULL, packed, &read, packed_size, plain,
                                         &written, plain_size) == LZMA_OK &&
               written == plain_size;
    }
    uLongf written = plain_size;
    return uncompress(plain, &written, packed, packed_size) == Z_OK && written == plain_size;
}

bool lenz_is_gzip(const void *data, gsize size)
{
    return size >= 3 && memcmp(data, "\x1f\x8b\x08", 3) == 0;
}

GByteArray *lenz_gunzip(const void *data, gsize size, gsize max_size)
{
    const int with_gzip_header = 16;
    z_stream stream = {.next_in = data, .avail_in = (uInt)size};
    if (inflateInit2(&stream, MAX_WBITS + with_gzip_header) != Z_OK)
        return NULL;
    g_autoptr(GByteArray) out = g_byte_array_new();
    int status = Z_OK;
    while (status == Z_OK && out->len <= max_size) {
        guint8 chunk[16384];
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        g_byte_array_append(out, chunk, sizeof chunk - stream.avail_out);
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END ? g_steal_pointer(&out) : NULL;
}
