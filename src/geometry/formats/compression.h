/* Unpacks compressed data. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    LENZ_CODEC_NONE,
    LENZ_CODEC_ZLIB,
    LENZ_CODEC_LZ4,
    LENZ_CODEC_LZMA,
} LenzCodec;

/* Appends a block that must unpack to exactly `plain_size` bytes. A size that no block of this
 * length can have is refused before memory is taken. */
bool lenz_unpack_block(LenzCodec codec, const guint8 *packed, gsize packed_size, gsize plain_size,
                       GByteArray *out);

bool lenz_is_gzip(const void *data, gsize size);

/* NULL if the data are damaged or unpack to more than `max_size`. */
GByteArray *lenz_gunzip(const void *data, gsize size, gsize max_size);
