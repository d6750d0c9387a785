#include "study/transient/checkpoint.h"

#include "mesh/archive.h"
#include "study/block-file.h"

#include <string.h>

static const LenzBlockFormat format = {"LENZTIME", 1};

enum {
    BLOCK_PROGRESS,
    BLOCK_MESH,
    BLOCK_FIELD,
    BLOCK_AMPLITUDES,
    BLOCK_SLOPES,
    N_BLOCKS,
};

bool lenz_checkpoint_save(const LenzFolder *folder, const LenzProgress *progress,
                          const LenzTransientState *state, const double *linkage_slopes,
                          GError **error)
{
    const LenzSpace *space = state->h->space;
    g_autoptr(GVariant) mesh =
        g_variant_ref_sink(g_variant_new_variant(lenz_mesh_to_variant(space->mesh)));
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(LenzBlock));
    lenz_blocks_append(blocks, progress, sizeof *progress);
    lenz_blocks_append(blocks, g_variant_get_data(mesh), g_variant_get_size(mesh));
    lenz_blocks_append(blocks, state->h->values, space->n_dofs * sizeof(double));
    lenz_blocks_append(blocks, state->amplitudes, state->n_sources * sizeof(double));
    lenz_blocks_append(blocks, linkage_slopes, state->n_sources * sizeof(double));
    g_autofree char *path = lenz_folder_file(folder, LENZ_RESULT_CHECKPOINT);
    return lenz_block_file_save(path, &format, blocks, error);
}

static bool copy_block(GBytes *block, void *target, size_t size)
{
    if (g_bytes_get_size(block) != size)
        return false;
    memcpy(target, g_bytes_get_data(block, NULL), size);
    return true;
}

LenzCheckpoint *lenz_checkpoint_load(const LenzFolder *folder)
{
    g_autofree char *path = lenz_folder_file(folder, LENZ_RESULT_CHECKPOINT);
    g_autoptr(GPtrArray) blocks = lenz_block_file_load(path, &format, NULL);
    LenzProgress progress;
    if (!blocks || blocks->len != N_BLOCKS ||
        !copy_block(blocks->pdata[BLOCK_PROGRESS], &progress, sizeof progress) ||
        progress.n_steps < 0)
        return NULL;
    g_autoptr(GVariant) boxed = g_variant_ref_sink(
        g_variant_new_from_bytes(G_VARIANT_TYPE_VARIANT, blocks->pdata[BLOCK_MESH], FALSE));
    g_autoptr(GVariant) archive = g_variant_get_variant(boxed);
    LenzMesh *mesh = lenz_mesh_new_from_variant(archive, NULL);
    if (!mesh)
        return NULL;
    LenzCheckpoint *checkpoint = g_new(LenzCheckpoint, 1);
    *checkpoint = (LenzCheckpoint){progress, mesh, g_bytes_ref(blocks->pdata[BLOCK_FIELD]),
                                   g_bytes_ref(blocks->pdata[BLOCK_AMPLITUDES]),
                                   g_bytes_ref(blocks->pdata[BLOCK_SLOPES])};
    return checkpoint;
}

void lenz_checkpoint_free(LenzCheckpoint *checkpoint)
{
    lenz_mesh_unref(checkpoint->mesh);
    g_bytes_unref(checkpoint->h);
    g_bytes_unref(checkpoint->amplitudes);
    g_bytes_unref(checkpoint->linkage_slopes);
    g_free(checkpoint);
}

bool lenz_checkpoint_restore(const LenzCheckpoint *checkpoint, LenzTransientState *state,
                             double *linkage_slopes)
{
    const size_t per_source = state->n_sources * sizeof(double);
    return copy_block(checkpoint->h, state->h->values, state->h->space->n_dofs * sizeof(double)) &&
           copy_block(checkpoint->amplitudes, state->amplitudes, per_source) &&
           copy_block(checkpoint->linkage_slopes, linkage_slopes, per_source);
}
