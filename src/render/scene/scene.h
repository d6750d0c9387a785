/* Everything that the 3D view draws, as plain arrays. One thread builds a scene; after that it does
 * not change and any thread may read it. Positions are metres from the scene's `origin`. */
#pragma once

#include "base/index.h"
#include "geometry/surface/triangle.h"
#include "render/look.h"
#include "render/scale.h"
#include "render/scene/camera.h"

#define LENZ_NO_REGION (-1)

typedef struct {
    float position[3];
    int8_t normal[4];
    uint8_t colour[4]; /* on a solid, an alpha of 0 takes the colour from the value */
    float edge[3];     /* a mesh edge runs where one of these is 0 */
    float cell_size;   /* edges fade when this is small on the screen; 0 for no edges */
    float re[3], im[3];
    float region;
} LenzVertex;

typedef struct {
    float from[3], to[3];
    uint8_t colour[4]; /* an alpha of 0 stands for the ink of the look */
    float width;       /* in pixels */
    float region;
} LenzSceneSegment;

/* Points along re cos(phase) - im sin(phase), whose norm of at most 1 shortens it by its root. */
typedef struct {
    float centre[3];
    float length;
    float re[3], im[3];
    uint8_t colour[4];
} LenzArrow;

/* A dot with a text, seen through everything. */
typedef struct {
    LenzVec3 place;
    LenzColour colour;
    char *text; /* may be NULL */
    bool alert; /* draws an exclamation mark */
} LenzPin;

typedef struct {
    LenzColour colour;
    char *text;
} LenzLegendKey;

/* How the phasor at a vertex becomes a number. */
typedef enum {
    LENZ_READING_NONE,
    LENZ_READING_SIGNED,    /* the x component at the phase shown */
    LENZ_READING_MAGNITUDE, /* the norm, or in an animation that at the phase shown */
    LENZ_READING_POWER,     /* its square, or in an animation twice that at the phase shown */
    LENZ_READING_PHASE,     /* of the x component, in degrees */
} LenzReading;

typedef struct {
    char *title; /* NULL for a legend of keys alone */
    char *unit;
    char *remark; /* may be NULL */
    LenzReading reading;
    bool is_phasor;
    LenzColourMap map;
    LenzScale scale;
    double least, greatest; /* of what is shown; they may lie beyond the scale */
    GArray *keys;           /* of LenzLegendKey */
} LenzLegend;

typedef struct {
    LenzVec3 origin;
    LenzBox focus;  /* around what matters */
    LenzHull hull;  /* of the same, for the camera to fit */
    LenzBox extent; /* holds everything */
    GArray *solid;  /* of LenzVertex, three to a triangle, counter-clockwise from outside */
    GArray *cells;  /* of LenzIndex for each solid triangle; empty without a mesh */
    GArray *draft;  /* a coarser `solid` for slow graphics in motion; empty if that is small */
    GArray *glass;  /* translucent triangles */
    GArray *segments, *arrows, *pins;
    bool closed;      /* the solid is never seen from behind */
    bool arrows_turn; /* with the phase */
    LenzLegend legend;
} LenzScene;

typedef struct {
    LenzVec3 point;
    int region;
    LenzIndex cell; /* LENZ_NONE on a model */
} LenzSceneHit;

/* An empty scene, which the caller owns. Whatever is added to it is copied. */
LenzScene *lenz_scene_new(LenzBox focus, LenzBox extent);
LenzScene *lenz_scene_ref(LenzScene *scene);
void lenz_scene_unref(LenzScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzScene, lenz_scene_unref)

/* A vertex with no edges and no value. `normal` is a unit vector. */
LenzVertex lenz_scene_vertex(const LenzScene *scene, LenzVec3 point, LenzVec3 normal,
                             LenzColour colour, int region);
LenzVec3 lenz_scene_point(const LenzScene *scene, const LenzVertex *vertex);

/* One of the solid triangles. */
LenzTriangle lenz_scene_triangle(const LenzScene *scene, guint index);

void lenz_scene_add_glass(LenzScene *scene, const LenzTriangle *triangle, LenzColour colour,
                          int region);
void lenz_scene_add_segment(LenzScene *scene, LenzVec3 from, LenzVec3 to, LenzColour colour,
                            double width, int region);

/* An edge of a region, in ink. It lights up when the region is selected. */
void lenz_scene_add_outline(LenzScene *scene, LenzVec3 from, LenzVec3 to, int region);

void lenz_scene_add_arrow(LenzScene *scene, LenzVec3 centre, LenzPhasor3 direction, double length,
                          LenzColour colour);
void lenz_scene_add_pin(LenzScene *scene, LenzVec3 place, LenzColour colour, const char *text,
                        bool alert);
void lenz_scene_add_key(LenzScene *scene, LenzColour colour, const char *text);

/* Shortens a long list of keys, with a last one that counts the rest. */
void lenz_scene_limit_keys(LenzScene *scene);

/* The nearest solid triangle along the ray. */
bool lenz_scene_pick(const LenzScene *scene, LenzRay ray, LenzSceneHit *hit);

static inline void lenz_floats_set(float floats[3], LenzVec3 vector)
{
    for (int d = 0; d < 3; d++)
        floats[d] = (float)vector.at[d];
}

static inline LenzVec3 lenz_floats_get(const float floats[3])
{
    return lenz_vec3(floats[0], floats[1], floats[2]);
}
