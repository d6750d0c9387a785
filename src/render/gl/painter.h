/* Draws scenes with OpenGL. Every call needs the context that was current when it was made. */
#pragma once

#include "render/shot.h"

typedef struct LenzPainter LenzPainter;

typedef enum {
    LENZ_DETAIL_FULL,
    LENZ_DETAIL_DRAFT, /* no multisampling, and the scene's draft where it has one */
    LENZ_DETAIL_ROUGH, /* also half as many pixels each way */
} LenzDetail;

/* A part of the picture, in its pixels from the top left. */
typedef struct {
    int x, y, width, height;
} LenzTile;

LenzPainter *lenz_painter_new(GError **error);
void lenz_painter_free(LenzPainter *painter);

/* Whether the processor does the drawing, for want of a graphics card. */
bool lenz_painter_is_software(const LenzPainter *painter);

/* Fills the framebuffer that is bound, which has the tile's size, with premultiplied colours.
 * Keeps a reference to the scene until it is given another. */
bool lenz_painter_draw(LenzPainter *painter, LenzScene *scene, const LenzShot *shot, LenzTile tile,
                       LenzDetail detail, GError **error);
