/* Pictures of the 3D view at any resolution, drawn with no display. Any thread may call these. */
#pragma once

#include "render/gl/offscreen.h"
#include "render/picture-options.h"

/* Draws a step of a result folder into a PNG file. A bad option is a LENZ_ERROR_INPUT, and the
 * lack of OpenGL a LENZ_ERROR_SYSTEM. */
bool lenz_picture_write_result(const char *folder, const LenzPictureOptions *options,
                               const char *path, GError **error);

/* The same for a step at hand, as the bytes of a PNG file, which the caller owns. `project` may be
 * NULL. */
GBytes *lenz_picture_of_step(LenzOffscreen *offscreen, const LenzSurvey *survey,
                             const LenzProject *project, const LenzPictureOptions *options,
                             GError **error);

/* Draws a scene as the window shows it. The calling thread must have no OpenGL context. */
bool lenz_picture_write_scene(LenzScene *scene, const LenzShot *shot, const char *path,
                              GError **error);
