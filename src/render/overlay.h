/* What is drawn flat on top of a scene: the legend, the axes and the pins. */
#pragma once

#include "render/shot.h"

#include <cairo.h>

/* In pixels of the shot's screen. */
void lenz_overlay_draw(cairo_t *cr, const LenzScene *scene, const LenzShot *shot);
