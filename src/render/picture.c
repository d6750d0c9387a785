#include "render/picture.h"

#include "base/error.h"
#include "base/files.h"
#include "render/pen.h"
#include "render/scene/colouring.h"
#include "render/scene/step-scene.h"
#include "study/result.h"

#include <glib/gi18n-lib.h>

#define MIN_SIDE 16

void lenz_picture_options_clear(LenzPictureOptions *options)
{
    g_clear_pointer(&options->colour, g_free);
    g_clear_pointer(&options->cut, g_free);
    g_clear_pointer(&options->cut_style, g_free);
    g_clear_pointer(&options->angle, g_free);
}

void lenz_picture_options_add_flags(LenzPictureOptions *options, GOptionContext *context)
{
    const GOptionEntry entries[] = {
        {"width", 0, 0, G_OPTION_ARG_INT, &options->width, N_("The width in pixels"), "N"},
        {"height", 0, 0, G_OPTION_ARG_INT, &options->height, N_("The height in pixels"), "N"},
        {"colour", 0, 0, G_OPTION_ARG_STRING, &options->colour,
         N_("What the colours show, such as estimate, error, region, B, J.x or B.z.phase"),
         N_("NAME")},
        {"cut", 0, 0, G_OPTION_ARG_STRING, &options->cut,
         N_("Cut across x, y or z, at a place as in y=72mm, or none"), N_("PLANE")},
        {"cut-style", 0, 0, G_OPTION_ARG_STRING, &options->cut_style,
         N_("How to cut: flat, cells or slice"), N_("STYLE")},
        {"angle", 0, 0, G_OPTION_ARG_STRING, &options->angle,
         N_("Look from this azimuth and elevation in degrees, as in -60,30"), "A,E"},
        {"zoom", 0, 0, G_OPTION_ARG_DOUBLE, &options->zoom, N_("Magnify by this factor"), "F"},
        {"air", 0, 0, G_OPTION_ARG_NONE, &options->air, N_("Show the air"), NULL},
        {"no-edges", 0, 0, G_OPTION_ARG_NONE, &options->no_edges, N_("Hide the mesh edges"), NULL},
        {"arrows", 0, 0, G_OPTION_ARG_NONE, &options->arrows, N_("Draw arrows of the field"), NULL},
        {"field-lines", 0, 0, G_OPTION_ARG_NONE, &options->field_lines, N_("Draw field lines"),
         NULL},
        {"bare", 0, 0, G_OPTION_ARG_NONE, &options->bare,
         N_("Leave out the background, legend, axes, outlines and probes"), NULL},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &options->dark, N_("Use the dark style"), NULL},
        {"step", 0, 0, G_OPTION_ARG_INT, &options->step, N_("Draw this step and not the last"),
         "N"},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

static int find_word(const char *const *words, const char *word)
{
    for (int i = 0; words[i]; i++) {
        if (g_ascii_strcasecmp(words[i], word) == 0)
            return i;
    }
    return -1;
}

static bool read_colour(const char *text, const LenzStep *step, LenzDisplay *display,
                        GError **error)
{
    static const char *const aspects[] = {"",         ".x",       ".y",       ".z",
                                          ".x.phase", ".y.phase", ".z.phase", NULL};
    const size_t length = strcspn(text, ".");
    g_autofree char *name = g_strndup(text, length);
    g_autoptr(GPtrArray) names = lenz_colouring_list(step);
    g_ptr_array_add(names, NULL);
    const int found = find_word((const char *const *)names->pdata, name);
    if (found < 0) {
        g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
        return lenz_refuse(error, _("This step cannot be coloured by “%s”. It offers: %s."), name,
                           list);
    }
    display->colouring = names->pdata[found];
    const LenzStepField *field = lenz_step_find_field(step, display->colouring);
    const int aspect = find_word(aspects, text + length);
    if (aspect < 0 || (aspect > 0 && !field) ||
        (aspect >= LENZ_ASPECT_PHASE_X && !field->is_complex))
        return lenz_refuse(error,
                           _("There is no “%s”. Only a field has the components .x, .y and .z, "
                             "and only those of a harmonic field have a .phase."),
                           text);
    display->aspect = aspect;
    return true;
}

static bool read_cut(const char *text, const LenzSurvey *survey, const LenzCamera *camera,
                     LenzCut *cut, GError **error)
{
    cut->active = g_ascii_strcasecmp(text, "none") != 0;
    if (!cut->active)
        return true;
    const int axis = g_ascii_tolower(text[0]) - 'x';
    if (axis < 0 || axis > 2 || (text[1] != '\0' && text[1] != '='))
        return lenz_refuse(
            error, _("“%s” is no cut. Write x, y or z, with a place as in y=72mm, or none."), text);
    lenz_cut_place(cut, axis, survey, camera);
    if (text[1] && !lenz_quantity_parse(text + 2, "m", 1, &cut->position, error))
        return false;
    const double min = survey->domain.min.at[axis], max = survey->domain.max.at[axis];
    if (cut->position < min || cut->position > max)
        return lenz_refuse(error,
                           _("The cut “%s” misses the mesh, which reaches from %g m to %g m."),
                           text, min, max);
    return true;
}

static bool read_cut_style(const char *text, LenzCut *cut, GError **error)
{
    static const char *const styles[] = {"flat", "cells", "slice", NULL};
    const int style = find_word(styles, text);
    if (style < 0)
        return lenz_refuse(error, _("“%s” is no style of cut. Write flat, cells or slice."), text);
    cut->style = style;
    cut->active = true;
    return true;
}

static bool read_angle(const char *text, LenzCamera *camera, GError **error)
{
    char *comma = NULL, *end = NULL;
    const double azimuth = g_ascii_strtod(text, &comma);
    const double elevation = *comma == ',' ? g_ascii_strtod(comma + 1, &end) : NAN;
    if (comma == text || !isfinite(azimuth) || !(fabs(elevation) <= 90) || end == comma + 1 || *end)
        return lenz_refuse(
            error,
            _("“%s” is no angle. Write the azimuth and the elevation in degrees, as in -60,30."),
            text);
    camera->yaw = azimuth * G_PI / 180;
    camera->pitch = elevation * G_PI / 180;
    return true;
}

static bool read_options(const LenzPictureOptions *options, const LenzSurvey *survey,
                         LenzDisplay *display, LenzShot *shot, GError **error)
{
    const int shorter = MIN(options->width, options->height);
    if (shorter < MIN_SIDE || MAX(options->width, options->height) > LENZ_PICTURE_MAX_SIDE)
        return lenz_refuse(error, _("The width and the height must be between %d and %d pixels."),
                           MIN_SIDE, LENZ_PICTURE_MAX_SIDE);
    if (!(options->zoom >= 1e-3 && options->zoom <= 1e6))
        return lenz_refuse(error, _("The zoom must be between 0.001 and a million."));
    shot->pixel_scale = fmax(1, (double)shorter / options->layout_height);
    shot->screen =
        (LenzScreen){options->width / shot->pixel_scale, options->height / shot->pixel_scale};
    shot->look.dark = options->dark;
    shot->edges = !options->no_edges;
    shot->bare = options->bare;
    display->probes = display->outlines = !options->bare;
    display->air |= options->air;
    display->arrows = options->arrows;
    display->field_lines = options->field_lines;

    if (options->angle && !read_angle(options->angle, &shot->camera, error))
        return false;
    lenz_cut_place(&display->cut, display->cut.axis, survey, &shot->camera);
    return (!options->colour || read_colour(options->colour, survey->step, display, error)) &&
           (!options->cut_style || read_cut_style(options->cut_style, &display->cut, error)) &&
           (!options->cut || read_cut(options->cut, survey, &shot->camera, &display->cut, error));
}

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
    if (!read_options(options, survey, &display, &shot, error))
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
