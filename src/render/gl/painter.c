#include "render/gl/painter.h"

#include "base/error.h"
#include "render/gl/program.h"
#include "render/gl/stock.h"
#include "render/gl/target.h"

#include <cglm/cglm.h>
#include <glib/gi18n-lib.h>

#define SAMPLES 4
#define MAP_TEXELS 256
#define NEAR_PLANE 0.02f /* in distances to the target */

/* A surface program for each LenzReading comes first. */
enum {
    PROGRAM_LINE = LENZ_READING_PHASE + 1,
    PROGRAM_ARROW,
    N_PROGRAMS,
};

struct LenzPainter {
    GLuint programs[N_PROGRAMS]; /* each is linked when it is first needed */
    GLuint colour_map;
    LenzStock *stock;
    LenzTarget smooth, plain;
    bool is_software;
};

/* One call of lenz_painter_draw(). */
typedef struct {
    LenzPainter *painter;
    const LenzScene *scene;
    const LenzShot *shot;
    mat4 view, projection;
    mat3 rotation;
    int width, height;
    double pixel_scale;
    bool only_selected;
    GError *error;
} Frame;

LenzPainter *lenz_painter_new(GError **error)
{
    if (epoxy_gl_version() < (epoxy_is_desktop_gl() ? 33 : 30)) {
        g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                            _("The graphics driver offers neither OpenGL 3.3 nor OpenGL ES 3.0."));
        return NULL;
    }
    LenzPainter *painter = g_new0(LenzPainter, 1);
    painter->stock = lenz_stock_new();
    glGenTextures(1, &painter->colour_map);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    painter->is_software = strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe");
    return painter;
}

void lenz_painter_free(LenzPainter *painter)
{
    for (int i = 0; i < N_PROGRAMS; i++)
        glDeleteProgram(painter->programs[i]);
    glDeleteTextures(1, &painter->colour_map);
    lenz_stock_free(painter->stock);
    lenz_target_clear(&painter->smooth);
    lenz_target_clear(&painter->plain);
    g_free(painter);
}

bool lenz_painter_is_software(const LenzPainter *painter)
{
    return painter->is_software;
}

/* The translation is worked out in double precision, since a close-up loses digits in it. */
static void set_view(Frame *frame)
{
    const LenzCamera *camera = &frame->shot->camera;
    const LenzCameraAxes axes = lenz_camera_axes(camera);
    const LenzVec3 rows[] = {axes.right, axes.up, axes.back};
    const LenzVec3 offset = lenz_vec3_sub(frame->scene->origin, camera->target);
    glm_mat4_identity(frame->view);
    for (int row = 0; row < 3; row++) {
        for (int d = 0; d < 3; d++) {
            frame->rotation[d][row] = (float)rows[row].at[d];
            frame->view[d][row] = (float)(rows[row].at[d] / camera->distance);
        }
        frame->view[3][row] =
            (float)(lenz_vec3_dot(rows[row], offset) / camera->distance - (row == 2));
    }
}

static void set_projection(Frame *frame, LenzTile tile)
{
    const LenzShot *shot = frame->shot;
    const LenzBox extent = frame->scene->extent;
    const double reach = lenz_vec3_distance(shot->camera.target, lenz_box_center(extent)) +
                         2 * lenz_box_diagonal(extent);
    const float far = (float)(2 + reach / shot->camera.distance);
    const double at = shot->camera.parallel ? 1 : NEAR_PLANE;
    const double pixel = at * 2 * LENZ_CAMERA_SLOPE / (shot->screen.height * shot->pixel_scale);
    const double left = pixel * (tile.x - shot->screen.width * shot->pixel_scale / 2);
    const double top = pixel * (shot->screen.height * shot->pixel_scale / 2 - tile.y);
    const float right = (float)(left + pixel * tile.width),
                bottom = (float)(top - pixel * tile.height);
    if (shot->camera.parallel)
        glm_ortho((float)left, right, bottom, (float)top, -far, far, frame->projection);
    else
        glm_frustum((float)left, right, bottom, (float)top, NEAR_PLANE, far, frame->projection);
}

static void set_float(GLuint program, const char *name, double value)
{
    glUniform1f(glGetUniformLocation(program, name), (float)value);
}

static void set_pair(GLuint program, const char *name, double x, double y)
{
    glUniform2f(glGetUniformLocation(program, name), (float)x, (float)y);
}

/* Gives 0 if the driver refuses the program. */
static GLuint use_program(Frame *frame, int which)
{
    GLuint *slot = &frame->painter->programs[which];
    const char *name = which == PROGRAM_LINE    ? "line"
                       : which == PROGRAM_ARROW ? "arrow"
                                                : "surface";
    if (!*slot && !frame->error)
        *slot = lenz_program_new(name, which, &frame->error);
    const GLuint program = *slot;
    if (!program)
        return 0;

    const LenzShot *shot = frame->shot;
    const LenzColour accent = lenz_look_accent(&shot->look);
    glUseProgram(program);
    glUniformMatrix4fv(glGetUniformLocation(program, "view"), 1, GL_FALSE, frame->view[0]);
    glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE,
                       frame->projection[0]);
    glUniformMatrix3fv(glGetUniformLocation(program, "rotation"), 1, GL_FALSE, frame->rotation[0]);
    glUniform3f(glGetUniformLocation(program, "accent"), accent.r, accent.g, accent.b);
    set_float(program, "distance_to_target", shot->camera.distance);
    set_float(program, "pixel", 2 * LENZ_CAMERA_SLOPE / shot->screen.height);
    set_float(program, "pixel_scale", frame->pixel_scale);
    set_float(program, "selected", shot->selected_region);
    set_float(program, "only_selected", frame->only_selected);
    const bool turns =
        which == PROGRAM_ARROW ? frame->scene->arrows_turn : frame->scene->legend.is_phasor;
    set_pair(program, "phase", turns ? cos(shot->phase) : 1, turns ? -sin(shot->phase) : 0);
    return program;
}

