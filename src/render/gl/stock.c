#include "render/gl/stock.h"

#include <epoxy/gl.h>

#define ARROW_SIDES 10
#define ARROW_BANDS 4
#define ARROW_VERTICES (6 * ARROW_SIDES * ARROW_BANDS)

struct LenzStock {
    LenzScene *scene;
    GLuint arrays[LENZ_PART_COUNT], buffers[LENZ_PART_COUNT];
    bool sent[LENZ_PART_COUNT];
    GLuint arrow_shape;
};

typedef struct {
    int size; /* 0 ends a list */
    GLenum type;
    size_t offset;
} Attribute;

typedef struct {
    float position[3], normal[3];
} ShapeVertex;

static const Attribute vertex_attributes[] = {
    {3, GL_FLOAT, offsetof(LenzVertex, position)},
    {4, GL_BYTE, offsetof(LenzVertex, normal)},
    {4, GL_UNSIGNED_BYTE, offsetof(LenzVertex, colour)},
    {4, GL_FLOAT, offsetof(LenzVertex, edge)},
    {3, GL_FLOAT, offsetof(LenzVertex, re)},
    {3, GL_FLOAT, offsetof(LenzVertex, im)},
    {1, GL_FLOAT, offsetof(LenzVertex, region)},
    {0},
};

static const Attribute segment_attributes[] = {
    {3, GL_FLOAT, offsetof(LenzSceneSegment, from)},
    {3, GL_FLOAT, offsetof(LenzSceneSegment, to)},
    {4, GL_UNSIGNED_BYTE, offsetof(LenzSceneSegment, colour)},
    {2, GL_FLOAT, offsetof(LenzSceneSegment, width)},
    {0},
};

static const Attribute arrow_attributes[] = {
    {4, GL_FLOAT, offsetof(LenzArrow, centre)},
    {3, GL_FLOAT, offsetof(LenzArrow, re)},
    {3, GL_FLOAT, offsetof(LenzArrow, im)},
    {4, GL_UNSIGNED_BYTE, offsetof(LenzArrow, colour)},
    {0},
};

static const Attribute shape_attributes[] = {
    {3, GL_FLOAT, offsetof(ShapeVertex, position)},
    {3, GL_FLOAT, offsetof(ShapeVertex, normal)},
    {0},
};

/* Gives the next free location. */
static GLuint describe(GLuint buffer, GLuint location, const Attribute *attributes, size_t stride,
                       bool per_instance)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    for (const Attribute *a = attributes; a->size > 0; a++, location++) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, a->size, a->type, a->type != GL_FLOAT, (GLsizei)stride,
                              GSIZE_TO_POINTER(a->offset));
        glVertexAttribDivisor(location, per_instance);
    }
    return location;
}

/* Turns a profile of radius against z about the axis. */
static void send_arrow_shape(GLuint buffer)
{
    static const float profile[ARROW_BANDS + 1][2] = {
        {0, -0.5f}, {0.05f, -0.5f}, {0.05f, 0.1f}, {0.15f, 0.1f}, {0, 0.5f}};
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    ShapeVertex vertices[ARROW_VERTICES];
    for (int i = 0; i < ARROW_VERTICES; i++) {
        const int band = i / (6 * ARROW_SIDES), side = i / 6 % ARROW_SIDES + corners[i % 6][0];
        const float *at = profile[band + corners[i % 6][1]];
        const float out = profile[band + 1][1] - profile[band][1];
        const float up = profile[band][0] - profile[band + 1][0], length = hypotf(out, up);
        const float angle = (float)(2 * G_PI * side / ARROW_SIDES), c = cosf(angle),
                    s = sinf(angle);
        vertices[i] = (ShapeVertex){{at[0] * c, at[0] * s, at[1]},
                                    {c * out / length, s * out / length, up / length}};
    }
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
}

LenzStock *lenz_stock_new(void)
{
    LenzStock *stock = g_new0(LenzStock, 1);
    glGenVertexArrays(LENZ_PART_COUNT, stock->arrays);
    glGenBuffers(LENZ_PART_COUNT, stock->buffers);
    glGenBuffers(1, &stock->arrow_shape);
    send_arrow_shape(stock->arrow_shape);
    for (int part = 0; part < LENZ_PART_COUNT; part++) {
        const GLuint buffer = stock->buffers[part];
        glBindVertexArray(stock->arrays[part]);
        if (part == LENZ_PART_SEGMENTS) {
            describe(buffer, 0, segment_attributes, sizeof(LenzSceneSegment), true);
        } else if (part == LENZ_PART_ARROWS) {
            const GLuint next = describe(buffer, 0, arrow_attributes, sizeof(LenzArrow), true);
            describe(stock->arrow_shape, next, shape_attributes, sizeof(ShapeVertex), false);
        } else {
            describe(buffer, 0, vertex_attributes, sizeof(LenzVertex), false);
        }
    }
    return stock;
}

void lenz_stock_free(LenzStock *stock)
{
    glDeleteVertexArrays(LENZ_PART_COUNT, stock->arrays);
    glDeleteBuffers(LENZ_PART_COUNT, stock->buffers);
    glDeleteBuffers(1, &stock->arrow_shape);
    lenz_scene_unref(stock->scene);
    g_free(stock);
}

void lenz_stock_set_scene(LenzStock *stock, LenzScene *scene)
{
    if (scene == stock->scene)
        return;
    lenz_scene_unref(stock->scene);
    stock->scene = lenz_scene_ref(scene);
    memset(stock->sent, 0, sizeof stock->sent);
}

void lenz_stock_draw(LenzStock *stock, LenzStockPart part)
{
    const LenzScene *scene = stock->scene;
    GArray *const parts[] = {scene->solid, scene->draft, scene->glass, scene->segments,
                             scene->arrows};
    GArray *items = parts[part];
    glBindVertexArray(stock->arrays[part]);
    if (!stock->sent[part]) {
        glBindBuffer(GL_ARRAY_BUFFER, stock->buffers[part]);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)items->len * g_array_get_element_size(items),
                     items->data, GL_STATIC_DRAW);
        stock->sent[part] = true;
    }
    if (part == LENZ_PART_SEGMENTS)
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, (GLsizei)items->len);
    else if (part == LENZ_PART_ARROWS)
        glDrawArraysInstanced(GL_TRIANGLES, 0, ARROW_VERTICES, (GLsizei)items->len);
    else
        glDrawArrays(GL_TRIANGLES, 0, (GLsizei)items->len);
}
