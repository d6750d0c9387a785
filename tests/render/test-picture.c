/* What OpenGL draws: colours must be those of the legend, and things must be where the camera says.
 */
#include "render/sample-steps.h"

#include "render/picture.h"
#include "render/scene/step-scene.h"

/* 3 T at 60 degrees along x, times x. */
static LenzPhasor3 ramp(LenzVec3 p)
{
    return lenz_phasor3_scale(3 * p.x * cexp(I * G_PI / 3), lenz_phasor3_real(lenz_vec3(1, 0, 0)));
}

static LenzSurvey *ramp_survey_new(void)
{
    return test_survey_new((TestStep){.boxes = 2, .field = ramp, .degree = 1, .is_complex = true});
}

static LenzOffscreen *offscreen_new(void)
{
    g_autoptr(GError) error = NULL;
    LenzOffscreen *offscreen = lenz_offscreen_new(&error);
    g_assert_no_error(error);
    return offscreen;
}

static cairo_surface_t *draw(LenzOffscreen *offscreen, LenzScene *scene, LenzShot *shot)
{
    g_autoptr(GError) error = NULL;
    lenz_camera_fit(&shot->camera, &scene->hull, shot->screen);
    cairo_surface_t *image = lenz_offscreen_draw(offscreen, scene, shot, LENZ_DETAIL_FULL, &error);
    g_assert_no_error(error);
    return image;
}

static guint32 pixel_at(cairo_surface_t *image, int x, int y)
{
    const guint8 *row =
        cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
    return ((const guint32 *)row)[x];
}

/* Light scales all three channels alike, so colours are compared by their direction. */
static void assert_shows(cairo_surface_t *image, const LenzShot *shot, LenzVec3 point,
                         LenzColour expected)
{
    double x, y;
    g_assert_true(lenz_camera_project(&shot->camera, shot->screen, point, &x, &y));
    const LenzColour seen = lenz_colour_hex(
        pixel_at(image, (int)(x * shot->pixel_scale), (int)(y * shot->pixel_scale)));
    const LenzVec3 a = lenz_vec3(seen.r, seen.g, seen.b),
                   b = lenz_vec3(expected.r, expected.g, expected.b);
    g_assert_cmpfloat(lenz_vec3_distance(lenz_vec3_unit(a), lenz_vec3_unit(b)), <, 0.03);
    lenz_assert_close(lenz_vec3_norm(a), 0.9 * lenz_vec3_norm(b), 0.2);
}

static void test_colours_match_the_legend(void)
{
    const struct {
        LenzAspect aspect;
        bool log, instant;
        double degrees, value; /* at x = 0.6 */
    } cases[] = {
        {LENZ_ASPECT_MAGNITUDE, false, false, 0, 1.8}, {LENZ_ASPECT_MAGNITUDE, true, false, 0, 1.8},
        {LENZ_ASPECT_MAGNITUDE, false, true, 0, 0.9},  {LENZ_ASPECT_X, false, false, 0, 0.9},
        {LENZ_ASPECT_X, false, true, 120, -1.8},       {LENZ_ASPECT_PHASE_X, false, false, 0, 60},
    };
    g_autoptr(LenzOffscreen) offscreen = offscreen_new();
    g_autoptr(LenzSurvey) survey = ramp_survey_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        LenzDisplay display = lenz_display_default();
        display.colouring = LENZ_STEP_FIELD_B;
        display.aspect = cases[i].aspect;
        display.log_fields = cases[i].log;
        g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
        LenzShot shot = lenz_shot_default();
        shot.screen = (LenzScreen){400, 300};
        shot.edges = false;
        shot.instant = cases[i].instant;
        shot.phase = cases[i].degrees * G_PI / 180;
        shot.camera.parallel = i % 2;
        g_autoptr(cairo_surface_t) image = draw(offscreen, scene, &shot);
        const LenzLegend *legend = &scene->legend;
        lenz_assert_close(legend->scale.max, cases[i].aspect == LENZ_ASPECT_PHASE_X ? 180 : 3,
                          1e-5);
        assert_shows(
            image, &shot, lenz_vec3(0.6, 0.3, 1),
            lenz_colour_map_at(legend->map, lenz_scale_place(&legend->scale, cases[i].value)));
    }
}

