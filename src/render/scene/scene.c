#include "render/scene/scene.h"

#include <glib/gi18n-lib.h>

#define MAX_KEYS 12

static void clear_pin(void *pin)
{
    g_free(((LenzPin *)pin)->text);
}

static void clear_key(void *key)
{
    g_free(((LenzLegendKey *)key)->text);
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
    scene->segments = array_new(sizeof(LenzSceneSegment), NULL);
    scene->arrows = array_new(sizeof(LenzArrow), NULL);
    scene->pins = array_new(sizeof(LenzPin), clear_pin);
    scene->legend.keys = array_new(sizeof(LenzLegendKey), clear_key);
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

LenzTriangle lenz_scene_triangle(const LenzScene *scene, guint index)
{
    const LenzVertex *corners = &g_array_index(scene->solid, LenzVertex, 3 * index);
    return (LenzTriangle){{lenz_scene_point(scene, &corners[0]),
                           lenz_scene_point(scene, &corners[1]),
                           lenz_scene_point(scene, &corners[2])}};
}

void lenz_scene_add_glass(LenzScene *scene, const LenzTriangle *triangle, LenzColour colour,
                          int region)
{
    const LenzVec3 normal = lenz_vec3_unit(lenz_triangle_normal(triangle));
    for (int i = 0; i < 3; i++) {
        const LenzVertex vertex = lenz_scene_vertex(scene, triangle->at[i], normal, colour, region);
        g_array_append_val(scene->glass, vertex);
    }
}

void lenz_scene_add_segment(LenzScene *scene, LenzVec3 from, LenzVec3 to, LenzColour colour,
                            double width, int region)
{
    LenzSceneSegment segment = {.width = (float)width, .region = (float)region};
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
    const LenzLegendKey key = {colour, g_strdup(text)};
    g_array_append_val(scene->legend.keys, key);
}

void lenz_scene_limit_keys(LenzScene *scene)
{
    GArray *keys = scene->legend.keys;
    if (keys->len <= MAX_KEYS)
        return;
    /* Translators: the last line of a list of bodies. The number is at least 2. */
    g_autofree char *rest = g_strdup_printf(_("and %u more"), keys->len - (MAX_KEYS - 1));
    g_array_set_size(keys, MAX_KEYS - 1);
    lenz_scene_add_key(scene, (LenzColour){0}, rest);
}

bool lenz_scene_pick(const LenzScene *scene, LenzRay ray, LenzSceneHit *hit)
{
    /* Only the stretch near the scene, since a distant start would cost digits. */
    const double size = lenz_box_diagonal(scene->extent);
    const double away = lenz_vec3_distance(ray.origin, lenz_box_center(scene->extent));
    const LenzVec3 start = lenz_vec3_add_scaled(ray.origin, fmax(away - size, 0), ray.direction);
    const LenzVec3 end = lenz_vec3_add_scaled(start, 2 * size, ray.direction);
    double nearest = INFINITY;
    for (guint i = 0; i < scene->solid->len / 3; i++) {
        const LenzTriangle triangle = lenz_scene_triangle(scene, i);
        double share;
        if (!lenz_triangle_crossing(&triangle, start, end, 0, &share) || share >= nearest)
            continue;
        nearest = share;
        hit->point = lenz_vec3_add_scaled(start, share * 2 * size, ray.direction);
        hit->region = (int)g_array_index(scene->solid, LenzVertex, 3 * i).region;
        hit->cell = scene->cells->len ? g_array_index(scene->cells, LenzIndex, i) : LENZ_NONE;
    }
    return isfinite(nearest);
}
