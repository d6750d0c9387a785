#include "render/scene/model-scene.h"

#include "render/scene/colouring.h"
#include "render/scene/creases.h"
#include "render/scene/palette.h"

#include <glib/gi18n-lib.h>

#define MAX_KEYS 12
#define MAX_FAN 64 /* at a vertex with more triangles than this, each keeps its own normal */

static void get_corners(const LenzPreviewBody *body, LenzIndex triangle, LenzVec3 corners[3])
{
    for (int k = 0; k < 3; k++)
        corners[k] = body->points[body->triangles[triangle][k]];
}

/* The mean normal of the triangles at a vertex that join `own` without a crease. `next` chains
 * the corners (3 * triangle + k) at the vertex, from `first`. */
static LenzVec3 smooth_normal(const LenzVec3 *normals, const LenzIndex *next, LenzIndex first,
                              LenzVec3 own)
{
    LenzVec3 sum = {0};
    int count = 0;
    for (LenzIndex corner = first; corner != LENZ_NONE; corner = next[corner]) {
        const LenzVec3 normal = normals[corner / 3];
        if (++count > MAX_FAN)
            return own;
        if (lenz_vec3_dot(lenz_vec3_unit(normal), own) > LENZ_CREASE_COSINE)
            sum = lenz_vec3_add(sum, normal);
    }
    return lenz_vec3_unit(sum);
}

static void add_solid(LenzScene *scene, const LenzPreviewBody *body, LenzColour colour, int region)
{
    g_autofree LenzVec3 *normals = g_new(LenzVec3, body->n_triangles);
    g_autofree LenzIndex *firsts = g_new(LenzIndex, body->n_points);
    g_autofree LenzIndex *next = g_new(LenzIndex, 3 * (size_t)body->n_triangles);
    for (LenzIndex point = 0; point < body->n_points; point++)
        firsts[point] = LENZ_NONE;
    for (LenzIndex triangle = 0; triangle < body->n_triangles; triangle++) {
        LenzVec3 corners[3];
        get_corners(body, triangle, corners);
        normals[triangle] = lenz_triangle_normal(corners);
        for (int k = 0; k < 3; k++) {
            next[3 * triangle + k] = firsts[body->triangles[triangle][k]];
            firsts[body->triangles[triangle][k]] = 3 * triangle + k;
        }
    }
    for (LenzIndex corner = 0; corner < 3 * body->n_triangles; corner++) {
        const LenzIndex point = body->triangles[corner / 3][corner % 3];
        const LenzVec3 normal =
            smooth_normal(normals, next, firsts[point], lenz_vec3_unit(normals[corner / 3]));
        const LenzVertex vertex =
            lenz_scene_vertex(scene, body->points[point], normal, colour, region);
        g_array_append_val(scene->solid, vertex);
    }
}

static void add_body(LenzScene *scene, const LenzPreviewBody *body, LenzColour colour, int region)
{
    if (colour.a == 1)
        add_solid(scene, body, colour, region);
    for (LenzIndex triangle = 0; colour.a < 1 && triangle < body->n_triangles; triangle++) {
        LenzVec3 corners[3];
        get_corners(body, triangle, corners);
        lenz_scene_add_glass(scene, corners, colour, region);
    }
    for (LenzIndex i = 0; i < body->n_creases; i++)
        lenz_scene_add_outline(scene, body->points[body->creases[i][0]],
                               body->points[body->creases[i][1]], region);
}

/* The corners of a side of the box, in order around it. */
static void get_side(LenzBox box, int side, LenzVec3 corners[4])
{
    const int axis = side / 2, u = (axis + 1) % 3, v = (axis + 2) % 3;
    for (int k = 0; k < 4; k++) {
        corners[k] = side % 2 ? box.max : box.min;
        corners[k].at[u] = (k == 1 || k == 2 ? box.max : box.min).at[u];
        corners[k].at[v] = (k >= 2 ? box.max : box.min).at[v];
    }
}

