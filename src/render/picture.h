/* Pictures of the 3D view at any resolution, drawn with no display. Any thread may call these. */
#pragma once

#include "render/gl/offscreen.h"
#include "render/scene/display.h"

#define LENZ_PICTURE_MAX_SIDE 16384

/* What `lenz-cli render` can be told. A NULL string leaves the choice to Lenz. */
typedef struct {
    int width, height;
    int layout_height; /* type and lines look as in a window of this height */
    int step;          /* from 1; 0 is the last */
    char *colour, *cut, *cut_style, *angle;
    double zoom;
    gboolean air, no_edges, arrows, field_lines, bare, dark;
} LenzPictureOptions;

#define LENZ_PICTURE_OPTIONS_INIT                                                                  \
    {                                                                                              \
        .width = 1600, .height = 1000, .layout_height = 640, .zoom = 1                             \
    }

void lenz_picture_options_clear(LenzPictureOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzPictureOptions, lenz_picture_options_clear)

/* Adds the flags that fill `options`, which must outlive the parsing. */
void lenz_picture_options_add_flags(LenzPictureOptions *options, GOptionContext *context);

/* Draws a step of a result folder into a PNG file. A bad option is a LENZ_ERROR_INPUT, and the
 * lack of OpenGL a LENZ_ERROR_SYSTEM. */
bool lenz_picture_write_result(const char *folder, const LenzPictureOptions *options,
                               const char *path, GError **error);

/* The same for a step at hand, as the bytes of a PNG file. `project` may be NULL. */
GBytes *lenz_picture_of_step(LenzOffscreen *offscreen, const LenzSurvey *survey,
                             const LenzProject *project, const LenzPictureOptions *options,
                             GError **error);

/* Draws a scene as the window shows it. The calling thread must have no OpenGL context. */
bool lenz_picture_write_scene(LenzScene *scene, const LenzShot *shot, const char *path,
                              GError **error);