static void load_colour_map(GLuint texture, LenzColourMap map)
{
    uint8_t texels[MAP_TEXELS][4];
    for (int i = 0; i < MAP_TEXELS; i++)
        lenz_colour_pack(texels[i], lenz_colour_map_at(map, (i + 0.5) / MAP_TEXELS));
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, MAP_TEXELS, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

static void draw_solid(Frame *frame, LenzStockPart part)
{
    const LenzLegend *legend = &frame->scene->legend;
    const GLuint program = frame->scene->solid->len ? use_program(frame, legend->reading) : 0;
    if (!program)
        return;
    const LenzScale scale = lenz_shot_scale(frame->shot, legend);
    const double low = scale.log ? log2(scale.min) : scale.min;
    const double high = scale.log ? log2(scale.max) : scale.max;
    set_pair(program, "scale", 1 / (high - low), -low / (high - low));
    set_float(program, "is_log", scale.log);
    set_float(program, "is_instant", frame->shot->instant && legend->is_phasor);
    set_float(program, "edge_strength", frame->shot->edges ? 0.62 : 0);
    load_colour_map(frame->painter->colour_map, legend->map);
    if (frame->scene->closed)
        glEnable(GL_CULL_FACE);
    lenz_stock_draw(frame->painter->stock, part);
    glDisable(GL_CULL_FACE);
}

static void draw_lines(Frame *frame)
{
    const GLuint program = frame->scene->segments->len ? use_program(frame, PROGRAM_LINE) : 0;
    if (!program)
        return;
    const LenzColour ink = lenz_look_ink(&frame->shot->look);
    glUniform4f(glGetUniformLocation(program, "ink"), ink.r, ink.g, ink.b, 0.5f);
    set_pair(program, "half_viewport", frame->width / 2.0, frame->height / 2.0);
    lenz_stock_draw(frame->painter->stock, LENZ_PART_SEGMENTS);
}

/* Draws the outline of the selected region faintly through all that is not itself. */
static void draw_hidden_selection(Frame *frame)
{
    frame->only_selected = true;
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw_solid(frame, LENZ_PART_SOLID);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_FALSE);
    draw_lines(frame);
}

static void draw_scene(Frame *frame, LenzDetail detail)
{
    const LenzScene *scene = frame->scene;
    const LenzColour back =
        frame->shot->bare ? (LenzColour){0} : lenz_look_backdrop(&frame->shot->look);
    const bool draft = detail != LENZ_DETAIL_FULL && scene->draft->len > 0;
    glViewport(0, 0, frame->width, frame->height);
    glClearColor(back.r, back.g, back.b, back.a);
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDisable(GL_BLEND);
    draw_solid(frame, draft ? LENZ_PART_DRAFT : LENZ_PART_SOLID);
    if (scene->arrows->len > 0 && use_program(frame, PROGRAM_ARROW))
        lenz_stock_draw(frame->painter->stock, LENZ_PART_ARROWS);

    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    if (scene->glass->len > 0 && !draft && use_program(frame, LENZ_READING_NONE)) {
        /* Pushed back, so that it does not flicker on a face that is drawn solid too. */
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(1, 4);
        lenz_stock_draw(frame->painter->stock, LENZ_PART_GLASS);
        glDisable(GL_POLYGON_OFFSET_FILL);
    }
    draw_lines(frame);
    if (frame->shot->selected_region != LENZ_NO_REGION && detail == LENZ_DETAIL_FULL)
        draw_hidden_selection(frame);
    glDepthMask(GL_TRUE);
}

bool lenz_painter_draw(LenzPainter *painter, LenzScene *scene, const LenzShot *shot, LenzTile tile,
                       LenzDetail detail, GError **error)
{
    const int shrink = detail == LENZ_DETAIL_ROUGH ? 2 : 1;
    Frame frame = {
        .painter = painter,
        .scene = scene,
        .shot = shot,
        .width = MAX(tile.width / shrink, 1),
        .height = MAX(tile.height / shrink, 1),
        .pixel_scale = shot->pixel_scale / shrink,
    };
    set_view(&frame);
    set_projection(&frame, tile);
    lenz_stock_set_scene(painter->stock, scene);

    GLint destination = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &destination);
    const bool smooth = detail == LENZ_DETAIL_FULL;
    lenz_target_bind(smooth ? &painter->smooth : &painter->plain, frame.width, frame.height,
                     smooth ? SAMPLES : 0);
    draw_scene(&frame, detail);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, destination);
    glBlitFramebuffer(0, 0, frame.width, frame.height, 0, 0, tile.width, tile.height,
                      GL_COLOR_BUFFER_BIT, shrink > 1 ? GL_LINEAR : GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, destination);

    if (!frame.error)
        return true;
    g_propagate_error(error, frame.error);
    return false;
}
