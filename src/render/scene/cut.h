/* The cut that opens a model or a step, as the user sets it. */
#pragma once

#include "render/scale.h"
#include "render/scene/camera.h"
#include "render/scene/plane.h"

#define LENZ_CUT_OBLIQUE (-1)

typedef enum {
    LENZ_CUT_FLAT,
    LENZ_CUT_CELLS, /* keeps whole cells */
    LENZ_CUT_SLICE, /* the plane alone, through the air too */
} LenzCutStyle;

/* The plane of the points x with across . x = position. */
typedef struct {
    bool active;
    LenzCutStyle style;
    LenzVec3 across; /* a unit vector */
    double position; /* m */
    bool keep_upper; /* the side to which `across` points stays */
} LenzCut;

/* The unit vector along axis 0, 1 or 2. */
LenzVec3 lenz_axis_direction(int axis);

/* Lays the cut across a direction and through a point, open towards the camera. A direction that
 * lies along an axis becomes that axis, so that the position is a coordinate. */
void lenz_cut_place(LenzCut *cut, LenzVec3 across, LenzVec3 through, const LenzCamera *camera);

/* Keeps the side that lies away from the camera. */
void lenz_cut_open_towards(LenzCut *cut, const LenzCamera *camera);

/* The axis across which it lies, or LENZ_CUT_OBLIQUE. */
int lenz_cut_axis(const LenzCut *cut);

LenzPlane lenz_cut_plane(const LenzCut *cut);

/* The positions at which it meets a box. */
LenzScale lenz_cut_span(const LenzCut *cut, LenzBox box);

/* Whether it passes through the inside of a box. */
bool lenz_cut_divides(const LenzCut *cut, LenzBox box);

static inline bool lenz_cut_is_slice(const LenzCut *cut)
{
    return cut->active && cut->style == LENZ_CUT_SLICE;
}

/* Whether it runs through cells, and so shows a plane. */
static inline bool lenz_cut_shows_plane(const LenzCut *cut)
{
    return cut->active && cut->style != LENZ_CUT_CELLS;
}
