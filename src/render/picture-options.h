/* The flags of `lenz-cli render`, and the display and the shot that they stand for. */
#pragma once

#include "render/scene/display.h"
#include "render/shot.h"

#define LENZ_PICTURE_MAX_SIDE 16384

/* It owns its strings. One that is NULL leaves the choice to Lenz. */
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

/* Changes what the options name, except for the zoom, which needs the scene. A bad option is a
 * LENZ_ERROR_INPUT. */
bool lenz_picture_options_apply(const LenzPictureOptions *options, const LenzSurvey *survey,
                                LenzDisplay *display, LenzShot *shot, GError **error);
