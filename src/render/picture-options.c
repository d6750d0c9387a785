#include "render/picture-options.h"

#include "base/error.h"
#include "render/scene/colouring.h"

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
         N_("Cut across x, y, z, the view or a direction such as 1,1,0, at a place as in y=72mm, "
            "or none"),
         N_("PLANE")},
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

/* Reads `count` finite numbers with commas between them, and nothing else. */
static bool read_numbers(const char *text, double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = g_ascii_strtod(text, &end);
        if (end == text || !isfinite(numbers[i]) || *end != (i + 1 < count ? ',' : '\0'))
            return false;
        text = end + 1;
    }
    return true;
}

static bool read_direction(const char *text, const LenzCamera *camera, LenzVec3 *direction)
{
    static const char *const names[] = {"x", "y", "z", "view", NULL};
    const int named = find_word(names, text);
    if (named < 0)
        return read_numbers(text, direction->at, 3) && isnormal(lenz_vec3_norm2(*direction));
    *direction = named < 3 ? lenz_axis_direction(named) : lenz_camera_axes(camera).back;
    return true;
}

static bool read_cut(const char *text, const LenzSurvey *survey, const LenzCamera *camera,
                     LenzCut *cut, GError **error)
{
    cut->active = g_ascii_strcasecmp(text, "none") != 0;
    if (!cut->active)
        return true;
    const size_t length = strcspn(text, "=");
    g_autofree char *name = g_strndup(text, length);
    LenzVec3 across;
    if (!read_direction(name, camera, &across))
        return lenz_refuse(error,
                           _("“%s” is no cut. Write x, y, z, view or a direction such as 1,1,0, "
                             "with a place as in y=72mm, or none."),
                           text);
    lenz_cut_place(cut, across, lenz_box_center(survey->bodies), camera);
    if (text[length]) {
        double place;
        if (!lenz_quantity_parse(text + length + 1, "m", 1, &place, error))
            return false;
        cut->position = lenz_vec3_dot(across, cut->across) > 0 ? place : -place;
    }
    const LenzScale span = lenz_cut_span(cut, survey->domain);
    if (cut->position < span.min || cut->position > span.max)
        return lenz_refuse(error,
                           _("The cut “%s” misses the mesh, which reaches from %g m to %g m."),
                           text, span.min, span.max);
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
    double degrees[2];
    if (!read_numbers(text, degrees, 2) || fabs(degrees[1]) > 90)
        return lenz_refuse(
            error,
            _("“%s” is no angle. Write the azimuth and the elevation in degrees, as in -60,30."),
            text);
    camera->yaw = degrees[0] * G_PI / 180;
    camera->pitch = degrees[1] * G_PI / 180;
    return true;
}

bool lenz_picture_options_apply(const LenzPictureOptions *options, const LenzSurvey *survey,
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
    lenz_cut_open_towards(&display->cut, &shot->camera);
    return (!options->colour || read_colour(options->colour, survey->step, display, error)) &&
           (!options->cut_style || read_cut_style(options->cut_style, &display->cut, error)) &&
           (!options->cut || read_cut(options->cut, survey, &shot->camera, &display->cut, error));
}
