#include "render/scene/scene.h"

#define DRAFT_TRIANGLES 40000

static void clear_pin(void *pin)
{
    g_free(((LenzPin *)pin)->text);
}

static void clear_key(void *key)
{
    g_free(((LenzKey *)key)->text);
}

static GArray *array_new(guint element_size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, FALSE, element_size);
    g_array_set_clear_func(array, clear);
    return array;
}

LenzScene *lenz_scene_new(LenzBox focus, LenzBox extent)
{
    LenzScene *scene = g_atomic_rc_box_new0(LenzScene);
    scene->origin = lenz_box_center(focus);
    scene->focus = focus;
    lenz_hull_init_box(&scene->hull, focus);
    scene->extent = lenz_box_join(focus, extent);
    scene->solid = array_new(sizeof(LenzVertex), NULL);
    scene->cells = array_new(sizeof(LenzIndex), NULL);
    scene->draft = array_new(sizeof(LenzVertex), NULL);
    scene->glass = array_new(sizeof(LenzVertex), NULL);
    scene->segments = array_new(sizeof(LenzSegment), NULL);
    scene->arrows = array_new(sizeof(LenzArrow), NULL);
    scene->pins = array_new(sizeof(LenzPin), clear_pin);
    scene->legend.keys = array_new(sizeof(LenzKey), clear_key);
    scene->legend.scale = (LenzScale){0, 1, false};
    return scene;
}

LenzScene *lenz_scene_ref(LenzScene *scene)
{
    return g_atomic_rc_box_acquire(scene);
}

static void clear_scene(void *data)
{
    LenzScene *scene = data;
    GArray *arrays[] = {scene->solid,    scene->cells,  scene->draft, scene->glass,
                        scene->segments, scene->arrows, scene->pins,  scene->legend.keys};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_free(scene->legend.title);
    g_free(scene->legend.unit);
    g_free(scene->legend.remark);
}

void lenz_scene_unref(LenzScene *scene)
{
    if (scene)
        g_atomic_rc_box_release_full(scene, clear_scene);
}

LenzVertex lenz_scene_vertex(const LenzScene *scene, LenzVec3 point, LenzVec3 normal,
                             LenzColour colour, int region)
{
    LenzVertex vertex = {.edge = {1, 1, 1}, .region = (float)region};
    lenz_floats_set(vertex.position, lenz_vec3_sub(point, scene->origin));
    for (int d = 0; d < 3; d++)
        vertex.normal[d] = (int8_t)(127 * normal.at[d]);
    lenz_colour_pack(vertex.colour, colour);
    return vertex;
}

LenzVec3 lenz_scene_point(const LenzScene *scene, const LenzVertex *vertex)
{
    return lenz_vec3_add(scene->origin, lenz_floats_get(vertex->position));
}

void lenz_scene_add_glass(LenzScene *scene, const LenzVec3 corners[3], LenzColour colour,
                          int region)
{
    const LenzVec3 normal = lenz_vec3_unit(lenz_triangle_normal(corners));
    for (int i = 0; i < 3; i++) {
        const LenzVertex vertex = lenz_scene_vertex(scene, corners[i], normal, colour, region);
        g_array_append_val(scene->glass, vertex);
    }
}

void lenz_scene_add_segment(LenzScene *scene, LenzVec3 from, LenzVec3 to, LenzColour colour,
                            double width, int region)
{
    LenzSegment segment = {.width = (float)width, .region = (float)region};
    lenz_floats_set(segment.from, lenz_vec3_sub(from, scene->origin));
    lenz_floats_set(segment.to, lenz_vec3_sub(to, scene->origin));
    lenz_colour_pack(segment.colour, colour);
    g_array_append_val(scene->segments, segment);
}

void lenz_scene_add_outline(LenzScene *scene, LenzVec3 from, LenzVec3 to, int region)
{
    lenz_scene_add_segment(scene, from, to, (LenzColour){0}, 1.2, region);
}

void lenz_scene_add_arrow(LenzScene *scene, LenzVec3 centre, LenzPhasor3 direction, double length,
                          LenzColour colour)
{
    LenzArrow arrow = {.length = (float)length};
    lenz_floats_set(arrow.centre, lenz_vec3_sub(centre, scene->origin));
    lenz_floats_set(arrow.re, direction.re);
    lenz_floats_set(arrow.im, direction.im);
    lenz_colour_pack(arrow.colour, colour);
    g_array_append_val(scene->arrows, arrow);
}

void lenz_scene_add_pin(LenzScene *scene, LenzVec3 place, LenzColour colour, const char *text,
                        bool alert)
{
    const LenzPin pin = {place, colour, g_strdup(text), alert};
    g_array_append_val(scene->pins, pin);
}

void lenz_scene_add_key(LenzScene *scene, LenzColour colour, const char *text)
{
    const LenzKey key = {colour, g_strdup(text)};
    g_array_append_val(scene->legend.keys, key);
}

/* How far along the ray it meets the triangle, or infinity (Möller and Trumbore). */
static double meet_triangle(LenzRay ray, const LenzVertex corners[3])
{
    const LenzVec3 first = lenz_floats_get(corners[0].position);
    const LenzVec3 side_u = lenz_vec3_sub(lenz_floats_get(corners[1].position), first);
    const LenzVec3 side_v = lenz_vec3_sub(lenz_floats_get(corners[2].position), first);
    const LenzVec3 offset = lenz_vec3_sub(ray.origin, first);
    const LenzVec3 p = lenz_vec3_cross(ray.direction, side_v), q = lenz_vec3_cross(offset, side_u);
    const double inverse = 1 / lenz_vec3_dot(side_u, p);
    const double u = inverse * lenz_vec3_dot(offset, p);
    const double v = inverse * lenz_vec3_dot(ray.direction, q);
    const double along = inverse * lenz_vec3_dot(side_v, q);
    return u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9 && along > 0 ? along : INFINITY;
}

bool lenz_scene_pick(const LenzScene *scene, LenzRay ray, LenzSceneHit *hit)
{
    const LenzRay local = {lenz_vec3_sub(ray.origin, scene->origin), ray.direction};
    double nearest = INFINITY;
    for (guint i = 0; i < scene->solid->len / 3; i++) {
        const LenzVertex *corners = &g_array_index(scene->solid, LenzVertex, 3 * i);
        const double along = meet_triangle(local, corners);
        if (along >= nearest)
            continue;
        nearest = along;
        hit->point = lenz_vec3_add_scaled(ray.origin, along, ray.direction);
        hit->region = (int)corners->region;
        hit->cell = scene->cells->len ? g_array_index(scene->cells, LenzIndex, i) : LENZ_NONE;
    }
    return isfinite(nearest);
}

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
