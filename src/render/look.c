#include "render/look.h"

#include <math.h>

#define MAP_STOPS 9

/* Samples of magma and viridis (Smith and van der Walt), cool-warm (Moreland) and twilight
 * (Bechtold). */
static const guint32 maps[][MAP_STOPS] = {
    [LENZ_MAP_ERROR] = {0x251255, 0x51127c, 0x782281, 0xa1307e, 0xca3e72, 0xee5b5e, 0xfc8961,
                        0xfeb77e, 0xfde7a9},
    [LENZ_MAP_FIELD] = {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962,
                        0xaddc30, 0xfde725},
    [LENZ_MAP_SIGNED] = {0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b,
                         0xdd5f4b, 0xb40426},
    [LENZ_MAP_CYCLIC] = {0xe2d9e2, 0x95b5c7, 0x6276ba, 0x592a8f, 0x2f1436, 0x741e4f, 0xb25652,
                         0xcca389, 0xe2d9e2},
};

LenzColour lenz_colour_hex(guint32 hex)
{
    return (LenzColour){(hex >> 16 & 255) / 255.f, (hex >> 8 & 255) / 255.f, (hex & 255) / 255.f,
                        1};
}

void lenz_colour_pack(guint8 bytes[4], LenzColour colour)
{
    const float parts[] = {colour.r, colour.g, colour.b, colour.a};
    for (int i = 0; i < 4; i++)
        bytes[i] = (guint8)(255.9f * parts[i]);
}

LenzColour lenz_colour_with_alpha(LenzColour colour, double alpha)
{
    colour.a = (float)alpha;
    return colour;
}

static LenzColour mix(LenzColour from, LenzColour to, double share)
{
    const float t = (float)share, s = 1 - t;
    return (LenzColour){s * from.r + t * to.r, s * from.g + t * to.g, s * from.b + t * to.b,
                        s * from.a + t * to.a};
}

LenzColour lenz_colour_map_at(LenzColourMap map, double place)
{
    const double scaled = fmin(fmax(place, 0), 1) * (MAP_STOPS - 1);
    const int stop = MIN((int)scaled, MAP_STOPS - 2);
    return mix(lenz_colour_hex(maps[map][stop]), lenz_colour_hex(maps[map][stop + 1]),
               scaled - stop);
}

LenzColour lenz_look_ink(const LenzLook *look)
{
    return lenz_colour_hex(look->dark ? 0xf2f2f4 : 0x26282e);
}

LenzColour lenz_look_paper(const LenzLook *look)
{
    return lenz_colour_hex(look->dark ? 0x232428 : 0xffffff);
}

LenzColour lenz_look_backdrop(const LenzLook *look)
{
    return lenz_colour_hex(look->dark ? 0x1a1b1f : 0xf3f5f8);
}

LenzColour lenz_look_accent(const LenzLook *look)
{
    return lenz_colour_hex(look->dark ? 0x78aeed : 0x1c71d8);
}

LenzColour lenz_look_series(const LenzLook *look, int index)
{
    static const guint32 light[] = {0x1c71d8, 0xe66100, 0x1a9a6c, 0xa347ba,
                                    0xc7950a, 0xc01c48, 0x1b9fb8, 0x865e3c};
    static const guint32 dark[] = {0x6cabf2, 0xffa348, 0x4fd6a0, 0xdc8add,
                                   0xf5d44c, 0xf66f86, 0x66d4e6, 0xcdab8f};
    if (index < 0)
        return lenz_colour_hex(look->dark ? 0x8b8d96 : 0x94969e);
    return lenz_colour_hex((look->dark ? dark : light)[index % G_N_ELEMENTS(light)]);
}
