#include "mesh/shape.h"

static const LenzShape tetrahedron = {
    .type = LENZ_CELL_TET,
    .n_vertices = 4,
    .n_edges = 6,
    .n_faces = 4,
    .face_size = 3,
    .vertices = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}},
    .edges = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}},
    .faces = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}},
    .face_edges = {{3, 4, 5}, {1, 2, 5}, {0, 2, 4}, {0, 1, 3}},
    .axis_vertices = {1, 2, 3},
    .volume = 1.0 / 6,
};

static const LenzShape hexahedron = {
    .type = LENZ_CELL_HEX,
    .n_vertices = 8,
    .n_edges = 12,
    .n_faces = 6,
    .face_size = 4,
    .vertices = {{{0, 0, 0}},
                 {{1, 0, 0}},
                 {{0, 1, 0}},
                 {{1, 1, 0}},
                 {{0, 0, 1}},
                 {{1, 0, 1}},
                 {{0, 1, 1}},
                 {{1, 1, 1}}},
    .edges = {{0, 1},
              {2, 3},
              {4, 5},
              {6, 7},
              {0, 2},
              {1, 3},
              {4, 6},
              {5, 7},
              {0, 4},
              {1, 5},
              {2, 6},
              {3, 7}},
    .faces = {{0, 2, 4, 6}, {1, 3, 5, 7}, {0, 1, 4, 5}, {2, 3, 6, 7}, {0, 1, 2, 3}, {4, 5, 6, 7}},
    .face_edges =
        {{4, 6, 8, 10}, {5, 7, 9, 11}, {0, 2, 8, 9}, {1, 3, 10, 11}, {0, 1, 4, 5}, {2, 3, 6, 7}},
    .axis_vertices = {1, 2, 4},
    .volume = 1,
};

const LenzShape *lenz_shape_get(LenzCellType type)
{
    return type == LENZ_CELL_TET ? &tetrahedron : &hexahedron;
}

double lenz_shape_depth(const LenzShape *shape, LenzVec3 reference)
{
    const LenzVec3 r = reference;
    const double reach = shape->type == LENZ_CELL_TET ? r.x + r.y + r.z : fmax(r.x, fmax(r.y, r.z));
    return fmin(1 - reach, fmin(r.x, fmin(r.y, r.z)));
}
