#include "render/picture.h"

#include "base/error.h"
#include "base/files.h"
#include "render/pen.h"
#include "render/scene/step-scene.h"
#include "study/result.h"

#include <glib/gi18n-lib.h>

static GBytes *draw_png(LenzOffscreen *offscreen, LenzScene *scene, const LenzShot *shot,
                        GError **error)
{
    g_autoptr(cairo_surface_t) image =
        lenz_offscreen_draw(offscreen, scene, shot, LENZ_DETAIL_FULL, error);
    if (!image)
        return NULL;
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_write_to_png_stream(image, lenz_pen_append_bytes, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

/* With no outline of what is cut away, the rest may fill the picture. */
static void wrap_solid(LenzScene *scene)
{
    for (guint i = 0; i < scene->solid->len; i++) {
        const LenzVec3 point = lenz_scene_point(scene, &g_array_index(scene->solid, LenzVertex, i));
        if (i == 0)
            lenz_hull_init(&scene->hull, point);
        lenz_hull_include(&scene->hull, point);
    }
}

static bool write_png(GBytes *png, const char *path, GError **error)
{
    return png &&
           lenz_file_write(path, g_bytes_get_data(png, NULL), (gssize)g_bytes_get_size(png), error);
}

GBytes *lenz_picture_of_step(LenzOffscreen *offscreen, const LenzSurvey *survey,
                             const LenzProject *project, const LenzPictureOptions *options,
                             GError **error)
{
    LenzDisplay display = lenz_display_default();
    LenzShot shot = lenz_shot_default();
    lenz_display_suggest(&display, &shot.camera, survey, project);
    if (!lenz_picture_options_apply(options, survey, &display, &shot, error))
        return NULL;
    g_autoptr(LenzScene) scene = lenz_step_scene_new(survey, project, &display);
    if (options->bare && scene->closed)
        wrap_solid(scene);
    lenz_camera_fit(&shot.camera, &scene->hull, shot.screen);
    lenz_camera_zoom(&shot.camera, options->zoom, lenz_hull_centre(&scene->hull));
    return draw_png(offscreen, scene, &shot, error);
}

bool lenz_picture_write_result(const char *folder, const LenzPictureOptions *options,
                               const char *path, GError **error)
{
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, error);
    if (!summary)
        return false;
    if (options->step < 0 || options->step > (int)summary->steps->len)
        return lenz_refuse(error, _("There is no step %d: the last is step %u."), options->step,
                           summary->steps->len);
    g_autoptr(LenzStep) step = lenz_result_load_step(folder, summary, options->step - 1, error);
    g_autoptr(LenzOffscreen) offscreen = step ? lenz_offscreen_new(error) : NULL;
    if (!offscreen)
        return false;

    /* The project only adds probes and the colours of materials. */
    g_autofree char *project_path = g_build_filename(folder, LENZ_RESULT_PROJECT, NULL);
    g_autoptr(LenzProject) project = lenz_project_load(project_path, NULL);
    g_autoptr(LenzSurvey) survey = lenz_survey_new(step);
    g_autoptr(GBytes) png = lenz_picture_of_step(offscreen, survey, project, options, error);
    return write_png(png, path, error);
}

bool lenz_picture_write_scene(LenzScene *scene, const LenzShot *shot, const char *path,
                              GError **error)
{
    g_autoptr(LenzOffscreen) offscreen = lenz_offscreen_new(error);
    g_autoptr(GBytes) png = offscreen ? draw_png(offscreen, scene, shot, error) : NULL;
    return write_png(png, path, error);
}
