#include "model/placement.h"

void lenz_solid_frame(const LenzSolid *solid, LenzVec3 frame[3])
{
    const LenzVec3 axis = lenz_vec3_unit(solid->axis);
    const LenzVec3 first = fabs(axis.x) < 0.9 ? lenz_vec3(1, 0, 0) : lenz_vec3(0, 1, 0);
    frame[0] = lenz_vec3_unit(lenz_vec3_add_scaled(first, -lenz_vec3_dot(first, axis), axis));
    frame[1] = lenz_vec3_cross(axis, frame[0]);
    frame[2] = axis;
}

/* Every shape with an axis is a rectangle, grown by a radius and drawn out along the axis. */
typedef struct {
    double half[2];
    double radius;
} Outline;

static Outline outer_outline(const LenzSolid *solid)
{
    if (solid->kind == LENZ_SOLID_RACETRACK) {
        const double radius = solid->corner_radius;
        return (Outline){{solid->size[0] / 2 - radius, solid->size[1] / 2 - radius}, radius};
    }
    return (Outline){.radius =
                         solid->kind == LENZ_SOLID_RING ? solid->outer_radius : solid->radius};
}

LenzBox lenz_solid_bounds(const LenzSolid *solid)
{
    if (solid->kind == LENZ_SOLID_BOX)
        return solid->box;
    LenzVec3 reach = lenz_vec3(solid->radius, solid->radius, solid->radius);
    if (solid->kind != LENZ_SOLID_SPHERE) {
        LenzVec3 frame[3];
        lenz_solid_frame(solid, frame);
        const Outline outline = outer_outline(solid);
        for (int d = 0; d < 3; d++)
            reach.at[d] = outline.half[0] * fabs(frame[0].at[d]) +
                          outline.half[1] * fabs(frame[1].at[d]) +
                          outline.radius * hypot(frame[0].at[d], frame[1].at[d]) +
                          solid->height / 2 * fabs(frame[2].at[d]);
    }
    return (LenzBox){lenz_vec3_sub(solid->center, reach), lenz_vec3_add(solid->center, reach)};
}

/* How far (u, v) lies inside the outline; negative outside. */
static double depth_within(Outline outline, double u, double v)
{
    const double du = fabs(u) - outline.half[0], dv = fabs(v) - outline.half[1];
    return outline.radius - hypot(fmax(du, 0), fmax(dv, 0)) - fmin(fmax(du, dv), 0);
}

static bool solid_contains(const LenzSolid *solid, LenzVec3 point)
{
    if (solid->kind == LENZ_SOLID_BOX)
        return lenz_box_contains(solid->box, point);
    const LenzVec3 offset = lenz_vec3_sub(point, solid->center);
    if (solid->kind == LENZ_SOLID_SPHERE)
        return lenz_vec3_norm(offset) <= solid->radius;

    LenzVec3 frame[3];
    lenz_solid_frame(solid, frame);
    const double depth = depth_within(outer_outline(solid), lenz_vec3_dot(offset, frame[0]),
                                      lenz_vec3_dot(offset, frame[1]));
    double wall = INFINITY;
    if (solid->kind == LENZ_SOLID_RING)
        wall = solid->outer_radius - solid->inner_radius;
    else if (solid->kind == LENZ_SOLID_RACETRACK)
        wall = solid->thickness;
    return depth >= 0 && depth <= wall &&
           fabs(lenz_vec3_dot(offset, frame[2])) <= solid->height / 2;
}

/* Quarter turns are exact, so that faces which should touch do. */
static LenzVec3 turn_about(LenzVec3 v, int axis, double angle)
{
    const double noise = 1e-15;
    const double c = fabs(cos(angle)) < noise ? 0 : cos(angle);
    const double s = fabs(sin(angle)) < noise ? 0 : sin(angle);
    const int i = (axis + 1) % 3, j = (axis + 2) % 3;
    LenzVec3 turned = v;
    turned.at[i] = c * v.at[i] - s * v.at[j];
    turned.at[j] = s * v.at[i] + c * v.at[j];
    return turned;
}

LenzVec3 lenz_placement_turn(const LenzPlacement *placement, LenzVec3 direction)
{
    for (int axis = 0; axis < 3; axis++)
        if (placement->turn.at[axis] != 0)
            direction = turn_about(direction, axis, placement->turn.at[axis]);
    return direction;
}

LenzVec3 lenz_placement_apply(const LenzPlacement *placement, LenzVec3 point)
{
    const LenzVec3 arm = lenz_placement_turn(placement, lenz_vec3_sub(point, placement->pivot));
    return lenz_vec3_add_scaled(lenz_vec3_add(placement->pivot, placement->move), placement->scale,
                                arm);
}

LenzVec3 lenz_placement_undo(const LenzPlacement *placement, LenzVec3 point)
{
    LenzVec3 arm = lenz_vec3_sub(point, lenz_vec3_add(placement->pivot, placement->move));
    for (int axis = 2; axis >= 0; axis--)
        if (placement->turn.at[axis] != 0)
            arm = turn_about(arm, axis, -placement->turn.at[axis]);
    return lenz_vec3_add_scaled(placement->pivot, 1 / placement->scale, arm);
}

bool lenz_body_contains(const LenzBody *body, LenzVec3 point)
{
    const LenzVec3 own = lenz_placement_undo(&body->placement, point);
    for (int i = 0; i < body->subtract_count; i++)
        if (solid_contains(&body->subtract[i], own))
            return false;
    return solid_contains(&body->shape, own);
}