static void test_large_picture_joins_its_tiles(void)
{
    g_autoptr(LenzOffscreen) offscreen = offscreen_new();
    g_autoptr(LenzSurvey) survey = ramp_survey_new();
    LenzDisplay display = lenz_display_default();
    display.colouring = LENZ_STEP_FIELD_B;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    LenzShot shot = lenz_shot_default();
    shot.screen = (LenzScreen){2048, 100};
    shot.pixel_scale = 2;
    shot.bare = true;
    shot.edges = false;
    g_autoptr(cairo_surface_t) image = draw(offscreen, scene, &shot);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 4096);
    g_assert_cmphex(pixel_at(image, 10, 10), ==, 0);
    for (int i = 1; i < 10; i++)
        assert_shows(image, &shot, lenz_vec3(0.1 * i, 0.5, 1),
                     lenz_colour_map_at(LENZ_MAP_FIELD, 0.1 * i));
}

/* How much of a row of pixels differs from the backdrop at its left end. */
static double covered_share(cairo_surface_t *image, int y)
{
    const int width = cairo_image_surface_get_width(image);
    int count = 0;
    for (int x = 0; x < width; x++)
        count += pixel_at(image, x, y) != pixel_at(image, 0, y);
    return (double)count / width;
}

static void test_legend_leaves_a_tall_picture_free(void)
{
    g_autoptr(LenzOffscreen) offscreen = offscreen_new();
    g_autoptr(LenzSurvey) survey = ramp_survey_new();
    LenzDisplay display = lenz_display_default();
    display.colouring = LENZ_STEP_FIELD_B;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, NULL, &display);
    LenzShot shot = lenz_shot_default();
    shot.screen = (LenzScreen){300, 420};
    shot.edges = false;
    lenz_camera_look_from(&shot.camera, lenz_vec3(0, -1, 0));
    g_autoptr(cairo_surface_t) image = draw(offscreen, scene, &shot);
    assert_shows(image, &shot, lenz_vec3(0.95, 0, 0.05), lenz_colour_map_at(LENZ_MAP_FIELD, 0.95));
    g_assert_cmpfloat(covered_share(image, 400), >, 0.6);
}

static void test_bad_options_are_refused(void)
{
    const struct {
        const char *flag, *says;
    } cases[] = {
        {"--colour=J", "estimate, error, B"},
        {"--colour=estimate.x", "Only a field"},
        {"--cut=w", "no cut"},
        {"--cut=0,0,0", "no cut"},
        {"--cut=1,1", "no cut"},
        {"--cut=1,1,0=1.5", "to 1.41421 m"},
        {"--cut=1,1,0=1.4", NULL},
        {"--cut=-1,0,0=-0.5", NULL},
        {"--cut=view", NULL},
        {"--cut=y=72", "misses the mesh"},
        {"--cut-style=round", "flat, cells"},
        {"--angle=30", "no angle"},
        {"--width=100000", "between"},
        {"--zoom=0", "zoom"},
        {"--colour=b.x.phase", NULL},
        {"--cut=Z=300mm", NULL},
    };
    g_autoptr(LenzOffscreen) offscreen = offscreen_new();
    g_autoptr(LenzSurvey) survey = ramp_survey_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(LenzPictureOptions) options = LENZ_PICTURE_OPTIONS_INIT;
        options.width = options.height = 200;
        g_autoptr(GOptionContext) context = g_option_context_new(NULL);
        lenz_picture_options_add_flags(&options, context);
        g_auto(GStrv) arguments =
            g_strdupv((char **)(const char *[]){"render", cases[i].flag, NULL});
        g_assert_true(g_option_context_parse_strv(context, &arguments, NULL));
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) png = lenz_picture_of_step(offscreen, survey, NULL, &options, &error);
        if (cases[i].says)
            lenz_assert_error_says(error, cases[i].says);
        else
            g_assert_cmpmem(g_bytes_get_data(png, NULL), 4, "\x89PNG", 4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/picture/colours", test_colours_match_the_legend);
    g_test_add_func("/picture/tiles", test_large_picture_joins_its_tiles);
    g_test_add_func("/picture/tall", test_legend_leaves_a_tall_picture_free);
    g_test_add_func("/picture/options", test_bad_options_are_refused);
    return g_test_run();
}
