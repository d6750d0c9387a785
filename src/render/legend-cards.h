/* Draws the legend of a scene: a card for its scale, and one for its keys. */
#pragma once

#include "render/pen.h"
#include "render/shot.h"

/* Where cards may go, in pixels from the top left. */
typedef struct {
    double left, right, top, bottom;
} LenzCardRoom;

/* The scale stands at the right, or in a tall picture lies along the bottom, which a fitted scene
 * leaves free. */
void lenz_legend_cards_draw(LenzPen *pen, const LenzLegend *legend, const LenzShot *shot,
                            LenzCardRoom room);
