/* The faces and edges of part of a mesh of tetrahedra, with the incidences that a sweep walks. */
#pragma once

#include "mesh/topology.h"

typedef enum {
    LENZ_EDGE_OUTSIDE,
    LENZ_EDGE_ZERO, /* on a face where fields vanish */
    LENZ_EDGE_TREE, /* in the spanning forest, whose roots include all such faces */
    LENZ_EDGE_OPEN,
} LenzEdgeRole;

typedef struct {
    LenzIndex face;     /* of the topology */
    LenzIndex edges[3]; /* ab, ac and bc for the vertices a < b < c */
} LenzFaceRim;

/* The sign of a triangle's side in its circulation. */
static inline double lenz_face_rim_sign(int side)
{
    return side == 1 ? -1 : 1;
}

typedef struct {
    LenzIndex n_edges; /* of the topology */
    uint8_t *roles;    /* a LenzEdgeRole for each */
    LenzIndex n_triangles;
    LenzFaceRim *triangles;
    /* The triangles around open edge e are around[start[e]] up to around[start[e + 1]]. */
    LenzIndex *start, *around;
} LenzSubcomplex;

/* The arguments are those of lenz_curl_sweep_new(). */
LenzSubcomplex *lenz_subcomplex_new(const LenzMesh *mesh, const uint8_t *cells,
                                    const uint8_t *zero_faces);
void lenz_subcomplex_free(LenzSubcomplex *part);
