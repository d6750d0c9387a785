/* The two reference cells and the local numbering of their parts.
 *
 * Tetrahedron: vertices (0,0,0), (1,0,0), (0,1,0), (0,0,1). The barycentric coordinates of the
 * reference point (x, y, z) are (1 - x - y - z, x, y, z). Edges 01 02 03 12 13 23. Face f lies
 * opposite vertex f.
 *
 * Hexahedron: the unit cube, with vertex x + 2y + 4z. Edges 0-3 run along x, 4-7 along y and 8-11
 * along z. Face 2d + s has coordinate d equal to s. */
#pragma once

#include "base/vec3.h"

#include <stdint.h>

typedef enum {
    LENZ_CELL_TET,
    LENZ_CELL_HEX,
} LenzCellType;

enum {
    LENZ_MAX_CELL_VERTICES = 8,
    LENZ_MAX_CELL_EDGES = 12,
    LENZ_MAX_CELL_FACES = 6,
};

typedef struct {
    LenzCellType type;
    int n_vertices, n_edges, n_faces;
    int face_size; /* vertices, and edges, of a face */
    LenzVec3 vertices[LENZ_MAX_CELL_VERTICES];
    uint8_t edges[LENZ_MAX_CELL_EDGES][2];      /* from, to */
    uint8_t faces[LENZ_MAX_CELL_FACES][4];      /* ascending, so a quadrilateral reads as a Z */
    uint8_t face_edges[LENZ_MAX_CELL_FACES][4]; /* ascending: ab, ac, bc on a triangle */
    uint8_t axis_vertices[3];                   /* the vertices at (1,0,0), (0,1,0), (0,0,1) */
    double volume;
} LenzShape;

const LenzShape *lenz_shape_get(LenzCellType type);

static inline LenzVec3 lenz_shape_centroid(const LenzShape *shape)
{
    const double c = shape->type == LENZ_CELL_TET ? 0.25 : 0.5;
    return lenz_vec3(c, c, c);
}

/* The least barycentric coordinate of a reference point (for the cube, its distance from the
 * nearest face): positive inside, negative outside. */
double lenz_shape_depth(const LenzShape *shape, LenzVec3 reference);
