/* The fixed colours of the 3D view, as 0xRRGGBB. Each suits the light and the dark style. */
#pragma once

enum {
    LENZ_PAINT_PLAIN = 0xcfd3da, /* a cell with nothing to show */
    LENZ_PAINT_AIR = 0xcfe0ee,
    LENZ_PAINT_GHOST = 0x8e9bb0,
    LENZ_PAINT_MARKED = 0xff7a1a,
    LENZ_PAINT_MISSED = 0xe0303c,
    LENZ_PAINT_NEEDLESS = 0x3584e4,
    LENZ_PAINT_REENTRANT = 0x00d0c0,
    LENZ_PAINT_PROBE = 0x1fae74,
    LENZ_PAINT_ARROW = 0xffffff,
    LENZ_PAINT_FIELD_LINE = 0x3d8fe8,
    LENZ_PAINT_FLUX_PARALLEL = 0x3584e4,
    LENZ_PAINT_FLUX_NORMAL = 0xc061cb,
    LENZ_PAINT_NOTE = 0x3584e4,
    LENZ_PAINT_WARNING = 0xd98e04,
    LENZ_PAINT_ERROR = 0xe01b24,
};
