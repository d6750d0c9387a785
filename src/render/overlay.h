/* What is drawn flat on top of a scene: the legend, the axes and the pins. */
#pragma once

#include "render/shot.h"

#include <cairo.h>

/* In pixels of the shot's screen. */
void lenz_overlay_draw(cairo_t *cr, const LenzScene *scene, const LenzShot *shot);

/* Lines over everything, between pairs of LenzVec3. */
void lenz_overlay_draw_sketch(cairo_t *cr, const GArray *ends, const LenzShot *shot);

/* A small cross in the middle, where the keyboard picks. */
void lenz_overlay_draw_sight(cairo_t *cr, const LenzShot *shot);
