#include "geometry/cache.h"

#include "base/files.h"
#include "geometry/bodies/file.h"
#include "geometry/helper.h"

/* A table that grows beyond this is emptied, which bounds the memory of a long session. */
enum {
    MAX_ENTRIES = 64
};

struct LenzGeometryCache {
    GMutex lock;         /* of the tables; not held while reading or waiting */
    GHashTable *files;   /* from path to LenzGeometryFile */
    GHashTable *replies; /* from checksum to GVariant */
};

LenzGeometryCache *lenz_geometry_cache_new(void)
{
    LenzGeometryCache *cache = g_atomic_rc_box_new0(LenzGeometryCache);
    g_mutex_init(&cache->lock);
    cache->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                         (GDestroyNotify)lenz_geometry_file_unref);
    cache->replies =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_variant_unref);
    return cache;
}

LenzGeometryCache *lenz_geometry_cache_ref(LenzGeometryCache *cache)
{
    return g_atomic_rc_box_acquire(cache);
}

static void clear_cache(void *data)
{
    LenzGeometryCache *cache = data;
    g_mutex_clear(&cache->lock);
    g_hash_table_unref(cache->files);
    g_hash_table_unref(cache->replies);
}

void lenz_geometry_cache_unref(LenzGeometryCache *cache)
{
    if (cache)
        g_atomic_rc_box_release_full(cache, clear_cache);
}

static void remember(LenzGeometryCache *cache, GHashTable *table, const char *key, void *value)
{
    g_mutex_lock(&cache->lock);
    if (g_hash_table_size(table) >= MAX_ENTRIES)
        g_hash_table_remove_all(table);
    g_hash_table_insert(table, g_strdup(key), value);
    g_mutex_unlock(&cache->lock);
}

LenzGeometryFile *lenz_geometry_cache_load(LenzGeometryCache *cache, const char *path,
                                           GCancellable *cancellable, GError **error)
{
    g_autofree char *stamp = lenz_file_stamp(path);
    g_mutex_lock(&cache->lock);
    LenzGeometryFile *file = g_hash_table_lookup(cache->files, path);
    file = file && g_str_equal(file->stamp, stamp) ? g_atomic_rc_box_acquire(file) : NULL;
    g_mutex_unlock(&cache->lock);
    if (file)
        return file;

    file = lenz_geometry_file_read(path, g_steal_pointer(&stamp), cancellable, error);
    if (file)
        remember(cache, cache->files, path, g_atomic_rc_box_acquire(file));
    return file;
}

GVariant *lenz_geometry_cache_call_cad(LenzGeometryCache *cache, GVariant *request,
                                       const char *stamps, GCancellable *cancellable,
                                       GError **error)
{
    g_autoptr(GVariant) owned = g_variant_ref_sink(request);
    g_autofree char *checksum = g_compute_checksum_for_data(
        G_CHECKSUM_SHA256, g_variant_get_data(owned), g_variant_get_size(owned));
    g_autofree char *key = g_strconcat(checksum, stamps, NULL);
    g_mutex_lock(&cache->lock);
    GVariant *reply = g_hash_table_lookup(cache->replies, key);
    reply = reply ? g_variant_ref(reply) : NULL;
    g_mutex_unlock(&cache->lock);
    if (reply)
        return reply;

    reply = lenz_helper_call("lenz-cad", owned, LENZ_CAD_REPLY, LENZ_HELPER_CPU_SECONDS,
                             cancellable, error);
    if (reply)
        remember(cache, cache->replies, key, g_variant_ref(reply));
    return reply;
}
