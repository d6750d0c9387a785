/* The size of a scene's solid, to compare with what is known in closed form. */
#pragma once

#include "render/scene/scene.h"

typedef struct {
    double area, volume;
} Measure;

/* The volume is by the divergence theorem, so it needs a closed surface that faces outwards. */
Measure measure(const LenzScene *scene);
