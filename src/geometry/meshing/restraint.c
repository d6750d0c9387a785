#include "geometry/meshing/restraint.h"

/* Planes that meet at a smaller angle, such as facets rounded to single precision, are one. */
#define SAME_PLANE 1e-5

void lenz_restraint_add(LenzRestraint *restraint, LenzVec3 normal)
{
    const LenzVec3 rest = lenz_restraint_apply(restraint, normal);
    if (lenz_vec3_norm(rest) > SAME_PLANE)
        restraint->normals[restraint->count++] = lenz_vec3_unit(rest);
}

LenzVec3 lenz_restraint_apply(const LenzRestraint *restraint, LenzVec3 move)
{
    if (restraint->count == 3)
        return lenz_vec3(0, 0, 0);
    for (int i = 0; i < restraint->count; i++) {
        const LenzVec3 normal = restraint->normals[i];
        move = lenz_vec3_add_scaled(move, -lenz_vec3_dot(move, normal), normal);
    }
    return move;
}
