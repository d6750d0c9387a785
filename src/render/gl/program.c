#include "render/gl/program.h"

#include "base/error.h"
#include "render/resources.h"

#include <glib/gi18n-lib.h>

static GBytes *load_source(const char *file)
{
    g_autofree char *path = g_strconcat("/org/lenz/Lenz/render/", file, NULL);
    return g_resource_lookup_data(lenz_render_get_resource(), path, 0, NULL);
}

static void attach_shader(GLuint program, GLenum stage, const char *name, int reading, GString *log)
{
    g_autofree char *file = g_strconcat(name, stage == GL_VERTEX_SHADER ? ".vert" : ".frag", NULL);
    g_autofree char *head = g_strdup_printf(
        "%s\n#define READING %d\n",
        epoxy_is_desktop_gl() ? "#version 330 core" : "#version 300 es\nprecision highp float;",
        reading);
    g_autoptr(GBytes) common = load_source("common.glsl");
    g_autoptr(GBytes) body = load_source(file);
    const char *sources[] = {head, g_bytes_get_data(common, NULL), g_bytes_get_data(body, NULL)};

    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, G_N_ELEMENTS(sources), sources, NULL);
    glCompileShader(shader);
    char text[512] = "";
    glGetShaderInfoLog(shader, sizeof text, NULL, text);
    g_string_append(log, text);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint lenz_program_new(const char *name, int reading, GError **error)
{
    g_autoptr(GString) log = g_string_new(NULL);
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, name, reading, log);
    attach_shader(program, GL_FRAGMENT_SHADER, name, reading, log);
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
        return program;

    char text[512] = "";
    glGetProgramInfoLog(program, sizeof text, NULL, text);
    g_string_append(log, text);
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                _("The graphics driver refused the shader “%s”: %s"), name, log->str);
    glDeleteProgram(program);
    return 0;
}
