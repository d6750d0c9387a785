#include "render/gl/target.h"

static void attach(const LenzTarget *target, GLuint buffer, GLenum format, GLenum attachment)
{
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, target->samples, format, target->width,
                                     target->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

void lenz_target_bind(LenzTarget *target, int width, int height, int samples)
{
    if (!target->framebuffer) {
        glGenFramebuffers(1, &target->framebuffer);
        glGenRenderbuffers(1, &target->colour);
        glGenRenderbuffers(1, &target->depth);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    if (width == target->width && height == target->height && samples == target->samples)
        return;
    target->width = width;
    target->height = height;
    target->samples = samples;
    attach(target, target->colour, GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach(target, target->depth, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
}

void lenz_target_clear(LenzTarget *target)
{
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteRenderbuffers(1, &target->colour);
    glDeleteRenderbuffers(1, &target->depth);
    *target = (LenzTarget){0};
}
