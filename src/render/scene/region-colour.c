#include "render/scene/region-colour.h"

#include "render/scene/palette.h"

/* Conductivities in S/m, around those of model/materials.h. */
#define LEAST_COPPER 4.5e7
#define MOST_COPPER 6.1e7
#define LEAST_BRASS 1.2e7
#define MOST_BRASS 2e7

typedef enum {
    FINISH_WINDING,
    FINISH_COPPER,
    FINISH_BRASS,
    FINISH_IRON,
    FINISH_METAL,
    FINISH_INSULATOR,
} Finish;

static Finish finish_of(const LenzBody *body)
{
    const double sigma = body->material.sigma;
    if (body->coil.present && body->coil.type == LENZ_COIL_STRANDED)
        return FINISH_WINDING;
    if (body->material.mu_r > 1.5)
        return FINISH_IRON;
    if (sigma > LEAST_COPPER && sigma < MOST_COPPER)
        return FINISH_COPPER;
    if (sigma > LEAST_BRASS && sigma < MOST_BRASS)
        return FINISH_BRASS;
    return sigma > 0 ? FINISH_METAL : FINISH_INSULATOR;
}

LenzColour lenz_region_colour(const LenzProject *project, int region)
{
    /* A body's place in the list chooses the shade, so that neighbours of one kind differ. */
    static const guint32 shades[][4] = {
        [FINISH_WINDING] = {0xeca03f, 0xe5813f, 0xd9603b, 0xf0b878},
        [FINISH_COPPER] = {0xc8764e, 0xdb9570, 0xad5c3c, 0xc98a56},
        [FINISH_BRASS] = {0xd2b257, 0xb89a40, 0xe0c87e, 0xb5a45e},
        [FINISH_IRON] = {0x69788f, 0x7f7a96, 0x5a8086, 0x85827e},
        [FINISH_METAL] = {0xa9c1dc, 0x9cc4c4, 0xb9b8d8, 0x86a6cc},
        [FINISH_INSULATOR] = {0xddd3b4, 0xc4d3ae, 0xdcc4bc, 0xc9c9c0},
    };
    if (region == 0)
        return lenz_colour_hex(LENZ_PAINT_AIR);
    const int body = region - 1;
    if (!project || body >= project->body_count)
        return lenz_look_series(&(LenzLook){.dark = true}, body);
    return lenz_colour_hex(
        shades[finish_of(&project->bodies[body])][body % G_N_ELEMENTS(shades[0])]);
}
