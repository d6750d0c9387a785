#include "render/scene/step-scene.h"

#include "render/scene/field-arrows.h"
#include "render/scene/field-lines.h"
#include "render/scene/legend.h"
#include "render/scene/palette.h"
#include "render/scene/probes.h"
#include "render/scene/region-colour.h"
#include "render/scene/surface.h"

#include <glib/gi18n-lib.h>

#define MAX_GHOST_FACES 150000

/* With air to see, somewhat more than the bodies; the whole domain if that is not much more. */
static LenzBox choose_focus(const LenzSurvey *survey, const LenzProject *project,
                            const LenzDisplay *display)
{
    if (!lenz_display_shows_air(display, survey))
        return survey->bodies;
    const double size = lenz_box_diagonal(survey->bodies);
    if (!display->cut.active || (project && project->grid.present) ||
        lenz_box_diagonal(survey->domain) < 2.5 * size)
        return survey->domain;
    return lenz_box_widen(survey->bodies, 0.1 * size);
}

/* A faint skin for `all` bodies, or for those whose cells are not drawn. */
static void add_ghosts(LenzScene *scene, const LenzColouring *colouring, const LenzDisplay *display,
                       bool all)
{
    const LenzSurvey *survey = colouring->survey;
    const LenzMesh *mesh = survey->step->mesh;
    if (survey->interfaces->len > MAX_GHOST_FACES)
        return;
    for (guint i = 0; i < survey->interfaces->len; i++) {
        const LenzCellFace side = g_array_index(survey->interfaces, LenzCellFace, i);
        const int region = mesh->regions[side.cell];
        if ((region == 0 && survey->has_bodies) ||
            (!all && lenz_colouring_shows_region(colouring, display, region)))
            continue;
        const LenzColour colour = region > 0 ? lenz_region_colour(colouring->project, region)
                                             : lenz_colour_hex(LENZ_PAINT_GHOST);
        /* A quadrilateral reads as a Z, so both of its triangles are runs of three. */
        for (int first = 0; first + 3 <= mesh->shape->face_size; first++) {
            LenzTriangle triangle;
            for (int k = 0; k < 3; k++)
                triangle.at[k] = mesh->points[lenz_cell_face_vertex(mesh, side, first + k)];
            lenz_scene_add_glass(scene, &triangle, lenz_colour_with_alpha(colour, 0.09), region);
        }
    }
}

static void add_creases(LenzScene *scene, const LenzSurvey *survey, const LenzDisplay *display)
{
    const bool air = display->air || !survey->has_bodies;
    for (guint i = 0; display->outlines && i < survey->creases->len; i++) {
        const LenzCrease *crease = &g_array_index(survey->creases, LenzCrease, i);
        if (crease->region > 0 || air)
            lenz_scene_add_outline(scene, crease->from, crease->to, crease->region);
    }
    if (!display->reentrant || survey->reentrant->len == 0)
        return;
    const LenzColour colour = lenz_colour_hex(LENZ_PAINT_REENTRANT);
    for (guint i = 0; i < survey->reentrant->len; i++) {
        const LenzCrease *edge = &g_array_index(survey->reentrant, LenzCrease, i);
        lenz_scene_add_segment(scene, edge->from, edge->to, colour, 4, LENZ_NO_REGION);
    }
    lenz_scene_add_key(scene, colour, _("Re-entrant edge"));
}

LenzScene *lenz_step_scene_new(const LenzSurvey *survey, const LenzProject *project,
                               const LenzDisplay *display)
{
    const LenzColouring colouring = lenz_colouring_make(survey, project, display);
    LenzScene *scene = lenz_scene_new(choose_focus(survey, project, display), survey->domain);
    if (!survey->has_bodies || !lenz_display_shows_air(display, survey))
        scene->hull = survey->hull;
    lenz_surface_extract(scene, &colouring, display);
    lenz_legend_fill(scene, &colouring, display);

    const bool lines = display->field_lines && colouring.field;
    const bool see_through = lines && lenz_field_lines_are_inside(&colouring, display);
    if (see_through) {
        g_array_set_size(scene->solid, 0);
        g_array_set_size(scene->cells, 0);
    }
    const bool sliced = lenz_cut_is_slice(&display->cut);
    add_ghosts(scene, &colouring, display,
               see_through || display->isolate || (sliced && survey->has_bodies));
    if (lines)
        lenz_field_lines_add(scene, &colouring, display);
    if (display->arrows && colouring.field)
        lenz_field_arrows_add(scene, &colouring, lenz_display_cut_range(display, survey));
    add_creases(scene, survey, display);
    if (project && display->probes)
        lenz_scene_add_probes(scene, project);
    return scene;
}
