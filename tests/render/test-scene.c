/* The geometry of the scenes of steps, against areas and volumes known in closed form. */
#include "render/measure.h"
#include "render/sample-steps.h"

#include "render/scene/draft.h"
#include "render/scene/step-scene.h"

static Measure measure_display(const LenzSurvey *survey, LenzDisplay display)
{
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    return measure(scene);
}

static LenzDisplay cut_display(LenzCutStyle style, int axis, double position, bool keep_upper)
{
    LenzDisplay display = lenz_display_default();
    display.cut = (LenzCut){true, style, lenz_axis_direction(axis), position, keep_upper};
    return display;
}

static void test_cuts(const void *type)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.type = GPOINTER_TO_INT(type), .boxes = 4});
    lenz_assert_close(measure_display(survey, lenz_display_default()).area, 6, 1e-6);
    const double positions[] = {0.3, 0.5, 0.93};
    for (int i = 0; i < 18; i++) {
        const int axis = i % 3;
        const bool upper = i >= 9;
        const double position = positions[i / 3 % 3], kept = upper ? 1 - position : position;
        const Measure flat =
            measure_display(survey, cut_display(LENZ_CUT_FLAT, axis, position, upper));
        lenz_assert_close(flat.area, 2 + 4 * kept, 1e-4);
        lenz_assert_close(flat.volume, kept, 1e-4);
        lenz_assert_close(
            measure_display(survey, cut_display(LENZ_CUT_SLICE, axis, position, upper)).area, 1,
            1e-4);
    }
}

/* The plane x + y + z = s has the area sqrt(3) (s² - 3 (s - 1)²) / 2 in the unit cube, and the
 * volume (s³ - 3 (s - 1)³) / 6 below it, for 1 <= s <= 2. At 1 and 1.5 it runs through vertices. */
static void test_oblique_cuts(const void *type)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.type = GPOINTER_TO_INT(type), .boxes = 4});
    const double sums[] = {1, 1.13, 1.375, 1.5, 1.91};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(sums); i++) {
        const double s = sums[i / 2], below = (pow(s, 3) - 3 * pow(s - 1, 3)) / 6;
        LenzDisplay display = lenz_display_default();
        display.cut =
            (LenzCut){true, LENZ_CUT_FLAT, lenz_vec3_unit(lenz_vec3(1, 1, 1)), s / sqrt(3), i % 2};
        lenz_assert_close(measure_display(survey, display).volume, i % 2 ? 1 - below : below, 1e-4);
        display.cut.style = LENZ_CUT_SLICE;
        lenz_assert_close(measure_display(survey, display).area,
                          sqrt(3) * (s * s - 3 * pow(s - 1, 2)) / 2, 1e-4);
    }
}

/* In a box of Kuhn's tetrahedra, two have their centroid at each of 1/4, 1/2 and 3/4 of its width.
 */
static void test_whole_cells(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new((TestStep){.boxes = 4});
    lenz_assert_close(measure_display(survey, cut_display(LENZ_CUT_CELLS, 0, 0.6, false)).volume,
                      0.5 + 0.25 / 3, 1e-6);
}

static void test_air_is_hidden(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new((TestStep){.boxes = 4, .has_body = true});
    LenzDisplay display = lenz_display_default();
    lenz_assert_close(measure_display(survey, display).volume, 0.125, 1e-6);
    display.air = true;
    lenz_assert_close(measure_display(survey, display).area, 6, 1e-6);
}

static void test_isolation(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new((TestStep){.type = LENZ_CELL_HEX, .boxes = 4});
    LenzDisplay display = lenz_display_default();
    display.isolate = true;
    display.worst_share = 0.25;
    lenz_assert_close(measure_display(survey, display).volume, 0.25, 1e-6);

    /* The layers have the estimates 9/8, 11/8, 13/8 and 15/8. */
    display.colouring = LENZ_COLOURING_MARKED;
    display.marking = LENZ_MARKING_MAXIMUM;
    display.theta = 0.7;
    lenz_assert_close(measure_display(survey, display).volume, 0.75, 1e-6);

    /* The estimate marks x > 1/2 and the error y > 1/2; they differ in half of the cube. */
    display.colouring = LENZ_COLOURING_WRONG;
    lenz_assert_close(measure_display(survey, display).volume, 0.5, 1e-6);
}

