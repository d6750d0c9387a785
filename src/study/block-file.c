#include "study/block-file.h"

#include "base/atomic-file.h"
#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);

#define WORD sizeof(uint64_t)

/* FNV-1a on words, with a rotation so that the high bits reach the low ones. A last incomplete
 * word counts as padded with zeros. */
static uint64_t add_to_checksum(uint64_t sum, const void *data, size_t size)
{
    for (size_t at = 0; at < size; at += WORD) {
        uint64_t word = 0;
        if (size - at >= WORD)
            memcpy(&word, (const char *)data + at, WORD);
        else
            memcpy(&word, (const char *)data + at, size - at);
        sum = ((sum << 23 | sum >> 41) ^ word) * UINT64_C(0x100000001b3);
    }
    return sum;
}

static size_t padding(size_t size)
{
    return (WORD - size % WORD) % WORD;
}

static void put(FILE *stream, const void *data, size_t size, uint64_t *sum)
{
    static const char zeros[WORD];
    if (size == 0)
        return;
    fwrite(data, 1, size, stream);
    fwrite(zeros, 1, padding(size), stream);
    *sum = add_to_checksum(*sum, data, size);
}

void lenz_blocks_append(GArray *blocks, const void *data, size_t size)
{
    const LenzBlock block = {data, size};
    g_array_append_val(blocks, block);
}

bool lenz_block_file_save(const char *path, const LenzBlockFormat *format, const GArray *blocks,
                          GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    uint64_t sum = 0;
    put(file->stream, format->magic, WORD, &sum);
    put(file->stream, &format->version, WORD, &sum);
    for (guint i = 0; i < blocks->len; i++) {
        const LenzBlock *block = &g_array_index(blocks, LenzBlock, i);
        const uint64_t size = block->size;
        put(file->stream, &size, WORD, &sum);
        put(file->stream, block->data, block->size, &sum);
    }
    fwrite(&sum, WORD, 1, file->stream);
    return lenz_atomic_file_commit(file, error);
}

void lenz_block_file_set_damaged(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    lenz_refuse(error, _("The result file “%s” is damaged. Solve the project again."), name);
}

void lenz_block_file_set_too_new(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    lenz_refuse(error, _("“%s” was written by a newer version of Lenz. Update Lenz to open it."),
                name);
}

/* The blocks between the two words of the header and the checksum, or NULL. */
static GPtrArray *split(GBytes *contents)
{
    const uint64_t *words = g_bytes_get_data(contents, NULL);
    const size_t end = g_bytes_get_size(contents) / WORD - 1;
    if (add_to_checksum(0, words, end * WORD) != words[end])
        return NULL;
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (size_t at = 2; at < end;) {
        const uint64_t size = words[at++];
        if (size > (end - at) * WORD)
            return NULL;
        g_ptr_array_add(blocks, g_bytes_new_from_bytes(contents, at * WORD, size));
        at += (size + padding(size)) / WORD;
    }
    return g_steal_pointer(&blocks);
}

GPtrArray *lenz_block_file_load(const char *path, const LenzBlockFormat *format, GError **error)
{
    char *data = NULL;
    gsize size = 0;
    g_autoptr(GError) cause = NULL;
    if (!g_file_get_contents(path, &data, &size, &cause)) {
        lenz_refuse(error, "%s", cause->message);
        return NULL;
    }
    g_autoptr(GBytes) contents = g_bytes_new_take(data, size);
    const uint64_t *words = g_bytes_get_data(contents, NULL);
    const bool is_ours = size >= 3 * WORD && memcmp(data, format->magic, WORD) == 0;
    if (is_ours && words[1] > format->version) {
        lenz_block_file_set_too_new(path, error);
        return NULL;
    }
    GPtrArray *blocks = is_ours && size % WORD == 0 ? split(contents) : NULL;
    if (!blocks)
        lenz_block_file_set_damaged(path, error);
    return blocks;
}
