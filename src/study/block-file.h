/*
 * The container of the binary files in a result folder: 8 bytes that name the kind of file, a
 * version, a sequence of blocks and a checksum. A block is its length and its bytes, padded to a
 * multiple of 8. Numbers are 64 bits wide and little-endian.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char magic[9];
    uint64_t version;
} LenzBlockFormat;

typedef struct {
    const void *data;
    size_t size;
} LenzBlock;

/* Writes an array of LenzBlock atomically. */
bool lenz_block_file_save(const char *path, const LenzBlockFormat *format, const GArray *blocks,
                          GError **error);

/* The blocks as an array of GBytes, each aligned to 8 bytes. Refuses a newer or damaged file. */
GPtrArray *lenz_block_file_load(const char *path, const LenzBlockFormat *format, GError **error);

void lenz_blocks_append(GArray *blocks, const void *data, size_t size);

/* The two errors for a file of a result folder that cannot be understood. */
void lenz_block_file_set_too_new(const char *path, GError **error);
void lenz_block_file_set_damaged(const char *path, GError **error);
