/* An OpenGL context that needs no display. It is current in the thread that made it, which must
 * have no other, until it is freed. */
#pragma once

#include "render/gl/painter.h"

#include <cairo.h>

typedef struct LenzOffscreen LenzOffscreen;

LenzOffscreen *lenz_offscreen_new(GError **error);
void lenz_offscreen_free(LenzOffscreen *offscreen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzOffscreen, lenz_offscreen_free)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

/* An image of the scene with its legend, of the shot's screen times its pixel scale. */
cairo_surface_t *lenz_offscreen_draw(LenzOffscreen *offscreen, LenzScene *scene,
                                     const LenzShot *shot, LenzDetail detail, GError **error);