static void test_reentrant_edge(const void *type)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.type = GPOINTER_TO_INT(type), .boxes = 4, .notched = true});
    g_assert_cmpuint(survey->creases->len, ==, 18);
    g_assert_cmpuint(survey->reentrant->len, ==, 1);
    const LenzCrease *edge = &g_array_index(survey->reentrant, LenzCrease, 0);
    lenz_assert_close(lenz_vec3_distance(edge->from, edge->to), 1, 1e-12);
    double distance;
    g_assert_true(lenz_survey_nearest_edge(survey, lenz_vec3(0.2, 0.1, 0.7), &distance) == edge);
    lenz_assert_close(distance, 0.5, 1e-12);

    LenzDisplay display = lenz_display_default();
    LenzCamera camera;
    lenz_display_suggest(&display, &camera, survey, NULL);
    g_assert_false(display.cut.active);
    g_assert_cmpfloat(lenz_camera_axes(&camera).back.x, >, 0);
    g_assert_cmpfloat(lenz_camera_axes(&camera).back.y, >, 0);
}

static LenzPhasor3 quadratic(LenzVec3 p)
{
    return (LenzPhasor3){lenz_vec3(p.x * p.y, 1, p.z * p.z), lenz_vec3(0, p.x * p.x, 0)};
}

static void test_curved_field_is_smooth(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new(
        (TestStep){.boxes = 2, .field = quadratic, .degree = 2, .is_complex = true});
    LenzDisplay display = cut_display(LENZ_CUT_FLAT, 1, 0.3, true);
    display.colouring = LENZ_COLOURING_FIELD;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    lenz_assert_close(measure(scene).volume, 0.7, 1e-4);
    for (guint i = 0; i < scene->solid->len; i += 3) {
        const LenzVertex *ends = &g_array_index(scene->solid, LenzVertex, i);
        const LenzVec3 middle =
            lenz_vec3_midpoint(lenz_scene_point(scene, ends), lenz_scene_point(scene, ends + 1));
        const LenzPhasor3 drawn = {
            lenz_vec3_midpoint(lenz_floats_get(ends[0].re), lenz_floats_get(ends[1].re)),
            lenz_vec3_midpoint(lenz_floats_get(ends[0].im), lenz_floats_get(ends[1].im))};
        /* Less than one of the 256 colours, for a field of size 2. */
        g_assert_cmpfloat(sqrt(lenz_phasor3_norm2(lenz_phasor3_sub(drawn, quadratic(middle)))), <,
                          2.0 / 256);
    }
}

static LenzPhasor3 vortex(LenzVec3 p)
{
    return lenz_phasor3_real(lenz_vec3(0.5 - p.y, p.x - 0.5, 0));
}

static void test_lines_and_arrows_follow_the_field(void)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.boxes = 3, .field = vortex, .degree = 1});
    LenzDisplay display = cut_display(LENZ_CUT_SLICE, 2, 0.4, false);
    display.field_lines = display.arrows = true;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    int n_steps = 0;
    for (guint i = 0; i < scene->segments->len; i++) {
        const LenzSceneSegment *segment = &g_array_index(scene->segments, LenzSceneSegment, i);
        const double radius = hypotf(segment->from[0], segment->from[1]);
        if (segment->region != LENZ_NO_REGION)
            continue;
        g_assert_cmpfloat_with_epsilon(hypotf(segment->to[0], segment->to[1]), radius, 1e-4);
        n_steps++;
    }
    g_assert_cmpint(n_steps, >, 500);
    g_assert_cmpuint(scene->arrows->len, >, 200);
    for (guint i = 0; i < scene->arrows->len; i++) {
        const LenzArrow *arrow = &g_array_index(scene->arrows, LenzArrow, i);
        const LenzVec3 field =
            vortex(lenz_vec3_add(scene->origin, lenz_floats_get(arrow->centre))).re;
        lenz_assert_close(
            lenz_vec3_dot(lenz_vec3_unit(field), lenz_vec3_unit(lenz_floats_get(arrow->re))), 1,
            1e-4);
    }
}

