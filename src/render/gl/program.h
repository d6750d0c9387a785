/* Shader programs from the files in shaders/, for OpenGL 3.3 and OpenGL ES 3.0. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>

/* Links NAME.vert and NAME.frag in the current context, with READING defined. 0 on failure. */
GLuint lenz_program_new(const char *name, int reading, GError **error);
