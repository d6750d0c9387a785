#include "render/scene/display.h"

#define EDGE_DISTANCE 2.9 /* from which a re-entrant edge is seen, in its lengths */
#define SIDEWAYS 0.25     /* radians, so that the two sides of the edge get different light */

LenzDisplay lenz_display_default(void)
{
    return (LenzDisplay){
        .colouring = LENZ_ARRAY_ESTIMATE,
        .log_cells = true,
        .cut = {.across = lenz_axis_direction(1), .keep_upper = true},
        .worst_share = 0.05,
        .outlines = true,
        .probes = true,
    };
}

/* Turns the camera by quarters until it faces a notch that opens in this direction. */
static void face_notch(LenzCamera *camera, LenzVec3 outward)
{
    LenzCamera turned = *camera;
    for (int quarter = 1; quarter < 4; quarter++) {
        lenz_camera_orbit(&turned, G_PI_2, 0);
        if (lenz_vec3_dot(lenz_camera_axes(&turned).back, outward) >
            lenz_vec3_dot(lenz_camera_axes(camera).back, outward) + 1e-6)
            *camera = turned;
    }
    if (outward.z < -0.3)
        camera->pitch = -fabs(camera->pitch);
}

void lenz_display_suggest_camera(LenzCamera *camera, const LenzProject *project)
{
    *camera = lenz_camera_default();
    if (!project || !project->grid.present)
        return;
    LenzVec3 outward = {0};
    for (int i = 0; i < project->grid.remove_count; i++) {
        const LenzVec3 notch = lenz_box_center(project->grid.remove[i]);
        outward = lenz_vec3_add(outward, lenz_vec3_sub(notch, lenz_box_center(project->grid.box)));
    }
    face_notch(camera, lenz_vec3_unit(outward));
}

/* Whether a body is alone, or hidden within the bounds of another. */
static bool hides_its_inside(const LenzSurvey *survey)
{
    const int n_regions = survey->step->n_regions;
    for (int outer = 1; outer < n_regions; outer++) {
        for (int inner = 1; inner < n_regions; inner++) {
            const LenzBox a = survey->region_boxes[outer], b = survey->region_boxes[inner];
            if (inner != outer && lenz_box_contains(a, b.min) && lenz_box_contains(a, b.max))
                return true;
        }
    }
    return n_regions == 2;
}

void lenz_display_suggest(LenzDisplay *display, LenzCamera *camera, const LenzSurvey *survey,
                          const LenzProject *project)
{
    const bool is_grid = project && project->grid.present;
    const bool is_model = project && project->physics.type == LENZ_PHYSICS_MODEL;
    const bool notched = is_grid ? project->grid.remove_count > 0
                                 : !survey->has_bodies && survey->reentrant->len > 0;
    lenz_display_suggest_camera(camera, project);
    if (notched && !is_grid)
        face_notch(camera, g_array_index(survey->reentrant, LenzCrease, 0).outward);

    display->air = survey->has_bodies && (is_grid || is_model);
    const bool whole_domain = lenz_display_shows_air(display, survey);
    display->cut.active = whole_domain ? !notched : hides_its_inside(survey);
    display->cut.style = whole_domain ? LENZ_CUT_CELLS : LENZ_CUT_FLAT;
    lenz_cut_place(&display->cut, lenz_axis_direction(1), lenz_box_center(survey->bodies), camera);
}

void lenz_display_face_edge(const LenzDisplay *display, LenzCamera *camera,
                            const LenzSurvey *survey, const LenzCrease *edge)
{
    const LenzVec3 along = lenz_vec3_unit(lenz_vec3_sub(edge->to, edge->from));
    /* The hollow side of an edge of the air is inside a body. */
    const double side = edge->region == 0 && survey->has_bodies && !display->air ? -1 : 1;
    camera->target = lenz_vec3_midpoint(edge->from, edge->to);
    camera->distance = EDGE_DISTANCE * fmax(lenz_vec3_distance(edge->from, edge->to),
                                            0.15 * lenz_box_diagonal(survey->bodies));
    lenz_camera_look_from(camera, lenz_vec3_add_scaled(lenz_vec3_scale(side, edge->outward),
                                                       along.z < 0 ? -0.8 : 0.8, along));
    lenz_camera_orbit(camera, SIDEWAYS, 0);
}

bool lenz_display_shows_air(const LenzDisplay *display, const LenzSurvey *survey)
{
    return display->air || !survey->has_bodies || lenz_cut_is_slice(&display->cut);
}

LenzBox lenz_display_cut_range(const LenzDisplay *display, const LenzSurvey *survey)
{
    if (!lenz_display_shows_air(display, survey))
        return survey->bodies;
    /* The far air has nothing to show, and would leave the slider too coarse near the bodies. */
    return lenz_box_overlap(survey->domain,
                            lenz_box_widen(survey->bodies, lenz_box_diagonal(survey->bodies) / 2));
}
