/* A framebuffer with colour and depth, in the current context. */
#pragma once

#include <epoxy/gl.h>

typedef struct {
    GLuint framebuffer, colour, depth;
    int width, height, samples;
} LenzTarget;

/* Makes or resizes the target, which starts as all zeros, and binds it. With 0 samples it is not
 * multisampled. */
void lenz_target_bind(LenzTarget *target, int width, int height, int samples);
void lenz_target_clear(LenzTarget *target);
