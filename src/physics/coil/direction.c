#include "physics/coil/direction.h"

#include "model/placement.h"

/* An open coil runs along an axis if at least this share of its length does. */
#define ALONG_AXIS 0.05

bool lenz_coil_has_tangent(const LenzBody *body)
{
    return body->shape.kind == LENZ_SOLID_RING || body->shape.kind == LENZ_SOLID_RACETRACK;
}

/* The turns are the curves at equal distance from a rectangle, which for a ring is a point. */
LenzVec3 lenz_coil_tangent(const LenzBody *body, LenzVec3 point)
{
    const LenzSolid *shape = &body->shape;
    LenzVec3 frame[3];
    lenz_solid_frame(shape, frame);
    const LenzVec3 offset =
        lenz_vec3_sub(lenz_placement_undo(&body->placement, point), shape->center);

    double signs[2], beyond[2];
    for (int d = 0; d < 2; d++) {
        const double coordinate = lenz_vec3_dot(offset, frame[d]);
        const double half =
            shape->kind == LENZ_SOLID_RING ? 0 : shape->size[d] / 2 - shape->corner_radius;
        signs[d] = copysign(1, coordinate);
        beyond[d] = fabs(coordinate) - half;
    }
    LenzVec3 outward = {0};
    const bool inside = beyond[0] <= 0 && beyond[1] <= 0;
    for (int d = 0; d < 2; d++) {
        const double weight = inside ? beyond[d] >= beyond[1 - d] : fmax(beyond[d], 0);
        outward = lenz_vec3_add_scaled(outward, signs[d] * weight, frame[d]);
    }
    return lenz_placement_turn(&body->placement,
                               lenz_vec3_unit(lenz_vec3_cross(frame[2], outward)));
}

LenzVec3 lenz_coil_axis(const LenzBody *body)
{
    const bool from_shape = lenz_coil_has_tangent(body) || body->shape.kind == LENZ_SOLID_CYLINDER;
    return lenz_placement_turn(&body->placement,
                               lenz_vec3_unit(from_shape ? body->shape.axis : body->coil.axis));
}

/* Integrals over the coil. */
typedef struct {
    double size;     /* of |J| */
    double along;    /* of J . tangent */
    LenzVec3 net;    /* of J */
    LenzVec3 moment; /* of (point - centre) x J */
} Flow;

static Flow measure_flow(const LenzCoilPath *path, LenzVec3 centre, const LenzVec3 *densities)
{
    Flow flow = {0};
    for (LenzIndex i = 0; i < path->n_cells; i++) {
        const LenzIndex cell = path->cells[i];
        const LenzVec3 point = lenz_mesh_cell_centroid(path->mesh, cell);
        const LenzVec3 element =
            lenz_vec3_scale(lenz_mesh_cell_volume(path->mesh, cell), densities[i]);
        flow.size += lenz_vec3_norm(element);
        flow.net = lenz_vec3_add(flow.net, element);
        flow.moment =
            lenz_vec3_add(flow.moment, lenz_vec3_cross(lenz_vec3_sub(point, centre), element));
        if (lenz_coil_has_tangent(path->body))
            flow.along += lenz_vec3_dot(element, lenz_coil_tangent(path->body, point));
    }
    return flow;
}

/* Near-equal components go to the last, so that every mesh of a tilted coil decides alike. */
static double largest_component(LenzVec3 v)
{
    const double most = fmax(fmax(fabs(v.x), fabs(v.y)), fabs(v.z));
    int d = 2;
    while (d > 0 && fabs(v.at[d]) < 0.9 * most)
        d--;
    return v.at[d];
}

/* Positive if the flow agrees with the body. */
static double agreement(const LenzCoilPath *path, const Flow *flow)
{
    const LenzVec3 axis = lenz_coil_axis(path->body);
    if (path->terminals && path->body->coil.terminals.present)
        return 1;
    if (lenz_coil_has_tangent(path->body))
        return flow->along;
    const bool has_axis = lenz_vec3_norm2(axis) > 0;
    const double net = has_axis ? lenz_vec3_dot(flow->net, axis) : largest_component(flow->net);
    if (path->terminals && fabs(net) > ALONG_AXIS * flow->size)
        return net;
    return has_axis ? lenz_vec3_dot(flow->moment, axis) : largest_component(flow->moment);
}

int lenz_coil_sense(const LenzCoilPath *path, const LenzWalls *walls, const LenzVec3 *densities)
{
    const Flow flow = measure_flow(path, walls->centre, densities);
    return (agreement(path, &flow) < 0) == path->body->coil.reverse ? 1 : -1;
}
