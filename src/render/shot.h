/* How a scene is looked at. Changing this needs no new scene. */
#pragma once

#include "render/scene/scene.h"

typedef struct {
    LenzCamera camera;
    LenzLook look;
    LenzScreen screen;
    double pixel_scale; /* pixels of the picture to a pixel of `screen` */
    bool edges;
    int selected_region; /* or LENZ_NO_REGION */
    double phase;        /* of phasors, in radians */
    bool instant;        /* magnitudes are those at `phase`, and not amplitudes */
    bool bare;           /* no background, legend or axes */
} LenzShot;

static inline LenzShot lenz_shot_default(void)
{
    return (LenzShot){
        .camera = lenz_camera_default(),
        .look = LENZ_LOOK_LIGHT,
        .screen = {800, 600},
        .pixel_scale = 1,
        .edges = true,
        .selected_region = LENZ_NO_REGION,
    };
}

/* The legend's scale as the shot shows it: a loss density swings to twice its mean. */
static inline LenzScale lenz_shot_scale(const LenzShot *shot, const LenzLegend *legend)
{
    LenzScale scale = legend->scale;
    if (shot->instant && legend->is_phasor && legend->reading == LENZ_READING_POWER)
        scale.max *= 2;
    return scale;
}