static void test_lines_stay_in_an_oblique_cut(void)
{
    g_autoptr(LenzSurvey) survey =
        test_survey_new((TestStep){.boxes = 3, .field = vortex, .degree = 1});
    LenzDisplay display = lenz_display_default();
    display.cut = (LenzCut){true, LENZ_CUT_SLICE, lenz_vec3(0.6, 0, 0.8), 0.7, false};
    display.field_lines = true;
    display.outlines = false;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    g_assert_cmpuint(scene->segments->len, >, 500);
    for (guint i = 0; i < scene->segments->len; i++) {
        const LenzSceneSegment *segment = &g_array_index(scene->segments, LenzSceneSegment, i);
        const LenzVec3 end = lenz_vec3_add(scene->origin, lenz_floats_get(segment->to));
        lenz_assert_close(0.6 * end.x + 0.8 * end.z, 0.7, 1e-6);
    }
}

static void test_picking(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new((TestStep){.boxes = 4, .has_body = true});
    const LenzDisplay display = lenz_display_default();
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    const LenzScreen screen = {640, 480};
    const LenzVec3 on_top = lenz_vec3(0.3, 0.66, 0.75);
    for (int parallel = 0; parallel < 2; parallel++) {
        LenzCamera camera = lenz_camera_default();
        camera.parallel = parallel;
        lenz_camera_fit(&camera, &scene->hull, screen);
        double x, y, zoomed_x, zoomed_y;
        g_assert_true(lenz_camera_project(&camera, screen, on_top, &x, &y));
        LenzSceneHit hit;
        g_assert_false(lenz_scene_pick(scene, lenz_camera_ray(&camera, screen, 3, 3), &hit));
        g_assert_true(lenz_scene_pick(scene, lenz_camera_ray(&camera, screen, x, y), &hit));
        g_assert_cmpint(hit.region, ==, 1);
        g_assert_cmpfloat(lenz_vec3_distance(hit.point, on_top), <, 1e-6);
        g_assert_cmpint(
            hit.cell, ==,
            lenz_locator_find(lenz_survey_locator(survey), lenz_vec3(0.3, 0.66, 0.7499), NULL));

        lenz_camera_zoom(&camera, 5, on_top);
        g_assert_true(lenz_camera_project(&camera, screen, on_top, &zoomed_x, &zoomed_y));
        g_assert_cmpfloat(hypot(zoomed_x - x, zoomed_y - y), <, 1e-6);
    }
}

static void test_draft_keeps_the_shape(void)
{
    g_autoptr(LenzSurvey) survey = test_survey_new((TestStep){.type = LENZ_CELL_HEX, .boxes = 64});
    const LenzDisplay display = lenz_display_default();
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    lenz_scene_make_draft(scene);
    g_assert_cmpuint(scene->draft->len, <, scene->solid->len);
    LenzScene draft = *scene;
    draft.solid = scene->draft;
    lenz_assert_close(measure(&draft).volume, 1, 0.05);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/scene/cuts/tet", GINT_TO_POINTER(LENZ_CELL_TET), test_cuts);
    g_test_add_data_func("/scene/cuts/hex", GINT_TO_POINTER(LENZ_CELL_HEX), test_cuts);
    g_test_add_data_func("/scene/oblique/tet", GINT_TO_POINTER(LENZ_CELL_TET), test_oblique_cuts);
    g_test_add_data_func("/scene/oblique/hex", GINT_TO_POINTER(LENZ_CELL_HEX), test_oblique_cuts);
    g_test_add_func("/scene/oblique/lines", test_lines_stay_in_an_oblique_cut);
    g_test_add_func("/scene/whole-cells", test_whole_cells);
    g_test_add_func("/scene/air", test_air_is_hidden);
    g_test_add_func("/scene/isolation", test_isolation);
    g_test_add_data_func("/scene/reentrant/tet", GINT_TO_POINTER(LENZ_CELL_TET),
                         test_reentrant_edge);
    g_test_add_data_func("/scene/reentrant/hex", GINT_TO_POINTER(LENZ_CELL_HEX),
                         test_reentrant_edge);
    g_test_add_func("/scene/curved-field", test_curved_field_is_smooth);
    g_test_add_func("/scene/lines-and-arrows", test_lines_and_arrows_follow_the_field);
    g_test_add_func("/scene/picking", test_picking);
    g_test_add_func("/scene/draft", test_draft_keeps_the_shape);
    return g_test_run();
}
