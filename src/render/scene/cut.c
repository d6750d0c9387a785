#include "render/scene/cut.h"

#define ALONG_AXIS (1 - 1e-12) /* a cosine */

LenzVec3 lenz_axis_direction(int axis)
{
    return lenz_vec3(axis == 0, axis == 1, axis == 2);
}

void lenz_cut_place(LenzCut *cut, LenzVec3 across, LenzVec3 through, const LenzCamera *camera)
{
    cut->across = lenz_vec3_unit(across);
    const int axis = lenz_cut_axis(cut);
    if (axis != LENZ_CUT_OBLIQUE)
        cut->across = lenz_axis_direction(axis);
    cut->position = lenz_vec3_dot(cut->across, through);
    lenz_cut_open_towards(cut, camera);
}

void lenz_cut_open_towards(LenzCut *cut, const LenzCamera *camera)
{
    cut->keep_upper = lenz_vec3_dot(lenz_camera_axes(camera).back, cut->across) < 0;
}

int lenz_cut_axis(const LenzCut *cut)
{
    for (int axis = 0; axis < 3; axis++) {
        if (fabs(cut->across.at[axis]) > ALONG_AXIS)
            return axis;
    }
    return LENZ_CUT_OBLIQUE;
}

LenzPlane lenz_cut_plane(const LenzCut *cut)
{
    const double sign = cut->keep_upper ? -1 : 1;
    return (LenzPlane){lenz_vec3_scale(sign, cut->across), sign * cut->position};
}

LenzScale lenz_cut_span(const LenzCut *cut, LenzBox box)
{
    LenzScale span = {0};
    for (int d = 0; d < 3; d++) {
        const double a = cut->across.at[d] * box.min.at[d], b = cut->across.at[d] * box.max.at[d];
        span.min += fmin(a, b);
        span.max += fmax(a, b);
    }
    return span;
}

bool lenz_cut_divides(const LenzCut *cut, LenzBox box)
{
    const LenzScale span = lenz_cut_span(cut, box);
    return cut->position > span.min && cut->position < span.max;
}
