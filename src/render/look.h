/* Colours and type that the 3D view and the plots share. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    float r, g, b, a;
} LenzColour;

typedef struct {
    bool dark;
    double text_scale; /* 1 on a desktop; more for a projector */
} LenzLook;

#define LENZ_LOOK_LIGHT ((LenzLook){.dark = false, .text_scale = 1})

typedef enum {
    LENZ_MAP_ERROR,  /* from violet through red to cream */
    LENZ_MAP_FIELD,  /* from blue through green to yellow */
    LENZ_MAP_SIGNED, /* blue, white at the middle, red */
    LENZ_MAP_CYCLIC, /* ends as it begins */
} LenzColourMap;

/* 0xRRGGBB */
LenzColour lenz_colour_hex(guint32 hex);
void lenz_colour_pack(guint8 bytes[4], LenzColour colour);
LenzColour lenz_colour_with_alpha(LenzColour colour, double alpha);

/* `place` runs from 0 to 1. Equal steps look equally large. */
LenzColour lenz_colour_map_at(LenzColourMap map, double place);

LenzColour lenz_look_ink(const LenzLook *look);
LenzColour lenz_look_paper(const LenzLook *look);
LenzColour lenz_look_backdrop(const LenzLook *look); /* behind a scene */
LenzColour lenz_look_accent(const LenzLook *look);

/* Colours for curves, which stay apart with the common kinds of colour blindness. */
LenzColour lenz_look_series(const LenzLook *look, int index);