/* An ordinary wall is only a faint frame. Any other is tinted and explained. */
static void add_walls(LenzScene *scene, const LenzProject *project, LenzBox box, bool framed)
{
    const char *const names[2][2] = {
        [LENZ_FLUX_PARALLEL] = {NULL, _("Mirror plane, flux parallel")},
        [LENZ_FLUX_NORMAL] = {_("Wall, flux normal"), _("Mirror plane, flux normal")},
    };
    const LenzColour frame = lenz_colour_with_alpha(lenz_colour_hex(LENZ_PAINT_GHOST), 0.25);
    bool explained[2][2] = {0};
    for (int side = 0; side < LENZ_WALL_COUNT; side++) {
        const LenzWall wall = project->walls[side];
        const char *name = names[wall.flux][wall.mirror];
        const LenzColour tint = lenz_colour_hex(
            wall.flux == LENZ_FLUX_NORMAL ? LENZ_PAINT_FLUX_NORMAL : LENZ_PAINT_FLUX_PARALLEL);
        LenzVec3 corners[4];
        get_side(box, side, corners);
        for (int k = 0; k < 4 && (name || framed); k++)
            lenz_scene_add_segment(scene, corners[k], corners[(k + 1) % 4], name ? tint : frame,
                                   name ? 1.5 : 1, LENZ_NO_REGION);
        if (!name)
            continue;
        const LenzColour glass = lenz_colour_with_alpha(tint, 0.1);
        lenz_scene_add_glass(scene, corners, glass, LENZ_NO_REGION);
        lenz_scene_add_glass(scene, (LenzVec3[]){corners[0], corners[2], corners[3]}, glass,
                             LENZ_NO_REGION);
        if (!explained[wall.flux][wall.mirror])
            lenz_scene_add_key(scene, tint, name);
        explained[wall.flux][wall.mirror] = true;
    }
}

void lenz_scene_add_probes(LenzScene *scene, const LenzProject *project)
{
    const LenzColour colour = lenz_colour_hex(LENZ_PAINT_PROBE);
    for (int i = 0; i < project->probe_count; i++) {
        const LenzProbe *probe = &project->probes[i];
        lenz_scene_add_pin(scene, probe->from, colour, probe->name, false);
        if (probe->points > 1)
            lenz_scene_add_segment(scene, probe->from, probe->to, colour, 2.5, LENZ_NO_REGION);
    }
}

static void add_alerts(LenzScene *scene, const GArray *alerts)
{
    static const guint32 colours[] = {
        [LENZ_SEVERITY_NOTE] = LENZ_PAINT_NOTE,
        [LENZ_SEVERITY_WARNING] = LENZ_PAINT_WARNING,
        [LENZ_SEVERITY_ERROR] = LENZ_PAINT_ERROR,
    };
    /* The gravest come first in the list, and go on top. */
    for (guint i = alerts->len; i-- > 0;) {
        const LenzAlert *alert = &g_array_index(alerts, LenzAlert, i);
        lenz_scene_add_pin(scene, alert->place, lenz_colour_hex(colours[alert->severity]), NULL,
                           true);
    }
}

static LenzBox join_body(LenzBox box, const LenzPreviewBody *body)
{
    return body->n_triangles > 0 ? lenz_box_join(box, (LenzBox){body->min, body->max}) : box;
}

static void wrap_bodies(LenzHull *hull, const LenzPreview *preview, LenzVec3 centre)
{
    lenz_hull_init(hull, centre);
    for (guint i = 0; i < preview->n_bodies; i++) {
        const LenzPreviewBody *body = &preview->bodies[i];
        for (LenzIndex point = 0; point < body->n_points; point++)
            lenz_hull_include(hull, body->points[point]);
    }
}

static bool is_empty(LenzBox box)
{
    return !(box.min.x <= box.max.x && lenz_box_diagonal(box) > 0);
}

LenzScene *lenz_model_scene_new(const LenzProject *project, const LenzPreview *preview,
                                const GArray *alerts)
{
    const bool has_domain = preview->domain.n_triangles > 0;
    LenzBox bodies = lenz_box_empty();
    for (guint i = 0; i < preview->n_bodies; i++)
        bodies = join_body(bodies, &preview->bodies[i]);
    const LenzBox air = has_domain ? join_body(lenz_box_empty(), &preview->domain)
                                   : (LenzBox){preview->air_min, preview->air_max};
    const bool has_air = !is_empty(air) && (has_domain || !is_empty(bodies));
    LenzBox focus = has_air && (is_empty(bodies) || project->grid.present) ? air : bodies;
    if (is_empty(focus))
        focus = (LenzBox){lenz_vec3(-0.1, -0.1, -0.1), lenz_vec3(0.1, 0.1, 0.1)};
    LenzScene *scene = lenz_scene_new(focus, has_air ? air : focus);
    if (!is_empty(bodies) && !project->grid.present)
        wrap_bodies(&scene->hull, preview, lenz_box_center(bodies));

    for (int i = 0; i < (int)preview->n_bodies; i++) {
        const LenzColour colour = lenz_region_colour(project, i + 1);
        add_body(scene, &preview->bodies[i], colour, i + 1);
        if (i < MAX_KEYS && preview->bodies[i].n_triangles > 0)
            lenz_scene_add_key(scene, colour, project->bodies[i].name);
    }
    const LenzColour glass = lenz_colour_with_alpha(lenz_colour_hex(LENZ_PAINT_GHOST), 0.08);
    add_body(scene, &preview->domain, is_empty(bodies) ? lenz_region_colour(project, 0) : glass, 0);
    if (has_air)
        add_walls(scene, project, air, !has_domain);
    lenz_scene_add_probes(scene, project);
    if (alerts)
        add_alerts(scene, alerts);
    return scene;
}
