#include "render/scene/draft.h"

#define DRAFT_TRIANGLES 40000

static guint32 cluster_of(const LenzVertex *vertex, float inverse_size)
{
    guint32 key = 0;
    for (int d = 0; d < 3; d++)
        key = key * 1021 + (guint32)(gint64)(vertex->position[d] * inverse_size + 1e5f);
    return key;
}

/* Merges the vertices within each small cube into the first of them, and keeps the triangles that
 * still have three corners. Gives up, with false, once there are too many. */
static bool cluster_triangles(LenzScene *scene, double size)
{
    const float inverse_size = (float)(1 / size);
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    g_array_set_size(scene->draft, 0);
    for (guint i = 0; i < scene->solid->len; i += 3) {
        LenzVertex *corners = &g_array_index(scene->solid, LenzVertex, i);
        guint32 keys[3];
        for (int k = 0; k < 3; k++)
            keys[k] = cluster_of(&corners[k], inverse_size);
        if (keys[0] == keys[1] || keys[1] == keys[2] || keys[0] == keys[2])
            continue;
        for (int k = 0; k < 3; k++) {
            const LenzVertex *first = g_hash_table_lookup(firsts, GUINT_TO_POINTER(keys[k]));
            if (!first)
                g_hash_table_insert(firsts, GUINT_TO_POINTER(keys[k]), &corners[k]);
            LenzVertex moved = corners[k];
            if (first)
                memcpy(moved.position, first->position, sizeof moved.position);
            g_array_append_val(scene->draft, moved);
        }
        if (scene->draft->len > 3 * DRAFT_TRIANGLES)
            return false;
    }
    return true;
}

void lenz_scene_make_draft(LenzScene *scene)
{
    if (scene->solid->len <= 3 * DRAFT_TRIANGLES)
        return;
    double size = lenz_box_diagonal(scene->focus) / 200;
    while (!cluster_triangles(scene, size))
        size *= 1.5;
}
