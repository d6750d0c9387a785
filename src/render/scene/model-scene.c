#include "render/scene/model-scene.h"

#include "render/scene/body-surface.h"
#include "render/scene/palette.h"
#include "render/scene/probes.h"
#include "render/scene/region-colour.h"

#include <glib/gi18n-lib.h>

/* As shares of the model's size. */
#define ROUNDING 1e-7
#define LAYER 1e-4    /* how far a body's section lies behind that of the next */
#define MAX_LAYERS 20 /* with more bodies the layers are thinner */

/* What one body or the domain is drawn with. */
typedef struct {
    LenzScene *scene;
    const LenzCut *cut;
    LenzBox air;
    /* Sections lie this far behind their planes. Where bodies overlap the later one wins, so its
     * section must be in front. */
    double depth;
} Easel;

static void clip(const Easel *easel, LenzBodySurface *surface, LenzPlane plane)
{
    plane.offset -= easel->depth;
    lenz_body_surface_clip(surface, plane);
}

/* Lists the walls through which the body sticks out, and gives their number. */
static int find_pierced_walls(const Easel *easel, const LenzPreviewBody *body,
                              LenzPlane walls[LENZ_WALL_COUNT])
{
    const double slack = LAYER * lenz_box_diagonal(easel->scene->focus);
    int count = 0;
    for (int side = 0; side < LENZ_WALL_COUNT; side++) {
        const double sign = side % 2 ? 1 : -1;
        const LenzPlane wall = {lenz_vec3_scale(sign, lenz_axis_direction(side / 2)),
                                sign * lenz_box_side(easel->air, side)};
        if (lenz_plane_height(wall, side % 2 ? body->max : body->min) > slack)
            walls[count++] = wall;
    }
    return count;
}

/* What lies beyond the walls is not solved, and is only glass. Returns whether anything does. */
static bool add_body(const Easel *easel, const LenzPreviewBody *body, LenzColour colour, int region)
{
    if (body->n_triangles == 0)
        return false;
    g_autoptr(LenzBodySurface) surface = lenz_body_surface_new(body);
    if (easel->cut->active)
        clip(easel, surface, lenz_cut_plane(easel->cut));
    LenzPlane walls[LENZ_WALL_COUNT];
    const int n_walls = find_pierced_walls(easel, body, walls);
    if (n_walls > 0)
        lenz_body_surface_add_faces(surface, easel->scene, lenz_colour_with_alpha(colour, 0.11),
                                    region);
    for (int i = 0; i < n_walls; i++)
        clip(easel, surface, walls[i]);
    lenz_body_surface_add_faces(surface, easel->scene, colour, region);
    lenz_body_surface_add_outline(surface, easel->scene, region);
    return n_walls > 0;
}

static void add_bodies(Easel easel, const LenzProject *project, const LenzPreview *preview)
{
    const int count = (int)preview->n_bodies;
    const double layer =
        LAYER * lenz_box_diagonal(easel.scene->focus) * MAX_LAYERS / MAX(count, MAX_LAYERS);
    const double least_depth = easel.depth;
    bool sticks_out = false;
    for (int i = 0; i < count; i++) {
        /* The lead of a coil is part of it, and takes its colour. */
        const LenzColour colour = lenz_region_colour(project, preview->bodies[i].region);
        easel.depth = least_depth + (count - 1 - i) * layer;
        sticks_out |= add_body(&easel, &preview->bodies[i], colour, i + 1);
        if (preview->bodies[i].n_triangles > 0)
            lenz_scene_add_key(easel.scene, colour, project->bodies[i].name);
    }
    lenz_scene_limit_keys(easel.scene);
    if (sticks_out)
        lenz_scene_add_key(easel.scene,
                           lenz_colour_with_alpha(lenz_colour_hex(LENZ_PAINT_GHOST), 0.3),
                           _("Beyond the walls"));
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
        for (int k = 1; k <= 2; k++)
            lenz_scene_add_glass(scene, &(LenzTriangle){{corners[0], corners[k], corners[k + 1]}},
                                 glass, LENZ_NO_REGION);
        if (!explained[wall.flux][wall.mirror])
            lenz_scene_add_key(scene, tint, name);
        explained[wall.flux][wall.mirror] = true;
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

static void wrap_bodies(LenzHull *hull, const LenzPreview *preview, LenzVec3 centre)
{
    lenz_hull_init(hull, centre);
    for (guint i = 0; i < preview->n_bodies; i++) {
        const LenzPreviewBody *body = &preview->bodies[i];
        for (LenzIndex point = 0; point < body->n_points; point++)
            lenz_hull_include(hull, body->points[point]);
    }
}

static bool has_no_size(LenzBox box)
{
    return lenz_box_is_empty(box) || lenz_box_diagonal(box) == 0;
}

static LenzBox bound_bodies(const LenzPreview *preview)
{
    LenzBox box = lenz_box_empty();
    for (guint i = 0; i < preview->n_bodies; i++) {
        const LenzPreviewBody *body = &preview->bodies[i];
        if (body->n_triangles > 0)
            box = lenz_box_join(box, (LenzBox){body->min, body->max});
    }
    return box;
}

/* Empty for a project that has neither a domain nor a body. */
static LenzBox bound_air(const LenzPreview *preview)
{
    if (preview->domain.n_triangles > 0)
        return (LenzBox){preview->domain.min, preview->domain.max};
    return has_no_size(bound_bodies(preview)) ? lenz_box_empty()
                                              : (LenzBox){preview->air_min, preview->air_max};
}

static LenzBox choose_focus(const LenzProject *project, const LenzPreview *preview)
{
    const LenzBox bodies = bound_bodies(preview), air = bound_air(preview);
    const LenzBox focus =
        !has_no_size(air) && (has_no_size(bodies) || project->grid.present) ? air : bodies;
    return has_no_size(focus) ? (LenzBox){lenz_vec3(-0.1, -0.1, -0.1), lenz_vec3(0.1, 0.1, 0.1)}
                              : focus;
}

LenzBox lenz_model_cut_range(const LenzProject *project, const LenzPreview *preview)
{
    const LenzBox focus = choose_focus(project, preview);
    const LenzBox solved = lenz_box_overlap(focus, bound_air(preview));
    return has_no_size(solved) ? focus : solved;
}

LenzScene *lenz_model_scene_new(const LenzProject *project, const LenzPreview *preview,
                                const LenzCut *cut, const GArray *alerts)
{
    const LenzBox bodies = bound_bodies(preview), air = bound_air(preview);
    const LenzBox focus = choose_focus(project, preview);
    const bool has_air = !has_no_size(air);
    LenzScene *scene = lenz_scene_new(focus, lenz_box_join(has_air ? air : focus, bodies));
    if (!has_no_size(bodies) && !project->grid.present)
        wrap_bodies(&scene->hull, preview, lenz_box_center(bodies));

    const Easel easel = {scene, cut, has_air ? air : scene->extent,
                         ROUNDING * lenz_box_diagonal(focus)};
    const LenzColour glass = lenz_colour_with_alpha(lenz_colour_hex(LENZ_PAINT_GHOST), 0.08);
    add_bodies(easel, project, preview);
    add_body(&easel, &preview->domain, has_no_size(bodies) ? lenz_region_colour(project, 0) : glass,
             0);
    if (has_air)
        add_walls(scene, project, air, preview->domain.n_triangles == 0);
    lenz_scene_add_probes(scene, project);
    if (alerts)
        add_alerts(scene, alerts);
    return scene;
}
